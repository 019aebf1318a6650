package dev.lintel.authn.directory.organization;

import dev.lintel.api.event.EventType;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Changes which roles a user holds across the tenant. Roles are given by name. */
@Singleton
public final class TenantRoles {
    private static final String NAMED = "SELECT id FROM authn.role WHERE tenant_id = $1 AND name = ANY ($3)";
    private static final String ADD =
            "INSERT INTO authn.user_role (tenant_id, user_id, role_id) SELECT $1, $2, id FROM (" + NAMED
                    + ") AS named ON CONFLICT DO NOTHING";
    private static final String REMOVE =
            "DELETE FROM authn.user_role WHERE tenant_id = $1 AND user_id = $2 AND role_id IN (" + NAMED + ")";
    private static final String REMOVE_OTHERS =
            "DELETE FROM authn.user_role WHERE tenant_id = $1 AND user_id = $2 AND role_id NOT IN (" + NAMED + ")";

    private final Outbox outbox;

    TenantRoles(Outbox outbox) {
        this.outbox = outbox;
    }

    public Uni<Integer> add(Database on, String tenantId, String userId, List<String> roles) {
        return change(on, tenantId, userId, roles, "added", ADD);
    }

    public Uni<Integer> remove(Database on, String tenantId, String userId, List<String> roles) {
        return change(on, tenantId, userId, roles, "removed", REMOVE);
    }

    /** Returns 0 if the user has exactly these already. */
    public Uni<Integer> set(Database on, String tenantId, String userId, List<String> roles) {
        return change(on, tenantId, userId, roles, "set", REMOVE_OTHERS, ADD).map(Integer::signum);
    }

    /** A role's name may hold a space, so the event lists the names as JSON. */
    private Uni<Integer> change(
            Database on, String tenantId, String userId, List<String> roles, String how, String... statements) {
        return outbox.withEvent(
                on,
                EventType.USER_ROLES_CHANGED.of(tenantId, userId, Map.of(how, Json.write(roles))),
                transaction -> Unis.sum(
                        List.of(statements),
                        sql -> transaction.execute(sql, tenantId, userId, roles.toArray(String[]::new))));
    }
}
