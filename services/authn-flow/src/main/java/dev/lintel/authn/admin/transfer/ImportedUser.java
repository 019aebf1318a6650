package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.admin.transfer.source.BadRow;
import dev.lintel.authn.admin.transfer.source.Draft;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.authn.directory.organization.OrganizationRules;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.crypto.ImportedHash;
import dev.lintel.crypto.UnusableHash;
import dev.lintel.management.ApiError;
import dev.lintel.management.JsonBody;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked user of a file.
 *
 * @param id null if the file gives none
 * @param roles those held across the tenant
 */
record ImportedUser(
        @Nullable String id,
        Profile profile,
        @Nullable Instant createdAt,
        @Nullable ImportedHash password,
        boolean passwordTemporary,
        List<PortableCredentialType.Imported> credentials,
        List<ExportedUser.Membership> memberships,
        List<String> roles) {

    private static final String[] NOT_IN_PROFILE = Stream.concat(
                    ExportedUser.FIELDS.stream(), Stream.of(ExportedUser.EXTRAS))
            .toArray(String[]::new);

    /** Something that only one user can have. */
    record Key(String field, String value) {}

    /** Checks a row by the rules of the management API. Most rows pass, so fields are tried one by one only after a refusal. */
    static ImportedUser read(Draft draft, List<PortableCredentialType> types, Instant now) {
        ObjectNode fields = draft.fields();
        OptionalFields.placeUsername(fields, draft.losses());
        ImportedUser user;
        try {
            user = check(fields, types, now);
        } catch (ApiError refusal) {
            OptionalFields.dropUnusable(fields, draft.losses(), now);
            user = check(fields, types, now);
        }
        if (fields.path("phone_factor").asBoolean() && !Boolean.TRUE.equals(user.profile.phoneFactor())) {
            throw new BadRow("phone_factor needs a phone_number with its country code, and phone_verified");
        }
        return user;
    }

    /** Whether the row has anything that only a new user gets. */
    boolean hasExtras() {
        return !memberships.isEmpty()
                || credentials.stream()
                        .anyMatch(credential ->
                                credential.type().ignoredOnUpdate().isEmpty());
    }

    boolean hasSecondFactor() {
        return Boolean.TRUE.equals(profile.phoneFactor())
                || credentials.stream()
                        .anyMatch(credential ->
                                credential.type().role(MissingNode.getInstance()) == Credential.Role.SECOND_FACTOR);
    }

    List<PortableCredentialType.Imported> identities() {
        return credentials.stream()
                .filter(credential -> credential.type().kinds().contains(LoginMethod.Kind.CONNECTION))
                .toList();
    }

    /** The first key decides which existing user, if any, the row is about. */
    List<Key> keys() {
        return Stream.of(
                        key("user_id", id),
                        key("email", profile.email()),
                        key("username", profile.username()),
                        key("phone_number", profile.phoneNumber()),
                        credentials.stream().flatMap(ImportedUser::key))
                .flatMap(keys -> keys)
                .toList();
    }

    static Stream<Key> key(PortableCredentialType.Imported credential) {
        return key(credential.type().name(), credential.key());
    }

    ImportedUser withoutEmail() {
        return withProfile(json -> json.put("email_verified", false).remove("email"));
    }

    ImportedUser withoutPhone() {
        return withProfile(json ->
                json.put("phone_verified", false).put("phone_factor", false).remove("phone_number"));
    }

    ImportedUser withoutRoles() {
        return new ImportedUser(
                id, profile, createdAt, password, passwordTemporary, credentials, memberships, List.of());
    }

    private ImportedUser withProfile(Consumer<ObjectNode> change) {
        return new ImportedUser(
                id, profile.edited(change), createdAt, password, passwordTemporary, credentials, memberships, roles);
    }

    private static ImportedUser check(ObjectNode fields, List<PortableCredentialType> types, Instant now) {
        Profile profile = new JsonBody(fields).without(NOT_IN_PROFILE).read(Profile.class, Profile::check);
        return new JsonBody(fields.deepCopy().retain(NOT_IN_PROFILE)).read(ExportedUser.class, (validation, given) -> {
            List<PortableCredentialType.Imported> credentials = types.stream()
                    .flatMap(type -> type.imported(validation, given, now).stream())
                    .toList();
            boolean hasKey = given.userId() != null
                    || !profile.identifiers().isEmpty()
                    || credentials.stream().anyMatch(credential -> credential.key() != null);
            validation.at("email").check(hasKey, "is required");
            Profile.checkUserId(validation.at("user_id"), given.userId());
            Instant createdAt = given.createdAt() == null ? null : Instant.parse(given.createdAt());
            ExportedUser.checkTime(validation.at("created_at"), createdAt, now);
            ValidationContext extras = validation.at(ExportedUser.EXTRAS);
            return new ImportedUser(
                    given.userId(),
                    profile,
                    createdAt,
                    hash(validation.at("password_hash"), given.passwordHash()),
                    Boolean.TRUE.equals(given.passwordTemporary()),
                    credentials,
                    extras.at("memberships").each(given.extras().memberships(), ImportedUser::membership),
                    extras.at("roles").each(given.extras().roles(), OrganizationRules::role));
        });
    }

    private static Stream<Key> key(String field, @Nullable String value) {
        return Stream.ofNullable(value).map(present -> new Key(field, present));
    }

    private static @Nullable ImportedHash hash(ValidationContext validation, @Nullable String text) {
        try {
            return text == null ? null : ImportedHash.of(text);
        } catch (UnusableHash e) {
            validation.problem(requireNonNull(e.getMessage()));
            return null;
        }
    }

    private static ExportedUser.Membership membership(ValidationContext validation, ExportedUser.Membership given) {
        return new ExportedUser.Membership(
                validation
                        .at("organization")
                        .matching(given.organization(), Organizations.NAME, "an organization's name"),
                given.displayName(),
                given.requireMfa(),
                OrganizationRules.roles(validation.at("roles"), given.roles()),
                given.groupRoles());
    }
}
