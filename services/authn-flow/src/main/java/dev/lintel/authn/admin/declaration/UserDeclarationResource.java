package dev.lintel.authn.admin.declaration;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.Declaration.TenantEntry;
import dev.lintel.api.declaration.Report;
import dev.lintel.api.declaration.UserDeclarationApi;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.ConnectionRules;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.authn.directory.hook.MigrationHooks;
import dev.lintel.authn.directory.hook.SignUpHooks;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks this service's part of the declarative file, and stores it if it has no mistake. */
@Singleton
public class UserDeclarationResource implements UserDeclarationApi {
    private final Database database;
    private final DeclaredUsers users;
    private final Connections connections;
    private final DeclaredOrganizations organizations;
    private final SignUpHooks hooks;
    private final DeclaredRoles roles;
    private final CredentialTypes credentialTypes;
    private final MigrationHooks migrationHooks;

    private record Declared(
            ValidationContext validation,
            String tenantId,
            TenantEntry entry,
            List<DeclaredUser> users,
            List<Connection> connections,
            List<DeclaredOrganization> organizations,
            List<Hook> hooks,
            Optional<Hook> migrationHook,
            List<DeclaredRoles.DeclaredRole> roles) {
        DeclaredOrganizations.Known known(List<String> connectionNames) {
            return new DeclaredOrganizations.Known(
                    tenantId,
                    connectionNames,
                    users.stream().map(DeclaredUser::email).collect(Collectors.toSet()),
                    Stream.ofNullable(entry.clients())
                            .flatMap(List::stream)
                            .map(Declaration.ClientEntry::clientId)
                            .collect(Collectors.toSet()));
        }
    }

    UserDeclarationResource(
            Database database,
            DeclaredUsers users,
            Connections connections,
            DeclaredOrganizations organizations,
            SignUpHooks hooks,
            DeclaredRoles roles,
            CredentialTypes credentialTypes,
            MigrationHooks migrationHooks) {
        this.migrationHooks = migrationHooks;
        this.database = database;
        this.users = users;
        this.connections = connections;
        this.organizations = organizations;
        this.hooks = hooks;
        this.roles = roles;
        this.credentialTypes = credentialTypes;
    }

    @Override
    public Uni<Report> apply(boolean dryRun, Declaration declaration) {
        ValidationContext top = ValidationContext.top(declaration);
        if (!top.problems().isEmpty()) {
            return Unis.just(new Report(top.problems(), 0));
        }
        List<Declared> tenants = top.at("tenants").each(declaration.tenants(), this::read);
        return Unis.inOrder(tenants, this::checkAgainstStored)
                .chain(() -> dryRun || !top.problems().isEmpty()
                        ? Unis.just(new Report(top.problems(), 0))
                        : write(tenants).map(changed -> new Report(List.of(), changed)));
    }

    private Declared read(ValidationContext validation, TenantEntry entry) {
        // A missing id is the authorize service's to report.
        String tenantId = requireNonNullElse(entry.id(), "");
        ValidationContext at = validation.at("connections");

        return new Declared(
                validation,
                tenantId,
                entry,
                DeclaredUser.readAll(validation.at("users"), tenantId, entry.users(), credentialTypes.all()),
                at.unique(at.each(entry.connections(), ConnectionRules::read), "name", Connection::name),
                DeclaredOrganization.readAll(validation.at("organizations"), entry.organizations()),
                Hook.readAll(validation.at("signup_hooks"), entry.signupHooks()),
                Optional.ofNullable(entry.migrationHook())
                        .map(hook -> MigrationHooks.read(validation.at("migration_hook"), hook)),
                validation.at("roles").each(entry.roles(), DeclaredRoles.DeclaredRole::read));
    }

    private Uni<List<String>> checkAgainstStored(Declared tenant) {
        return Unis.inOrder(tenant.users(), users::checkClashes)
                .call(() -> roles.checkPermissions(
                        tenant.validation().at("roles"), tenant.tenantId(), tenant.entry(), tenant.roles()))
                .call(() -> roles.checkHolders(tenant.tenantId(), tenant.roles(), tenant.users()))
                .chain(() -> connections.names(database, tenant.tenantId()))
                .map(stored -> Stream.concat(
                                stored.stream(), tenant.connections().stream().map(Connection::name))
                        .toList())
                .invoke(known -> tenant.validation()
                        .at("clients")
                        .forEach(
                                tenant.entry().clients(),
                                (at, client) -> checkSteps(at.at("login_steps"), client.loginSteps(), known)))
                .call(known -> Unis.inOrder(
                        tenant.organizations(),
                        organization -> organizations.check(tenant.known(known), organization)));
    }

    private static void checkSteps(
            ValidationContext validation, @Nullable List<List<String>> steps, List<String> connections) {
        validation.forEach(
                steps,
                (stepAt, step) -> stepAt.forEach(
                        step,
                        (at, name) -> LoginMethod.named(name)
                                .filter(method -> method.kind() == LoginMethod.Kind.CONNECTION)
                                .ifPresent(method -> at.check(
                                        connections.contains(method.connection()),
                                        "names no connection of this tenant"))));
    }

    private Uni<Integer> write(List<Declared> tenants) {
        return Unis.inOrder(
                        tenants.stream()
                                .flatMap(tenant -> tenant.users().stream())
                                .toList(),
                        users::plan)
                .chain(plans -> database.transaction(transaction -> Unis.total(
                        () -> Unis.sum(plans, plan -> users.write(transaction, plan)),
                        () -> Unis.sum(tenants, tenant -> writeRest(transaction, tenant)),
                        () -> Unis.sum(plans, plan -> roles.give(transaction, plan)))))
                .chain(changed -> Unis.sum(
                                tenants,
                                tenant -> Unis.sum(
                                        tenant.organizations(),
                                        organization -> organizations.invite(tenant.tenantId(), organization)))
                        .map(sent -> changed + sent));
    }

    private Uni<Integer> writeRest(Database transaction, Declared tenant) {
        String id = tenant.tenantId();
        return Unis.total(
                () -> Unis.sum(tenant.connections(), connection -> connections.put(transaction, id, connection)),
                () -> Unis.sum(
                        tenant.organizations(), organization -> organizations.write(transaction, id, organization)),
                () -> Unis.sum(tenant.roles(), role -> roles.write(transaction, id, role)),
                () -> Unis.sum(tenant.hooks(), hook -> hooks.put(transaction, id, hook)),
                () -> Unis.sum(
                        tenant.migrationHook().stream().toList(), hook -> migrationHooks.put(transaction, id, hook)));
    }
}
