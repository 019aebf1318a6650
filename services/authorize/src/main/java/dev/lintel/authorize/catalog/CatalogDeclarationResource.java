package dev.lintel.authorize.catalog;

import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.declaration.CatalogDeclarationApi;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.Report;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.login.UserApi;
import dev.lintel.authorize.catalog.tenant.DeclaredTenant;
import dev.lintel.authorize.catalog.tenant.TenantStore;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Checks the catalog's part of the declarative file, and stores it if it has no mistake. */
@Singleton
public class CatalogDeclarationResource implements CatalogDeclarationApi {
    private final TenantStore tenants;
    private final UserApi users;

    CatalogDeclarationResource(TenantStore tenants, UserApi users) {
        this.users = users;
        this.tenants = tenants;
    }

    @Override
    public Uni<Report> apply(boolean dryRun, Declaration declaration) {
        ValidationContext top = ValidationContext.top(declaration);
        if (!top.problems().isEmpty()) {
            return Unis.just(new Report(top.problems(), 0));
        }
        return tenants.stored().chain(stored -> {
            ValidationContext validation = top.at("tenants");
            List<DeclaredTenant> declared =
                    validation.each(declaration.tenants(), (at, entry) -> DeclaredTenant.read(at, entry, stored));
            validation.unique(declared, "id", DeclaredTenant::id);
            validation.unique(declared, "url", DeclaredTenant::host);
            return Unis.inOrder(
                            declared,
                            tenant -> tenants.checkTemplate(validation.at(declared.indexOf(tenant)), tenant)
                                    .chain(() ->
                                            tenants.checkIdentifiers(validation.at(declared.indexOf(tenant)), tenant))
                                    .replaceWith(tenant))
                    .chain(() -> dryRun || !top.problems().isEmpty()
                            ? Unis.just(new Report(top.problems(), 0))
                            : removeLostPermissions(declared, stored)
                                    .chain(() -> tenants.write(declared))
                                    .map(changed -> new Report(List.of(), changed)));
        });
    }

    /** This comes before the write, so that applying the file again after an outage still finds the lost scopes. */
    private Uni<?> removeLostPermissions(List<DeclaredTenant> declared, DeclaredTenant.Stored stored) {
        List<UserApi.ApiScopes> shrunk = declared.stream()
                .flatMap(tenant -> tenant.resourceServers().stream()
                        .filter(api -> losesScopes(api, stored.resourceServers().getOrDefault(tenant.id(), List.of())))
                        .map(api -> new UserApi.ApiScopes(tenant.id(), api.identifier(), api.scopeValues())))
                .toList();
        return Unis.inOrder(shrunk, users::keepPermissions);
    }

    private static boolean losesScopes(ResourceServer api, List<ResourceServer> stored) {
        return stored.stream()
                .anyMatch(old -> old.identifier().equals(api.identifier())
                        && !api.scopeValues().containsAll(old.scopeValues()));
    }
}
