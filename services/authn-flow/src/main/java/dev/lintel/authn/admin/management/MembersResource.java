package dev.lintel.authn.admin.management;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.authn.directory.organization.Memberships;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An organization's members and their roles. */
@Path(OrganizationsResource.PATH)
public class MembersResource {
    private static final String MEMBERS = """
            SELECT user_id AS key, email, name, picture,
              (SELECT json_agg(json_build_object('id', r.id, 'name', r.name) ORDER BY r.name)::text
               FROM authn.role r WHERE r.tenant_id = $1 AND r.name = ANY (m.roles)) AS roles
            FROM authn.membership m JOIN authn.account a ON (a.tenant_id, a.id) = (m.tenant_id, m.user_id)
            WHERE m.tenant_id = $1 AND organization_id = $2""";
    private static final String ROLES =
            "SELECT roles FROM authn.membership WHERE tenant_id = $1 AND organization_id = $2 AND user_id = $3";

    private final Database database;
    private final References references;
    private final Memberships memberships;

    @Schema("required: [members]")
    record UserIds(@Nullable List<String> members) {}

    @Schema("required: [roles]")
    record RoleIds(@Nullable List<String> roles) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record MemberReply(
            String userId,
            @Nullable String email,
            @Nullable String name,
            @Nullable String picture,
            List<RoleReply> roles) {
        static MemberReply read(Row row) {
            return new MemberReply(
                    row.getString("key"),
                    row.getString("email"),
                    row.getString("name"),
                    row.getString("picture"),
                    List.of(Json.read(requireNonNullElse(row.getString("roles"), "[]"), RoleReply[].class)));
        }
    }

    private interface RoleChange {
        Uni<Integer> store(Database transaction, List<String> held, List<String> given);
    }

    MembersResource(Database database, References references, Memberships memberships) {
        this.database = database;
        this.references = references;
        this.memberships = memberships;
    }

    @GET
    @Path("/{id}/members")
    @RequiresScope("read:organization_members")
    @Operation(summary = "List members", items = "members")
    public Uni<Page<MemberReply>> list(@Context ManagementRequest request, @PathParam("id") String id) {
        return references
                .organization(database, request.tenantId(), id)
                .chain(() -> request.paging().select(database, MemberReply::read, MEMBERS, request.tenantId(), id));
    }

    @POST
    @Path("/{id}/members")
    @RequiresScope("create:organization_members")
    @Operation(summary = "Add members")
    public Uni<Void> add(@Context ManagementRequest request, @PathParam("id") String id, Body<UserIds> body) {
        return forEachUser(
                request.tenantId(),
                id,
                body,
                (on, userId) -> References.lockUser(on, request.tenantId(), userId, "members")
                        .chain(() -> memberships.add(on, request.tenantId(), id, userId, List.of())));
    }

    @DELETE
    @Path("/{id}/members")
    @RequiresScope("delete:organization_members")
    @Operation(summary = "Remove members")
    public Uni<Void> remove(@Context ManagementRequest request, @PathParam("id") String id, Body<UserIds> body) {
        return forEachUser(
                request.tenantId(), id, body, (on, userId) -> memberships.remove(on, request.tenantId(), id, userId));
    }

    @GET
    @Path("/{id}/members/{user_id}/roles")
    @RequiresScope("read:organization_member_roles")
    @Operation(summary = "List a member's roles", items = "roles")
    public Uni<Page<RoleReply>> roles(
            @Context ManagementRequest request, @PathParam("id") String id, @PathParam("user_id") String userId) {
        return rolesOf(database, ROLES, request.tenantId(), id, userId)
                .chain(names -> request.paging()
                        .select(
                                database,
                                RoleReply::read,
                                RoleReply.SELECT + " AND name = ANY ($2)",
                                request.tenantId(),
                                names.toArray(String[]::new)));
    }

    @POST
    @Path("/{id}/members/{user_id}/roles")
    @RequiresScope("create:organization_member_roles")
    @Operation(summary = "Give a member roles")
    public Uni<Void> addRoles(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @PathParam("user_id") String userId,
            Body<RoleIds> body) {
        return changeRoles(
                request.tenantId(),
                id,
                userId,
                body,
                (transaction, _, given) -> memberships.add(transaction, request.tenantId(), id, userId, given));
    }

    @DELETE
    @Path("/{id}/members/{user_id}/roles")
    @RequiresScope("delete:organization_member_roles")
    @Operation(summary = "Take roles from a member")
    public Uni<Void> removeRoles(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @PathParam("user_id") String userId,
            Body<RoleIds> body) {
        return changeRoles(
                request.tenantId(),
                id,
                userId,
                body,
                (transaction, held, given) -> memberships.set(
                        transaction,
                        request.tenantId(),
                        id,
                        userId,
                        held.stream().filter(role -> !given.contains(role)).toList()));
    }

    private Uni<Void> forEachUser(
            String tenantId, String id, Body<UserIds> body, BiFunction<Database, String, Uni<Integer>> change) {
        List<String> userIds =
                body.read((validation, sent) -> References.checkIds(validation.at("members"), sent.members()));
        return database.transaction(transaction -> references
                        .organization(transaction, tenantId, id)
                        .chain(() -> Unis.sum(userIds, userId -> change.apply(transaction, userId))))
                .replaceWithVoid();
    }

    private Uni<Void> changeRoles(String tenantId, String id, String userId, Body<RoleIds> body, RoleChange change) {
        List<String> roleIds =
                body.read((validation, sent) -> References.checkIds(validation.at("roles"), sent.roles()));
        // Roles are locked before members, in the same order as when a role is renamed, to avoid a deadlock.
        return database.transaction(transaction -> references
                        .roleNames(transaction, tenantId, roleIds)
                        .chain(names -> rolesOf(transaction, ROLES + " FOR UPDATE", tenantId, id, userId)
                                .chain(held -> change.store(transaction, held, names))))
                .replaceWithVoid();
    }

    private static Uni<List<String>> rolesOf(Database on, String sql, String tenantId, String id, String userId) {
        return on.one(row -> List.of(row.getArrayOfStrings("roles")), sql, tenantId, id, userId)
                .map(ApiError.orNotFound("member"));
    }
}
