package dev.lintel.consent.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.management.ApiError;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.Paging;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.Json;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A webhook's deliveries, newest first. Each has the id of its event. */
@Path(WebhooksResource.PATH)
public class DeliveriesResource {
    private static final String OF_WEBHOOK = "tenant_id = $1 AND webhook_id = $2";
    private static final String LISTED = "FROM consent.webhook_delivery WHERE " + OF_WEBHOOK
            + " AND status = coalesce($3, status) AND (expires_at > now() OR due_at IS NOT NULL)";
    private static final String ONE = OF_WEBHOOK + " AND event_id = $3 AND (expires_at > now() OR due_at IS NOT NULL)";
    private static final String REPEAT =
            "UPDATE consent.webhook_delivery SET status = 'pending', due_at = now(), gives_up_at = now() + interval '3 days' WHERE "
                    + ONE + " RETURNING *";
    private static final int MAX_TOTAL = 10_000;

    private final Database database;
    private final Subscriptions subscriptions;

    @JsonNaming(SnakeCaseStrategy.class)
    record DeliveryReply(
            String id,
            String type,
            @Schema("enum: [pending, delivered, failed]") String status,
            int attempts,
            @Nullable Integer lastStatus,
            @Nullable String lastError,
            Instant createdAt,
            @Nullable OffsetDateTime lastAttemptAt,
            @Nullable OffsetDateTime nextAttemptAt,
            JsonNode event) {
        static DeliveryReply read(Row row) {
            return new DeliveryReply(
                    row.getString("event_id"),
                    row.getString("type"),
                    row.getString("status"),
                    row.getInteger("attempts"),
                    row.getInteger("last_status"),
                    row.getString("last_error"),
                    Database.instant(row, "created_at"),
                    row.getOffsetDateTime("attempted_at"),
                    row.getOffsetDateTime("due_at"),
                    Json.read(row.getString("body"), JsonNode.class));
        }
    }

    DeliveriesResource(Database database, Subscriptions subscriptions) {
        this.database = database;
        this.subscriptions = subscriptions;
    }

    @GET
    @Path("/{id}/deliveries")
    @RequiresScope({"read:webhooks", "read:logs"})
    @Operation(summary = "List a webhook's deliveries", items = "deliveries", query = "status")
    public Uni<Page<DeliveryReply>> list(@Context ManagementRequest request, @PathParam("id") String id) {
        Paging paging = request.paging();
        String status = request.query("status").orElse(null);
        if (status != null && !List.of("pending", "delivered", "failed").contains(status)) {
            throw ApiError.invalidQuery("status must be pending, delivered or failed");
        }
        String page = "SELECT * " + LISTED + " AND seq < $4 ORDER BY seq DESC LIMIT $5 OFFSET $6";
        return subscriptions
                .find(request.tenantId(), id)
                .map(ApiError.orNotFound("webhook"))
                .chain(() -> paging.page(
                        database.list(
                                row -> new Paging.Item<>(row.getLong("seq").toString(), DeliveryReply.read(row)),
                                page,
                                request.tenantId(),
                                id,
                                status,
                                paging.fromNumber(Long.MAX_VALUE),
                                paging.limit(),
                                paging.offset()),
                        () -> database.count(
                                "SELECT count(*) FROM (SELECT " + LISTED + " LIMIT " + MAX_TOTAL + ") AS found",
                                request.tenantId(),
                                id,
                                status)));
    }

    @GET
    @Path("/{id}/deliveries/{event_id}")
    @RequiresScope({"read:webhooks", "read:logs"})
    @Operation(summary = "Read a delivery")
    public Uni<DeliveryReply> read(
            @Context ManagementRequest request, @PathParam("id") String id, @PathParam("event_id") String eventId) {
        return database.one(
                        DeliveryReply::read,
                        "SELECT * FROM consent.webhook_delivery WHERE " + ONE,
                        request.tenantId(),
                        id,
                        eventId)
                .map(ApiError.orNotFound("delivery"));
    }

    @POST
    @Path("/{id}/deliveries/{event_id}/redeliver")
    @RequiresScope({"update:webhooks", "read:logs"})
    @Operation(summary = "Send an event again", status = 202)
    public Uni<DeliveryReply> redeliver(
            @Context ManagementRequest request, @PathParam("id") String id, @PathParam("event_id") String eventId) {
        return database.one(DeliveryReply::read, REPEAT, request.tenantId(), id, eventId)
                .map(ApiError.orNotFound("delivery"));
    }
}
