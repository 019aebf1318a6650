package dev.lintel.authn.admin.transfer;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.event.EventType;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Imports and exports of users. */
@Path(ManagementApi.PATH + "/jobs")
public class JobsResource {
    private final Jobs jobs;
    private final Exporter exporter;
    private final Outbox outbox;
    private final Database database;

    @JsonNaming(SnakeCaseStrategy.class)
    record NewExport(
            @Nullable String connectionId,
            @Schema("enum: [json]") @Nullable String format) {}

    JobsResource(Jobs jobs, Exporter exporter, Outbox outbox, Database database) {
        this.database = database;
        this.jobs = jobs;
        this.exporter = exporter;
        this.outbox = outbox;
    }

    /** {@link UploadRoute} serves the multipart requests to this path, so only the others arrive here. */
    @POST
    @Path("/users-imports")
    @RequiresScope(UploadRoute.SCOPE)
    @Operation(summary = "Import users from a file", status = 202, body = "UserImport")
    public Uni<JobReply> startImport(@Context ManagementRequest request) {
        return Uni.createFrom()
                .failure(ApiError.invalidBody("the body must be multipart/form-data, with the file as users"));
    }

    @POST
    @Path("/users-exports")
    @RequiresScope({"read:users", "read:user_credentials"})
    @Operation(summary = "Export users with their credentials", status = 201, optionalBody = true)
    public Uni<JobReply> startExport(@Context ManagementRequest request, Body<NewExport> body) {
        NewExport export = body.read((validation, sent) -> {
            validation.at("format").check(sent.format() == null || sent.format().equals("json"), "must be json");
            return sent;
        });
        return jobs.addExport(request.tenantId(), export.connectionId()).map(job -> JobReply.of(job, request.tenant()));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:users")
    @Operation(summary = "Read a job")
    public Uni<JobReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return jobs.require(request.tenantId(), id).map(job -> JobReply.of(job, request.tenant()));
    }

    @GET
    @Path("/{id}/errors")
    @RequiresScope("read:users")
    @Operation(summary = "List the rows that failed", responses = @Operation.Ref(status = 200, name = "FailedRows"))
    public Uni<Response> errors(@Context ManagementRequest request, @PathParam("id") String id) {
        return reports(request, id, RowReports.ERRORS);
    }

    @GET
    @Path("/{id}/warnings")
    @RequiresScope("read:users")
    @Operation(
            summary = "List the rows that arrived with a loss or a change",
            responses = @Operation.Ref(status = 200, name = "RowWarnings"))
    public Uni<Response> warnings(@Context ManagementRequest request, @PathParam("id") String id) {
        return reports(request, id, RowReports.WARNINGS);
    }

    /** The file holds credentials, so unlike other reads this one is in the audit log. */
    @GET
    @Path("/{id}/users")
    @RequiresScope({"read:users", "read:user_credentials"})
    @Operation(summary = "Download an export", responses = @Operation.Ref(status = 200, name = "ExportedUsers"))
    public Uni<Response> download(@Context ManagementRequest request, @PathParam("id") String id) {
        return jobs.require(request.tenantId(), id)
                .invoke(job -> {
                    if (!job.type().equals(Job.EXPORT)) {
                        throw ApiError.notFound("export");
                    }
                })
                .call(job -> outbox.add(EventType.JOB_DOWNLOADED.of(
                        job.tenantId(), job.id(), Map.of("ip", request.http().ip()))))
                .map(job -> new Download(exporter.usersOf(job.tenantId())).as(Exporter.NDJSON));
    }

    private Uni<Response> reports(ManagementRequest request, String id, RowReports kind) {
        return jobs.require(request.tenantId(), id)
                .map(job -> new Download(kind.of(database, job)).as(MediaType.APPLICATION_JSON));
    }
}
