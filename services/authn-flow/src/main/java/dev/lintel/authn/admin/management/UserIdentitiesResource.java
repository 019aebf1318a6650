package dev.lintel.authn.admin.management;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.user.ChangeOrigin;
import dev.lintel.authn.directory.user.LinkedIdentities;
import dev.lintel.authn.directory.user.StoredUser;
import dev.lintel.authn.engine.ExternalIdentity;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A user's identities at providers, in Auth0's shape. Each change answers with the identities that the user then has. */
@Path(UsersResource.PATH)
public class UserIdentitiesResource {
    private static final Pattern SUBJECT = Pattern.compile(".{1,255}");

    private final Database database;
    private final References references;
    private final Connections connections;
    private final LinkedIdentities identities;

    @Schema("required: [provider, user_id]")
    @JsonNaming(SnakeCaseStrategy.class)
    record NewIdentity(
            @Schema("description: The connection's name.") @Nullable
            String provider,

            @Schema("description: The user's id at the provider.") @Nullable
            String userId,

            @Nullable String connectionId) {}

    UserIdentitiesResource(
            Database database, References references, Connections connections, LinkedIdentities identities) {
        this.database = database;
        this.references = references;
        this.connections = connections;
        this.identities = identities;
    }

    @GET
    @Path("/{id}/identities")
    @RequiresScope("read:users")
    @Operation(summary = "List a user's identities")
    public Uni<List<StoredUser.Identity>> list(@Context ManagementRequest request, @PathParam("id") String id) {
        return references.user(request.tenantId(), id).map(StoredUser::identities);
    }

    @POST
    @Path("/{id}/identities")
    @RequiresScope("update:users")
    @Operation(
            summary = "Link an identity",
            description = "An identity that another user has is moved, unless it is their last way to sign in.",
            status = 201)
    public Uni<List<StoredUser.Identity>> link(
            @Context ManagementRequest request, @PathParam("id") String id, Body<NewIdentity> body) {
        String tenantId = request.tenantId();
        return references
                .user(tenantId, id)
                .chain(() -> connections.names(database, tenantId))
                .map(known -> body.read((validation, sent) -> check(validation, sent, known)))
                .call(identity -> link(tenantId, id, identity.connection(), identity.subject()))
                .chain(() -> references.user(tenantId, id))
                .map(StoredUser::identities);
    }

    @DELETE
    @Path("/{id}/identities/{provider}/{user_id}")
    @RequiresScope("update:users")
    @Operation(summary = "Unlink an identity")
    public Uni<List<StoredUser.Identity>> unlink(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @PathParam("provider") String connection,
            @PathParam("user_id") String subject) {
        return identities
                .unlink(request.tenantId(), id, connection, subject, ChangeOrigin.MANAGEMENT_API, List.of())
                .invoke(found -> {
                    if (!found) {
                        throw ApiError.notFound("identity");
                    }
                })
                .chain(() -> references.user(request.tenantId(), id))
                .map(StoredUser::identities);
    }

    private Uni<?> link(String tenantId, String userId, String connection, String subject) {
        return identities.owner(tenantId, connection, subject).call(owner -> {
            if (owner.isEmpty()) {
                return identities.link(tenantId, userId, connection, subject);
            }
            return owner.get().equals(userId)
                    ? Unis.done()
                    : identities.move(tenantId, owner.get(), userId, connection, subject);
        });
    }

    private static ExternalIdentity check(ValidationContext validation, NewIdentity sent, List<String> known) {
        String connection = sent.connectionId() == null
                ? validation.at("provider").required(sent.provider())
                : sent.connectionId().replaceFirst("^con_", "");
        validation
                .at("provider")
                .check(connection.isBlank() || known.contains(connection), "names no connection of this tenant");
        return new ExternalIdentity(
                connection,
                LinkedIdentities.unknownIssuer(connection),
                validation.at("user_id").matching(sent.userId(), SUBJECT, "at most 255 characters"));
    }
}
