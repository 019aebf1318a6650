package dev.lintel.authn.admin.declaration;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.directory.organization.Permissions;
import dev.lintel.authn.directory.organization.Roles;
import dev.lintel.authn.directory.organization.TenantRoles;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings roles, their permissions and their holders in line with the declarative file. A list that the file leaves out stays as it is. */
@Singleton
final class DeclaredRoles {
    private final Database database;
    private final Catalog catalog;
    private final Roles roles;
    private final Permissions permissions;
    private final TenantRoles tenantRoles;

    record DeclaredRole(Roles.Role role, @Nullable List<Permissions.Permission> permissions) {
        static DeclaredRole read(ValidationContext validation, Declaration.RoleEntry entry) {
            return new DeclaredRole(
                    Roles.Role.read(validation, entry),
                    entry.permissions() == null
                            ? null
                            : validation.at("permissions").each(entry.permissions(), Permissions.Permission::read));
        }
    }

    DeclaredRoles(Database database, Catalog catalog, Roles roles, Permissions permissions, TenantRoles tenantRoles) {
        this.database = database;
        this.catalog = catalog;
        this.roles = roles;
        this.permissions = permissions;
        this.tenantRoles = tenantRoles;
    }

    /** A permission may name an API of the same file, which is not stored yet. */
    Uni<?> checkPermissions(
            ValidationContext validation, String tenantId, Declaration.TenantEntry entry, List<DeclaredRole> declared) {
        if (declared.stream().allMatch(role -> role.permissions() == null)) {
            return Unis.done();
        }
        return catalog.resourceServers(tenantId).invoke(stored -> {
            Map<String, List<String>> apis = new HashMap<>(Permissions.scopesOf(stored));
            Stream.ofNullable(entry.resourceServers())
                    .flatMap(List::stream)
                    .forEach(api -> apis.put(requireNonNullElse(api.identifier(), ""), scopesOf(api)));
            validation.forEach(
                    declared,
                    (at, role) -> at.at("permissions")
                            .forEach(role.permissions(), (each, permission) -> permission.checkAgainst(each, apis)));
        });
    }

    Uni<?> checkHolders(String tenantId, List<DeclaredRole> declared, List<DeclaredUser> users) {
        return roles.names(database, tenantId).invoke(stored -> {
            Set<String> known = new HashSet<>(stored);
            declared.forEach(role -> known.add(role.role().name()));
            users.forEach(user -> user.validation()
                    .at("roles")
                    .forEach(
                            user.entry().roles(),
                            (at, name) -> at.check(known.contains(name), "names no role of this tenant")));
        });
    }

    Uni<Integer> write(Database transaction, String tenantId, DeclaredRole declared) {
        List<Permissions.Permission> wanted = declared.permissions();
        return Unis.total(
                        () -> roles.put(transaction, tenantId, declared.role()),
                        () -> wanted == null
                                ? Unis.just(0)
                                : permissions.set(
                                        transaction, tenantId, declared.role().name(), wanted))
                .map(Integer::signum);
    }

    Uni<Integer> give(Database transaction, DeclaredUsers.Plan plan) {
        List<String> wanted = plan.user().entry().roles();
        return wanted == null
                ? Unis.just(0)
                : tenantRoles.set(
                        transaction, plan.user().tenantId(), plan.current().id(), wanted);
    }

    private static List<String> scopesOf(Declaration.ResourceServerEntry api) {
        return Stream.ofNullable(api.scopes())
                .flatMap(List::stream)
                .map(scope -> requireNonNullElse(scope.value(), ""))
                .toList();
    }
}
