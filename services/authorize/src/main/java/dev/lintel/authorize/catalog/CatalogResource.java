package dev.lintel.authorize.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.CatalogApi;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authorize.catalog.storage.DocumentReader;
import dev.lintel.authorize.catalog.storage.DynamicClientStore;
import dev.lintel.authorize.catalog.tenant.TenantStore;
import dev.lintel.oauth.RedirectUris;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Serves the catalog to every service's cache, this one's included. */
@Singleton
public class CatalogResource implements CatalogApi {
    private final TenantStore tenants;
    private final DocumentReader reader;
    private final DynamicClientStore dynamicClients;

    CatalogResource(TenantStore tenants, DocumentReader reader, DynamicClientStore dynamicClients) {
        this.dynamicClients = dynamicClients;
        this.tenants = tenants;
        this.reader = reader;
    }

    @Override
    public Uni<Tenant> tenantAt(String host) {
        return tenants.atHost(requireNonNullElse(host, ""));
    }

    @Override
    public Uni<Optional<Tenant>> tenant(String tenantId) {
        return tenants.find(tenantId);
    }

    @Override
    public Uni<Optional<Client>> client(String tenantId, String clientId) {
        return reader.client(tenantId, clientId)
                .chain(own -> own.isPresent()
                        ? inEffect(tenantId, own.get()).map(Optional::of)
                        : dynamicClients
                                .find(tenantId, clientId)
                                .chain(Unis.ifPresent(client -> dynamicInEffect(tenantId, client))));
    }

    @Override
    public Uni<List<ResourceServer>> resourceServers(String tenantId) {
        return reader.resourceServers(tenantId);
    }

    @Override
    public Uni<Set<String>> webOrigins(String tenantId) {
        return reader.clients(tenantId)
                .map(all -> all.stream().flatMap(Client::origins).collect(Collectors.toSet()));
    }

    @Override
    public Uni<Set<String>> loginOrigins(String tenantId) {
        return reader.clients(tenantId)
                .map(all -> all.stream()
                        .filter(Client::firstParty)
                        .flatMap(Client::origins)
                        .collect(Collectors.toSet()));
    }

    @Override
    public Uni<List<Client>> headlessClients(String tenantId) {
        return reader.clients(tenantId)
                .map(all -> all.stream()
                        .filter(client -> client.loginUi() == LoginUi.HEADLESS && client.firstParty())
                        .toList())
                .chain(all -> Unis.inOrder(all, client -> inEffect(tenantId, client)));
    }

    /** Such a client exists only while its tenant allows the way in which it registered. */
    private Uni<Optional<Client>> dynamicInEffect(String tenantId, Client client) {
        return tenants.find(tenantId)
                .map(tenant -> tenant.map(Tenant::dynamicClients)
                        .filter(allowed -> allowed.allows(requireNonNull(client.dynamic()))))
                .chain(Unis.ifPresent(allowed -> allowed.templateClient() == null
                        ? Unis.just(Optional.of(client))
                        : reader.client(tenantId, allowed.templateClient())
                                .map(found -> found.map(template -> like(template, client)))));
    }

    private static Client like(Client template, Client client) {
        return client.with(Map.of(
                "login_steps",
                template.loginSteps(),
                "allow_signup",
                template.allowSignup(),
                "signup_by_code",
                template.signupByCode(),
                "required_roles",
                template.requiredRoles(),
                "required_organization_roles",
                template.requiredOrganizationRoles()));
    }

    /** Under the strict profile, no service sees a cleartext callback or logout URL that was stored before. */
    private Uni<Client> inEffect(String tenantId, Client client) {
        List<String> callbacks = secure(client.callbacks());
        List<String> logoutUrls = secure(client.allowedLogoutUrls());
        if (callbacks.equals(client.callbacks()) && logoutUrls.equals(client.allowedLogoutUrls())) {
            return Unis.just(client);
        }
        return tenants.find(tenantId)
                .map(tenant -> tenant.filter(Tenant::isStrict).isPresent()
                        ? client.with(Map.of("callbacks", callbacks, "allowed_logout_urls", logoutUrls))
                        : client);
    }

    private static List<String> secure(List<String> uris) {
        return uris.stream().filter(RedirectUris::isSecure).toList();
    }
}
