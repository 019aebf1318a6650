package dev.lintel.authn.admin.management;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.login.SessionApi;
import dev.lintel.authn.directory.user.ChangeOrigin;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.authn.directory.user.Profiles;
import dev.lintel.authn.directory.user.StoredUser;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.method.password.PasswordPolicy;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Fields;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.maintenance.AllServices;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Users. */
@Path(UsersResource.PATH)
public class UsersResource {
    static final String PATH = ManagementApi.PATH + "/users";
    private static final String[] AUTH0_ONLY = {"connection", "client_id", "verify_email", "verify_phone_number"};

    private final UserSearch search;
    private final References references;
    private final Profiles profiles;
    private final PasswordPolicy policy;
    private final SessionApi sessions;
    private final AllServices allServices;

    @JsonNaming(SnakeCaseStrategy.class)
    record Credentials(
            @Nullable String userId,
            @Schema("writeOnly: true") @Nullable String password) {
        static Credentials check(ValidationContext validation, Credentials sent) {
            Profile.checkUserId(validation.at("user_id"), sent.userId());
            return sent;
        }
    }

    UsersResource(
            UserSearch search,
            References references,
            Profiles profiles,
            PasswordPolicy policy,
            SessionApi sessions,
            AllServices allServices) {
        this.search = search;
        this.references = references;
        this.profiles = profiles;
        this.policy = policy;
        this.sessions = sessions;
        this.allServices = allServices;
    }

    @GET
    @RequiresScope("read:users")
    @Operation(
            summary = "List users",
            items = "users",
            query = {"q", "sort"})
    public Uni<Page<StoredUser>> list(@Context ManagementRequest request) {
        return search.list(request);
    }

    @POST
    @RequiresScope("create:users")
    @Operation(summary = "Create a user", status = 201)
    public Uni<StoredUser> create(
            @Context ManagementRequest request, @Fields(also = Credentials.class) Body<Profile> body) {
        Profile profile = body.ignoring(AUTH0_ONLY).read((validation, sent) -> {
            validation
                    .at("email")
                    .check(
                            sent.email() != null || sent.username() != null || sent.phoneNumber() != null,
                            "is required");
            return Profile.check(validation, sent);
        });
        Credentials credentials = body.part(Credentials.class, Credentials::check);
        String id =
                credentials.userId() == null ? UUID.randomUUID().toString() : Profile.qualifiedId(credentials.userId());
        return hash(request, credentials, profile.identifiers())
                .chain(hash -> profiles.create(request.tenantId(), id, profile, hash.orElse(null)))
                .map(ApiError.orNotFound("user"));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:users")
    @Operation(summary = "Read a user")
    public Uni<StoredUser> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return references.user(request.tenantId(), id);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope("update:users")
    @Operation(summary = "Change a user")
    public Uni<StoredUser> update(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @Fields(also = Credentials.class, refused = "user_id") Body<Profile> body) {
        Credentials credentials = body.part(Credentials.class, Credentials::check);
        return references
                .user(request.tenantId(), id)
                .chain(user -> hash(
                        request,
                        credentials,
                        identifiersIn(body.over(user.profile()).json())))
                .chain(hash -> profiles.patch(
                        request.tenantId(),
                        id,
                        body.ignoring(AUTH0_ONLY),
                        hash.orElse(null),
                        ChangeOrigin.MANAGEMENT_API))
                .map(ApiError.orNotFound("user"));
    }

    /** The user is blocked first, so that no login succeeds meanwhile, and deleted last, so that a failed erasure can be repeated. */
    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:users")
    @Operation(summary = "Delete a user")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        String tenantId = request.tenantId();
        return profiles.block(tenantId, id)
                .map(ApiError.orNotFound("user"))
                .call(() -> sessions.end(tenantId, id, null))
                .call(() -> allServices.erase(tenantId, id))
                .call(() -> profiles.delete(tenantId, id))
                .replaceWithVoid();
    }

    private Uni<Optional<String>> hash(
            ManagementRequest request, Credentials credentials, List<Identifier> identifiers) {
        return Unis.just(Optional.ofNullable(credentials.password()))
                .chain(Unis.ifPresent(password -> policy.hashOrRefuse(
                                password,
                                identifiers,
                                List.of(request.tenant().name()),
                                fault -> ApiError.invalidBody("password is refused: "
                                        + fault.text(Texts.builtInEnglish()).replaceAll("\\.$", "")))
                        .map(Optional::of)));
    }

    private static List<Identifier> identifiersIn(ObjectNode user) {
        return Stream.of("email", "username", "phone_number")
                .map(user::path)
                .filter(JsonNode::isTextual)
                .map(value -> Identifier.of(value.asText()))
                .toList();
    }
}
