package dev.lintel.authorize.catalog.client;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.declaration.Declaration.ClientGrantEntry;
import dev.lintel.api.declaration.Declaration.TokenExchangeEntry;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.oauth.GrantType;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What makes valid the settings that say which APIs a client reaches in a user's name. */
final class AccessRules {
    private static final Pattern ROLE_ID = Pattern.compile("rol_[0-9a-f]{20}");

    private AccessRules() {}

    /** An entry that the client has already is not checked again, because its API may have lost a scope since. */
    static @Nullable List<Client.ApiLimit> allowedApis(
            ValidationContext validation,
            @Nullable List<ClientGrantEntry> entries,
            Map<String, ResourceServer> apis,
            @Nullable Client current) {
        if (entries == null) {
            return null;
        }
        List<Client.ApiLimit> stored =
                current == null ? List.of() : requireNonNullElse(current.allowedApis(), List.of());
        List<Client.ApiLimit> limits = validation.each(entries, (at, entry) -> {
            Client.ApiLimit limit = new Client.ApiLimit(at.at("audience").required(entry.audience()), entry.scope());
            if (!stored.contains(limit)) {
                check(at.at("audience"), at.at("scope"), limit.audience(), limit.scope(), apis);
            }
            return limit;
        });
        return validation.unique(limits, "audience", Client.ApiLimit::audience);
    }

    static List<Client.Exchange> tokenExchange(
            ValidationContext validation,
            @Nullable List<TokenExchangeEntry> entries,
            Map<String, ResourceServer> apis,
            @Nullable Client current) {
        return validation.each(entries, (at, entry) -> {
            Client.Exchange rule = new Client.Exchange(
                    at.at("from").required(entry.from()),
                    at.at("to").required(entry.to()),
                    requireNonNullElse(entry.scope(), List.of()),
                    requireNonNullElse(entry.requires(), List.of()));
            if (current == null || !current.tokenExchange().contains(rule)) {
                check(at.at("from"), at.at("requires"), rule.from(), rule.requires(), apis);
                check(at.at("to"), at.at("scope"), rule.to(), rule.scope(), apis);
            }
            return rule;
        });
    }

    /** An exchange asks for no consent, so only the tenant's own services may make one. */
    static void checkExchanger(ValidationContext validation, Client client) {
        boolean granted = client.grantTypes().contains(GrantType.TOKEN_EXCHANGE);
        validation
                .at("grant_types")
                .check(
                        !granted || (client.confidential() && client.firstParty()),
                        "can hold the token exchange only for a confidential first-party client");
        validation
                .at("token_exchange")
                .check(
                        granted || client.tokenExchange().isEmpty(),
                        "needs " + GrantType.TOKEN_EXCHANGE.wireName() + " in grant_types");
    }

    /** Other routes take a role's id or its name. Here an id would match nobody, and so refuse every user. */
    static void checkRequiredRoles(ValidationContext validation, Client client, @Nullable Client current) {
        checkRoleNames(
                validation.at("required_roles"),
                client.requiredRoles(),
                current == null ? List.of() : current.requiredRoles());
        checkRoleNames(
                validation.at("required_organization_roles"),
                client.requiredOrganizationRoles(),
                current == null ? List.of() : current.requiredOrganizationRoles());
    }

    private static void checkRoleNames(ValidationContext validation, List<String> names, List<String> stored) {
        validation.forEach(
                names,
                (at, name) -> at.check(
                        stored.contains(name)
                                || !(name.isBlank() || ROLE_ID.matcher(name).matches()),
                        "must be a role's name"));
    }

    private static void check(
            ValidationContext audienceAt,
            ValidationContext scopesAt,
            String audience,
            @Nullable List<String> scopes,
            Map<String, ResourceServer> apis) {
        ResourceServer api = apis.get(audience);
        audienceAt.check(audience.isBlank() || api != null, "names no resource server of this tenant");
        scopesAt.forEach(
                scopes,
                (at, scope) -> at.check(api == null || api.defines(scope), "is not a scope of that resource server"));
    }
}
