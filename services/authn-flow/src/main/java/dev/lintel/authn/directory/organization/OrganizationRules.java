package dev.lintel.authn.directory.organization;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.engine.Identifier;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What makes an organization's settings valid. */
public final class OrganizationRules {
    private static final Pattern ROLE = Pattern.compile("[^\\p{Cntrl}\\s](?:[^\\p{Cntrl}]{0,62}[^\\p{Cntrl}\\s])?");

    private OrganizationRules() {}

    public static Organization read(ValidationContext validation, String id, Declaration.OrganizationEntry entry) {
        String name = validation
                .at("name")
                .matching(
                        entry.name(),
                        Organizations.NAME,
                        "up to 50 lower-case letters, digits and _ -, and not start with org_");
        return new Organization(
                id, name, requireNonNullElse(entry.displayName(), name), requireNonNullElse(entry.requireMfa(), false));
    }

    public static StoredSsoDomains.Sso sso(ValidationContext validation, Declaration.@Nullable SsoEntry entry) {
        if (entry == null) {
            return StoredSsoDomains.Sso.NONE;
        }
        List<String> domains = validation.at("domains").each(entry.domains(), (at, text) -> {
            Optional<String> domain = Identifier.of("a@" + text.strip()).domain();
            at.check(domain.isPresent(), "must be a domain such as example.com");
            return domain.orElse("");
        });
        validation.at("domains").check(!domains.isEmpty(), "is required");
        return new StoredSsoDomains.Sso(
                validation.at("connection").required(entry.connection()),
                domains.stream().distinct().toList(),
                requireNonNullElse(entry.autoJoin(), true),
                validation
                        .at("directories")
                        .each(
                                entry.directories(),
                                (at, id) -> at.required(id).strip().toLowerCase(Locale.ROOT)),
                entry.loginLifetime() == null
                        ? null
                        : validation
                                .at("login_lifetime")
                                .between(entry.loginLifetime(), 0, 1, Client.RefreshPolicy.MAX_LIFETIME));
    }

    public static List<String> roles(ValidationContext validation, @Nullable List<String> names) {
        return validation.each(names, OrganizationRules::role);
    }

    public static boolean isRoleName(String name) {
        return ROLE.matcher(name).matches();
    }

    public static String role(ValidationContext validation, @Nullable String name) {
        return validation.matching(name, ROLE, "a name of up to 64 characters");
    }

    public static Identifier email(ValidationContext validation, @Nullable String text) {
        Identifier email = Identifier.of(validation.required(text));
        validation.check(text == null || email.kind() == Identifier.Kind.EMAIL, "must be an email address");
        return email;
    }
}
