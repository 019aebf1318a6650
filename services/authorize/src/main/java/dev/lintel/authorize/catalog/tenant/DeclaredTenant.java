package dev.lintel.authorize.catalog.tenant;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.AccountApi;
import dev.lintel.api.catalog.Branding;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.SecurityProfile;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.Declaration.TenantEntry;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authorize.catalog.client.ClientRules;
import dev.lintel.authorize.catalog.resourceserver.ResourceServerRules;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.pages.Texts;
import dev.lintel.platform.hook.Hook;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked tenant of the declarative file. Settings that the file leaves out stay as they are. */
public record DeclaredTenant(
        String id,
        @Nullable String host,
        TenantEntry entry,
        @Nullable Branding branding,
        List<ResourceServer> resourceServers,
        List<Client> clients,
        List<Hook> loginHooks) {
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]{0,62}");

    /** What is stored already, which the file may refer to. */
    public record Stored(
            List<TenantEntity> tenants,
            Map<String, List<ResourceServer>> resourceServers,
            String publicUrl,
            boolean development) {
        String publicHost() {
            return URI.create(publicUrl).getHost().toLowerCase(Locale.ROOT);
        }

        SecurityProfile profileOf(String id) {
            return tenants.stream()
                    .filter(tenant -> tenant.id.equals(id))
                    .findFirst()
                    .map(tenant -> tenant.securityProfile)
                    .orElse(SecurityProfile.DEFAULT);
        }

        String urlOf(String id) {
            return tenants.stream()
                    .filter(tenant -> tenant.id.equals(id))
                    .findFirst()
                    .map(tenant -> tenant.url)
                    .orElse(publicUrl);
        }
    }

    public static DeclaredTenant read(ValidationContext validation, TenantEntry entry, Stored stored) {
        String id = validation.at("id").matching(entry.id(), ID, "lower-case letters, digits and hyphens");
        ValidationContext serversAt = validation.at("resource_servers");
        List<ResourceServer> servers = serversAt.unique(
                serversAt.each(entry.resourceServers(), ResourceServerRules::read),
                "identifier",
                ResourceServer::identifier);
        Map<String, ResourceServer> known = new HashMap<>();
        Stream.concat(stored.resourceServers().getOrDefault(id, List.of()).stream(), servers.stream())
                .forEach(server -> known.put(server.identifier(), server));
        validation
                .at("default_audience")
                .check(
                        entry.defaultAudience() == null || known.containsKey(entry.defaultAudience()),
                        "names no resource server of this tenant");
        validation
                .at("issuer")
                .check(
                        entry.issuer() == null || isBaseUrl(entry.issuer()),
                        "must be an http or https URL with no query");
        ResourceServer management = ManagementApi.at(requireNonNullElse(entry.url(), stored.urlOf(id)));
        serversAt.check(known.put(management.identifier(), management) == null, "cannot hold the management API");
        String accountApi = AccountApi.audience(requireNonNullElse(entry.url(), stored.urlOf(id)));
        serversAt.check(
                servers.stream().noneMatch(server -> server.identifier().equals(accountApi)),
                "cannot hold the account API");
        ValidationContext clientsAt = validation.at("clients");
        List<Client> clients = clientsAt.unique(
                clientsAt.each(
                        entry.clients(),
                        (at, client) -> ClientRules.read(
                                at, client, new ClientRules.Apis(known, management.identifier()), null)),
                "client_id",
                Client::clientId);
        if (requireNonNullElse(entry.securityProfile(), stored.profileOf(id)) == SecurityProfile.STRICT) {
            clientsAt.forEach(clients, (at, client) -> ClientRules.checkStrict(at, client, null));
        }
        String host = readHost(validation.at("url"), id, entry.url(), stored);
        String rpId = entry.passkeyRpId();
        // WebAuthn §5.1.4.1: the RP ID is the origin's domain or a parent of it.
        validation
                .at("passkey_rp_id")
                .check(
                        rpId == null || ("." + requireNonNullElse(host, stored.publicHost())).endsWith("." + rpId),
                        "must be the tenant's host or a parent domain of it");
        checkLanguage(validation.at("default_language"), entry.defaultLanguage());
        checkCountry(validation.at("default_country"), entry.defaultCountry());
        Branding branding =
                entry.branding() == null ? null : BrandingRules.read(validation.at("branding"), entry.branding());
        return new DeclaredTenant(
                id,
                host,
                entry,
                branding,
                servers,
                clients,
                Hook.readAll(validation.at("login_hooks"), entry.loginHooks()));
    }

    private static void checkCountry(ValidationContext validation, @Nullable String country) {
        validation.check(
                country == null
                        || country.isEmpty()
                        || List.of(Locale.getISOCountries()).contains(country),
                "must be an ISO 3166 country code in capitals, such as US");
    }

    private static @Nullable String readHost(
            ValidationContext validation, String id, @Nullable String url, Stored stored) {
        if (id.equals(Tenant.DEFAULT)) {
            validation.check(url == null, "cannot be set for the default tenant, which answers on LINTEL_PUBLIC_URL");
            return null;
        }
        if (url == null) {
            Optional<String> current = stored.tenants().stream()
                    .filter(tenant -> tenant.id.equals(id))
                    .findFirst()
                    .map(tenant -> tenant.host);
            validation.check(current.isPresent(), "is required");
            return current.orElse(null);
        }
        if (!isBaseUrl(url)) {
            validation.problem("must be an http or https URL with no query");
            return null;
        }
        validation.check(stored.development() || Urls.isSecure(url), "must be https");
        String host = URI.create(url).getHost().toLowerCase(Locale.ROOT);
        boolean taken = host.equals(stored.publicHost())
                || stored.tenants().stream().anyMatch(other -> host.equals(other.host) && !other.id.equals(id));
        validation.check(!taken, "has the host of another tenant");
        return host;
    }

    private static void checkLanguage(ValidationContext validation, @Nullable String tag) {
        validation.check(tag == null || Texts.has(tag), "must be one of " + String.join(", ", Texts.supported()));
    }

    private static boolean isBaseUrl(String url) {
        return Urls.parseWeb(url).filter(uri -> uri.getRawQuery() == null).isPresent();
    }

    /** The template for dynamic clients, if it has to be stored already because the entry does not declare it. */
    Optional<String> storedTemplate() {
        return Optional.ofNullable(entry.dynamicClients())
                .map(Declaration.DynamicClientsEntry::templateClient)
                .filter(id -> !id.isEmpty()
                        && clients.stream()
                                .noneMatch(client -> client.clientId().equals(id)));
    }

    /** Returns whether the entity changed. */
    boolean copyTo(TenantEntity entity) {
        List<@Nullable Object> before = settingsOf(entity);
        entity.id = id;
        entity.host = host;
        entity.name = requireNonNullElse(either(entry.name(), entity.name), id);
        entity.url = either(entry.url(), entity.url);
        entity.issuer = either(entry.issuer(), entity.issuer);
        entity.defaultAudience = either(entry.defaultAudience(), entity.defaultAudience);
        entity.passkeyRpId = either(entry.passkeyRpId(), entity.passkeyRpId);
        entity.defaultLanguage = requireNonNullElse(entry.defaultLanguage(), entity.defaultLanguage);
        entity.defaultCountry =
                "".equals(entry.defaultCountry()) ? null : either(entry.defaultCountry(), entity.defaultCountry);
        entity.branding = branding == null ? entity.branding : new JsonObject(Json.write(branding));
        entity.securityProfile = requireNonNullElse(entry.securityProfile(), entity.securityProfile);
        if (entry.notices() != null) {
            JsonObject current = entity.notices == null ? new JsonObject() : entity.notices.copy();
            entity.notices = current.mergeIn(new JsonObject(Json.write(entry.notices())));
        }
        if (entry.dynamicClients() != null) {
            JsonObject current = entity.dynamicClients == null ? new JsonObject() : entity.dynamicClients.copy();
            entity.dynamicClients = current.mergeIn(new JsonObject(Json.write(entry.dynamicClients())));
            if ("".equals(entry.dynamicClients().templateClient())) {
                current.remove("template_client");
            }
        }
        return !before.equals(settingsOf(entity));
    }

    private static List<@Nullable Object> settingsOf(TenantEntity entity) {
        return Arrays.asList(
                entity.name,
                entity.url,
                entity.issuer,
                entity.defaultAudience,
                entity.passkeyRpId,
                entity.defaultLanguage,
                entity.defaultCountry,
                entity.readBranding(),
                entity.securityProfile,
                entity.disabledNotices(),
                entity.readDynamicClients());
    }

    private static @Nullable String either(@Nullable String declared, @Nullable String current) {
        return declared == null ? current : declared;
    }
}
