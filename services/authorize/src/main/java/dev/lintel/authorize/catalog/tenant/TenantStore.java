package dev.lintel.authorize.catalog.tenant;

import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authorize.catalog.resourceserver.ResourceServerRules;
import dev.lintel.authorize.catalog.storage.DocumentReader;
import dev.lintel.authorize.catalog.storage.LoginHooks;
import dev.lintel.authorize.catalog.storage.ResourceServers;
import dev.lintel.management.ApiError;
import dev.lintel.management.JsonBody;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.config.Settings;
import dev.lintel.platform.maintenance.AllServices;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads tenants from Postgres, and writes checked ones. */
@Singleton
public final class TenantStore {
    private final Tenants tenants;
    private final ResourceServers resourceServers;
    private final TenantWriter writer;
    private final AllServices allServices;
    private final Settings settings;
    private final DocumentReader reader;
    private final LoginHooks loginHooks;

    TenantStore(
            Tenants tenants,
            ResourceServers resourceServers,
            TenantWriter writer,
            AllServices allServices,
            Settings settings,
            DocumentReader reader,
            LoginHooks loginHooks) {
        this.loginHooks = loginHooks;
        this.reader = reader;
        this.tenants = tenants;
        this.resourceServers = resourceServers;
        this.writer = writer;
        this.allServices = allServices;
        this.settings = settings;
    }

    /** The default tenant, unless another has this host. */
    public Uni<Tenant> atHost(String host) {
        return read(() -> tenants.at(host)).map(entity -> entity.toTenant(settings));
    }

    public Uni<Optional<Tenant>> find(String id) {
        return read(() -> tenants.withId(id)).map(found -> found.map(entity -> entity.toTenant(settings)));
    }

    /** What a declaration is checked against. */
    public Uni<DeclaredTenant.Stored> stored() {
        return Panache.withSession(() -> tenants.listAll()
                .chain(all -> resourceServers
                        .byTenant()
                        .map(servers -> new DeclaredTenant.Stored(
                                all, servers, settings.publicUrl(), settings.development()))));
    }

    public Uni<?> checkTemplate(ValidationContext validation, DeclaredTenant declared) {
        return declared.storedTemplate()
                .map(id -> reader.client(declared.id(), id)
                        .invoke(found -> validation
                                .at("dynamic_clients")
                                .at("template_client")
                                .check(found.isPresent(), "names no client of this tenant"))
                        .replaceWithVoid())
                .orElseGet(Unis::done);
    }

    /** Compares the declared APIs with the stored clients. The declared clients are compared when they are read. */
    public Uni<?> checkIdentifiers(ValidationContext validation, DeclaredTenant declared) {
        List<ResourceServer> apis = declared.resourceServers();
        return Unis.inOrder(
                apis.stream().filter(api -> api.tokenDialect().isPlainJwt()).toList(),
                api -> reader.client(declared.id(), api.identifier())
                        .invoke(client -> validation
                                .at("resource_servers")
                                .at(apis.indexOf(api))
                                .at("identifier")
                                .check(client.isEmpty(), ResourceServerRules.ACCEPTS_ID_TOKENS)));
    }

    /** Returns how many resources changed. */
    public Uni<Integer> write(List<DeclaredTenant> declared) {
        return Unis.total(
                        () -> writer.write(declared),
                        () -> Unis.sum(declared, tenant -> loginHooks.put(tenant.id(), tenant.loginHooks())))
                .call(changed -> changed == 0 ? Unis.done() : allServices.dropCaches());
    }

    Uni<List<Tenant>> all() {
        return read(() -> tenants.listAll())
                .map(all ->
                        all.stream().map(entity -> entity.toTenant(settings)).toList());
    }

    Uni<Tenant> require(String id) {
        return find(id).map(ApiError.orNotFound("tenant"));
    }

    /** Checks and stores one tenant's entry from the management API. */
    Uni<Tenant> put(String id, JsonBody entry) {
        ValidationContext validation = ValidationContext.top(Map.of());
        return stored().map(stored ->
                        entry.read(Declaration.TenantEntry.class, (at, sent) -> DeclaredTenant.read(at, sent, stored)))
                .call(declared ->
                        checkTemplate(validation, declared).invoke(() -> JsonBody.requireNoProblem(validation)))
                .chain(declared -> write(List.of(declared)))
                .chain(() -> require(id));
    }

    private <T> Uni<T> read(Supplier<Uni<T>> query) {
        return Outages.within(settings.timeout(), Panache.withSession(query));
    }
}
