package dev.lintel.authn.admin.declaration;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration.UserEntry;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.directory.credential.CredentialType;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.authn.engine.Identifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A checked user of the declarative file, known by their email address. What the file leaves out stays as it is.
 *
 * @param formerEmail the spelling that IDNA2003 gave the email address, unless that is the same or is another entry's
 */
record DeclaredUser(
        ValidationContext validation,
        String tenantId,
        UserEntry entry,
        String email,
        @Nullable String formerEmail,
        @Nullable String username,
        @Nullable String phone,
        Map<CredentialType, CredentialType.Declared> credentials) {

    static List<DeclaredUser> readAll(
            ValidationContext validation,
            String tenantId,
            @Nullable List<UserEntry> entries,
            List<CredentialType> types) {
        List<DeclaredUser> read = validation.each(entries, (at, entry) -> read(at, tenantId, entry, types));
        Set<String> emails = read.stream().map(DeclaredUser::email).collect(Collectors.toSet());
        List<DeclaredUser> users =
                read.stream().map(user -> user.withFormerEmailUnlessIn(emails)).toList();
        validation.unique(users, "email", DeclaredUser::email);
        validation.unique(users, "username", DeclaredUser::username);
        return validation.unique(users, "phone_number", DeclaredUser::phone);
    }

    private static DeclaredUser read(
            ValidationContext validation, String tenantId, UserEntry entry, List<CredentialType> types) {
        validation.at("email").required(entry.email());
        validation
                .at("password")
                .check(entry.password() == null || !entry.password().isEmpty(), "is empty");
        validation
                .at("phone_verified")
                .check(entry.phoneVerified() == null || entry.phoneNumber() != null, "needs phone_number");
        validation
                .at("phone_factor")
                .check(
                        !Boolean.TRUE.equals(entry.phoneFactor()) || Boolean.TRUE.equals(entry.phoneVerified()),
                        "needs phone_verified");
        Map<CredentialType, CredentialType.Declared> credentials = new LinkedHashMap<>();
        types.forEach(type -> type.declared(validation, entry).ifPresent(declared -> credentials.put(type, declared)));
        return new DeclaredUser(
                validation,
                tenantId,
                entry,
                requireNonNullElse(Profile.canonical(validation.at("email"), entry.email(), Identifier.Kind.EMAIL), ""),
                null,
                Profile.canonical(validation.at("username"), entry.username(), Identifier.Kind.USERNAME),
                Profile.canonical(validation.at("phone_number"), entry.phoneNumber(), Identifier.Kind.PHONE),
                credentials);
    }

    private DeclaredUser withFormerEmailUnlessIn(Set<String> emails) {
        String former = Identifier.of(email)
                .formerSpelling()
                .map(Identifier::value)
                .filter(other -> !emails.contains(other))
                .orElse(null);
        return new DeclaredUser(validation, tenantId, entry, email, former, username, phone, credentials);
    }
}
