package dev.lintel.api.declaration;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;

/** Webhooks from the declarative file. */
@Path("/internal/consent/declaration")
public interface WebhookDeclarationApi {
    /** All or nothing. A dry run only reports problems. */
    @POST
    Uni<Report> apply(@QueryParam("dry_run") boolean dryRun, Declaration declaration);
}
