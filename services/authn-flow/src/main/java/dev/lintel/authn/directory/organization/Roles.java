package dev.lintel.authn.directory.organization;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.event.EventType;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tenant's roles. A role also comes to exist when it is first given to a member of an organization. */
@Singleton
public final class Roles {

    private static final String PUT = """
            INSERT INTO authn.role AS r (tenant_id, name, description) VALUES ($1, $2, $3)
            ON CONFLICT (tenant_id, name) DO UPDATE SET description = $3 WHERE r.description <> $3""";

    private static final String RENAME_FROM_GROUP = """
            UPDATE authn.membership SET group_roles = array_remove(array_replace(group_roles, $2, $3), NULL)
            WHERE tenant_id = $1 AND $2 = ANY (group_roles)""";

    private final Outbox outbox;

    public record Role(String name, String description) {
        public static Role read(ValidationContext validation, Declaration.RoleEntry entry) {
            return new Role(
                    OrganizationRules.role(validation.at("name"), entry.name()),
                    requireNonNullElse(entry.description(), ""));
        }
    }

    Roles(Outbox outbox) {
        this.outbox = outbox;
    }

    public static Uni<Integer> register(Database on, String tenantId, List<String> names) {
        return on.execute(
                "INSERT INTO authn.role (tenant_id, name) SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING",
                tenantId,
                names.toArray(String[]::new));
    }

    public Uni<List<String>> names(Database on, String tenantId) {
        return on.list(row -> row.getString("name"), "SELECT name FROM authn.role WHERE tenant_id = $1", tenantId);
    }

    public Uni<Integer> put(Database on, String tenantId, Role role) {
        return outbox.withEvent(
                on,
                EventType.ROLE_CHANGED.of(tenantId, role.name(), Map.of()),
                transaction -> transaction.execute(PUT, tenantId, role.name(), role.description()));
    }

    /** Returns the new role's id. Fails with a duplicate key if the name is taken. */
    public Uni<String> create(Database on, String tenantId, Role role) {
        return on.transaction(transaction -> transaction
                        .one(
                                row -> row.getString("id"),
                                "INSERT INTO authn.role (tenant_id, name, description) VALUES ($1, $2, $3) RETURNING id",
                                tenantId,
                                role.name(),
                                role.description())
                        .call(() ->
                                outbox.add(transaction, EventType.ROLE_CHANGED.of(tenantId, role.name(), Map.of()))))
                .map(Optional::orElseThrow);
    }

    /** The caller has locked the role in this transaction. */
    public Uni<Integer> update(Database transaction, String tenantId, String currentName, Role role) {
        return transaction
                .execute(
                        "UPDATE authn.role SET name = $3, description = $4 WHERE tenant_id = $1 AND name = $2",
                        tenantId,
                        currentName,
                        role.name(),
                        role.description())
                .call(() -> rename(transaction, tenantId, currentName, role.name()));
    }

    public Uni<Integer> delete(Database on, String tenantId, String id) {
        return on.transaction(transaction -> transaction
                .list(
                        row -> row.getString("name"),
                        "DELETE FROM authn.role WHERE tenant_id = $1 AND id = $2 RETURNING name",
                        tenantId,
                        id)
                .chain(names -> Unis.sum(names, name -> rename(transaction, tenantId, name, null))));
    }

    /** In a transaction, this also keeps the role from being renamed or deleted meanwhile. */
    public Uni<Optional<String>> nameOf(Database on, String tenantId, String idOrName) {
        return on.one(
                row -> row.getString("name"),
                "SELECT name FROM authn.role WHERE tenant_id = $1 AND $2 IN (id, name) ORDER BY id = $2 DESC FOR SHARE",
                tenantId,
                idOrName);
    }

    /** Renames the role in memberships and invitations, or removes it from them if there is no new name. */
    private Uni<Integer> rename(Database transaction, String tenantId, String from, @Nullable String to) {
        return Unis.sum(
                        List.of("membership", "invitation"),
                        table -> transaction.execute(
                                "UPDATE authn." + table
                                        + " SET roles = array_remove(array_replace(roles, $2, $3), NULL) WHERE tenant_id = $1 AND $2 = ANY (roles)",
                                tenantId,
                                from,
                                to))
                .call(() -> transaction.execute(RENAME_FROM_GROUP, tenantId, from, to))
                .call(() -> outbox.add(
                        transaction,
                        EventType.ROLE_CHANGED.of(tenantId, from, to == null ? Map.of("deleted", "true") : Map.of())));
    }
}
