package dev.lintel.authn.directory.organization;

import dev.lintel.api.event.EventType;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Changes who is a member of an organization, and with which roles. */
@Singleton
public final class Memberships {
    private static final String PUT = """
            INSERT INTO authn.membership AS m (tenant_id, organization_id, user_id, roles) VALUES ($1, $2, $3, $4)
            ON CONFLICT (tenant_id, organization_id, user_id) DO UPDATE SET roles = %1$s, group_roles = %2$s
            WHERE (m.roles, m.group_roles) <> (%1$s, %2$s)""";

    /** A role that is also given by hand no longer depends on a group. */
    private static final String NOT_GIVEN = "ARRAY(SELECT unnest(m.group_roles) EXCEPT SELECT unnest($4) ORDER BY 1)";

    private static final String ADD =
            PUT.formatted("ARRAY(SELECT DISTINCT unnest(m.roles || $4) ORDER BY 1)", NOT_GIVEN);
    private static final String DECLARE =
            PUT.formatted("ARRAY(SELECT DISTINCT unnest(m.group_roles || $4) ORDER BY 1)", NOT_GIVEN);
    private static final String SET =
            PUT.formatted("$4", "ARRAY(SELECT unnest(m.group_roles) INTERSECT SELECT unnest($4) ORDER BY 1)");

    private static final String BY_HAND = "SELECT unnest(roles) EXCEPT SELECT unnest(group_roles)";
    private static final String FOLLOW_GROUPS = """
            UPDATE authn.membership SET roles = %1$s, group_roles = %2$s
            WHERE tenant_id = $1 AND organization_id = $2 AND user_id = $3
                AND NOT (roles @> $4 AND group_roles <@ $4)""".formatted(
                    "ARRAY((" + BY_HAND + ") UNION SELECT unnest($4::text[]) ORDER BY 1)",
                    "ARRAY(SELECT unnest($4::text[]) EXCEPT (" + BY_HAND + ") ORDER BY 1)");

    /** The rows stay, so that the declarative file does not invite the email address again. */
    private static final String VOID_INVITATIONS = """
            UPDATE authn.invitation i SET accepted_at = now(), expires_at = now()
            FROM authn.membership m JOIN authn.account a ON (a.tenant_id, a.id) = (m.tenant_id, m.user_id)
            WHERE (m.tenant_id, m.organization_id, m.user_id) = ($1, $2, $3)
              AND (i.tenant_id, i.organization_id, i.email) = ($1, $2, a.email) AND i.accepted_at IS NULL""";

    private final Outbox outbox;

    Memberships(Outbox outbox) {
        this.outbox = outbox;
    }

    /** A member keeps the roles that they had. */
    public Uni<Integer> add(Database on, String tenantId, String organizationId, String userId, List<String> roles) {
        return write(on, ADD, tenantId, organizationId, userId, roles);
    }

    public Uni<Integer> set(Database on, String tenantId, String organizationId, String userId, List<String> roles) {
        return write(on, SET, tenantId, organizationId, userId, roles);
    }

    /** As {@link #set}, but the roles that come from groups stay. */
    public Uni<Integer> declare(
            Database on, String tenantId, String organizationId, String userId, List<String> roles) {
        return write(on, DECLARE, tenantId, organizationId, userId, roles);
    }

    /** Replaces the roles that come from a member's groups at the provider. It makes nobody a member. */
    public Uni<Integer> followGroups(
            Database on, String tenantId, String organizationId, String userId, List<String> roles) {
        return write(on, FOLLOW_GROUPS, tenantId, organizationId, userId, roles);
    }

    public Uni<Integer> remove(Database on, String tenantId, String organizationId, String userId) {
        return outbox.withEvent(
                on,
                EventType.MEMBERSHIP_CHANGED.of(
                        tenantId, userId, Map.of("organization_id", organizationId, "deleted", "true")),
                transaction -> voidInvitations(transaction, tenantId, organizationId, userId)
                        .chain(() -> transaction.execute(
                                "DELETE FROM authn.membership WHERE tenant_id = $1 AND organization_id = $2 AND user_id = $3",
                                tenantId,
                                organizationId,
                                userId)));
    }

    /** Ends a member's open invitations to the organization, so that none lets them back in after a removal. */
    public Uni<Integer> voidInvitations(Database on, String tenantId, String organizationId, String userId) {
        return on.execute(VOID_INVITATIONS, tenantId, organizationId, userId);
    }

    private Uni<Integer> write(
            Database on, String sql, String tenantId, String organizationId, String userId, List<String> roles) {
        return outbox.withEvent(
                on,
                EventType.MEMBERSHIP_CHANGED.of(tenantId, userId, Map.of("organization_id", organizationId)),
                transaction -> transaction
                        .execute(
                                sql,
                                tenantId,
                                organizationId,
                                userId,
                                roles.stream().distinct().sorted().toArray(String[]::new))
                        .call(() -> Roles.register(transaction, tenantId, roles)));
    }
}
