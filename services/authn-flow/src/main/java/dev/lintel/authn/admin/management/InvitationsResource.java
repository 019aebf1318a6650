package dev.lintel.authn.admin.management;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.invitation.InvitationSender;
import dev.lintel.authn.directory.invitation.StoredInvitations;
import dev.lintel.authn.directory.organization.OrganizationRules;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An organization's open invitations. */
@Path(OrganizationsResource.PATH)
public class InvitationsResource {
    private static final String SELECT = """
            SELECT *, id AS key, ARRAY(SELECT id FROM authn.role WHERE tenant_id = i.tenant_id AND name = ANY (i.roles)) AS role_ids
            FROM authn.invitation i WHERE tenant_id = $1 AND organization_id = $2 AND accepted_at IS NULL""";

    private final Database database;
    private final References references;
    private final StoredInvitations invitations;
    private final InvitationSender sender;

    @Schema("required: [inviter, invitee, client_id]")
    @JsonNaming(SnakeCaseStrategy.class)
    record NewInvitation(
            @Schema("required: [name]") @Nullable Person inviter,
            @Schema("required: [email]") @Nullable Person invitee,
            @Nullable String clientId,
            @Nullable List<String> roles,

            @Schema("default: " + InvitationSender.USUAL_LIFETIME + ", maximum: " + InvitationSender.MAX_LIFETIME)
            @Nullable
            Integer ttlSec,

            @Schema("default: true") @Nullable Boolean sendInvitationEmail,
            @Nullable InviteeMetadata userMetadata) {}

    /** Auth0's mail templates read an invitee's language from the invitation's {@code user_metadata}. */
    record InviteeMetadata(
            @Schema("description: The language of the mail unless the invitee has signed in before.") @Nullable
            String lang) {}

    record Person(@Nullable String name, @Nullable String email) {}

    @Schema("required: [inviter, invitee, client_id]")
    @JsonNaming(SnakeCaseStrategy.class)
    record InvitationReply(
            String id,
            String organizationId,
            String clientId,
            @Schema("required: [name]") Person inviter,
            @Schema("required: [email]") Person invitee,
            List<String> roles,
            Instant createdAt,
            Instant expiresAt,

            @Schema("description: Shown only when the invitation is made.") @Nullable
            String invitationUrl) {
        static InvitationReply read(Row row, @Nullable String url) {
            return new InvitationReply(
                    row.getString("id"),
                    row.getString("organization_id"),
                    row.getString("client_id"),
                    new Person(row.getString("inviter"), null),
                    new Person(null, row.getString("email")),
                    List.of(row.getArrayOfStrings("role_ids")),
                    Database.instant(row, "created_at"),
                    Database.instant(row, "expires_at"),
                    url);
        }
    }

    InvitationsResource(
            Database database, References references, StoredInvitations invitations, InvitationSender sender) {
        this.database = database;
        this.references = references;
        this.invitations = invitations;
        this.sender = sender;
    }

    @GET
    @Path("/{id}/invitations")
    @RequiresScope("read:organization_invitations")
    @Operation(summary = "List invitations", items = "invitations")
    public Uni<Page<InvitationReply>> list(@Context ManagementRequest request, @PathParam("id") String id) {
        return references
                .organization(database, request.tenantId(), id)
                .chain(() -> request.paging()
                        .select(database, row -> InvitationReply.read(row, null), SELECT, request.tenantId(), id));
    }

    @POST
    @Path("/{id}/invitations")
    @RequiresScope("create:organization_invitations")
    @Operation(summary = "Invite someone", status = 201)
    public Uni<InvitationReply> create(
            @Context ManagementRequest request, @PathParam("id") String id, Body<NewInvitation> sent) {
        String tenantId = request.tenantId();
        Body<NewInvitation> body = sent.ignoring("connection_id");
        NewInvitation entry = body.value();
        return references
                .organization(database, tenantId, id)
                .chain(organization -> references
                        .client(tenantId, requireNonNullElse(entry.clientId(), ""))
                        .chain(client -> references
                                .roleNames(database, tenantId, requireNonNullElse(entry.roles(), List.of()))
                                .map(roles -> body.read(
                                        (validation, _) -> draft(validation, entry, organization, client, roles)))))
                .chain(draft ->
                        sender.invite(request.tenant(), draft, requireNonNullElse(entry.sendInvitationEmail(), true)))
                .chain(made -> find(tenantId, id, made.id(), made.url()));
    }

    @GET
    @Path("/{id}/invitations/{invitation_id}")
    @RequiresScope("read:organization_invitations")
    @Operation(summary = "Read an invitation")
    public Uni<InvitationReply> read(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @PathParam("invitation_id") String invitationId) {
        return find(request.tenantId(), id, invitationId, null);
    }

    @DELETE
    @Path("/{id}/invitations/{invitation_id}")
    @RequiresScope("delete:organization_invitations")
    @Operation(summary = "Withdraw an invitation")
    public Uni<Void> delete(
            @Context ManagementRequest request,
            @PathParam("id") String id,
            @PathParam("invitation_id") String invitationId) {
        return invitations.withdraw(request.tenantId(), id, invitationId).replaceWithVoid();
    }

    /** Auth0 reads a lifetime of 0 as the default. */
    private static InvitationSender.Draft draft(
            ValidationContext validation,
            NewInvitation entry,
            Organization organization,
            Client client,
            List<String> roles) {
        int lifetime = validation.at("ttl_sec").between(entry.ttlSec(), 0, 0, InvitationSender.MAX_LIFETIME);
        String email = entry.invitee() == null ? null : entry.invitee().email();
        String inviter = entry.inviter() == null ? null : entry.inviter().name();
        return new InvitationSender.Draft(
                organization,
                OrganizationRules.email(validation.at("invitee").at("email"), email),
                roles,
                client,
                validation.at("inviter").at("name").required(inviter),
                Duration.ofSeconds(lifetime == 0 ? InvitationSender.USUAL_LIFETIME : lifetime),
                entry.userMetadata() == null ? null : entry.userMetadata().lang());
    }

    private Uni<InvitationReply> find(String tenantId, String organizationId, String id, @Nullable String url) {
        return database.one(
                        row -> InvitationReply.read(row, url), SELECT + " AND id = $3", tenantId, organizationId, id)
                .map(ApiError.orNotFound("invitation"));
    }
}
