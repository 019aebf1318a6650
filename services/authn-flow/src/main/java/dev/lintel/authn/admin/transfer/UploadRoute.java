package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.management.ApiError;
import dev.lintel.management.ManagementAudit;
import dev.lintel.management.ManagementGuard;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.BodyLimit;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.ServingService;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.http.TenantResolver;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;

/**
 * {@code POST /api/v2/jobs/users-imports}. It is served ahead of the limit on bodies, which so stays small for
 * every other route, and it reads nothing until the caller is admitted.
 */
@Singleton
final class UploadRoute {
    private static final String PATH = "/jobs/users-imports";
    static final String SCOPE = "create:users";

    /** Bounds the temporary disk that uploads take. */
    private static final int MAX_CONCURRENT = 4;

    private final TenantResolver tenantResolver;
    private final ManagementGuard guard;
    private final Batches batches;
    private final Importer importer;
    private final ManagementAudit audit;
    private final Vertx vertx;
    private final Semaphore uploads = new Semaphore(MAX_CONCURRENT);

    UploadRoute(
            TenantResolver tenantResolver,
            ManagementGuard guard,
            Batches batches,
            Importer importer,
            ManagementAudit audit,
            Vertx vertx) {
        this.tenantResolver = tenantResolver;
        this.guard = guard;
        this.batches = batches;
        this.importer = importer;
        this.audit = audit;
        this.vertx = vertx;
    }

    void install(@Observes Router router) {
        router.post(ManagementApi.PATH + PATH).order(BodyLimit.ORDER - 1).handler(this::serve);
    }

    private void serve(RoutingContext routing) {
        ServingService.is(routing, UploadRoute.class);
        String type = requireNonNullElse(routing.request().getHeader("Content-Type"), "");
        if (!type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data")) {
            routing.next();
            return;
        }
        routing.request().pause();
        tenantResolver
                .resolve(routing)
                .chain(http -> guard.authorize(http, List.of(SCOPE))
                        .chain(caller -> accept(http, routing.request())
                                .call(() -> audit.add(http, caller.clientId(), "POST", ManagementApi.PATH + PATH)))
                        .map(job -> Replies.json(202, JobReply.of(job, http.tenant()))
                                .build()))
                .onFailure()
                .recoverWithItem(ApiError::reply)
                .invoke(reply -> send(routing, reply))
                .call(reply -> reply.getStatus() == 202 ? importer.work() : Unis.done())
                .subscribe()
                .with(_ -> {}, failure -> Log.debugf("An upload's caller is gone: %s", failure.toString()));
    }

    private Uni<Job> accept(TenantRequest http, HttpServerRequest request) {
        if (Long.parseLong(requireNonNullElse(http.header("Content-Length"), "0")) > Upload.MAX_BYTES) {
            throw Upload.tooLarge("100 MiB");
        }
        if (!uploads.tryAcquire()) {
            throw new ApiError(429, "too_many_requests", "Too many files are being uploaded. Try again shortly.");
        }
        return vertx.executeBlocking(() -> TempFile.open(vertx), false)
                .chain(spool -> Upload.receive(request, spool)
                        .map(fields -> ImportForm.read(fields, http.tenant().defaultCountry()))
                        .chain(form -> stage(http, form, spool))
                        .eventually(() -> spool.close(vertx)))
                .eventually(() -> uploads.release());
    }

    private Uni<Job> stage(TenantRequest http, ImportForm form, TempFile spool) {
        return guard.authorize(http, form.upsert() ? List.of(SCOPE, "update:users") : List.of(SCOPE))
                .map(caller -> new Job.Options(
                        form.connectionId(),
                        form.externalId(),
                        form.upsert(),
                        form.dryRun(),
                        caller.scopes().containsAll(Job.MEMBERSHIP_SCOPES),
                        caller.scopes().containsAll(Job.ROLE_SCOPES)))
                .chain(options -> batches.stage(http.tenant().id(), options, spool.reader(), form));
    }

    private static void send(RoutingContext routing, Response reply) {
        HttpServerResponse response = routing.response().setStatusCode(reply.getStatus());
        reply.getStringHeaders().forEach(response::putHeader);
        BodyLimit.discardRest(routing);
        response.end(Buffer.buffer((byte[]) reply.getEntity()));
    }
}
