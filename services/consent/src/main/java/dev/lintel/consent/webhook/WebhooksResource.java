package dev.lintel.consent.webhook;

import dev.lintel.api.Schema;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.declaration.Declaration.WebhookEntry;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.Page;
import dev.lintel.management.RequiresScope;
import dev.lintel.platform.outbound.Webhook;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Webhooks. A caller who chooses where events go can read them, and so needs {@code read:logs} too. */
@Path(WebhooksResource.PATH)
public class WebhooksResource {
    static final String PATH = ManagementApi.PATH + "/webhooks";

    private final Database database;
    private final Subscriptions subscriptions;

    record WebhookReply(
            String id,
            String name,
            String url,
            List<String> events,
            boolean enabled,

            @Schema("description: Shown only in the reply that creates the webhook.") @Nullable
            String secret) {
        static WebhookReply of(Subscription webhook) {
            return of(webhook, null);
        }

        static WebhookReply of(Subscription webhook, @Nullable String secret) {
            return new WebhookReply(
                    webhook.id(), webhook.name(), webhook.url(), webhook.events(), webhook.enabled(), secret);
        }
    }

    WebhooksResource(Database database, Subscriptions subscriptions) {
        this.database = database;
        this.subscriptions = subscriptions;
    }

    @GET
    @RequiresScope("read:webhooks")
    @Operation(summary = "List webhooks", items = "webhooks")
    public Uni<Page<WebhookReply>> list(@Context ManagementRequest request) {
        return subscriptions
                .of(database, request.tenantId())
                .chain(all -> request.paging().of(all, Subscription::name, WebhookReply::of));
    }

    @POST
    @RequiresScope({"create:webhooks", "read:logs"})
    @Operation(summary = "Create a webhook", status = 201)
    public Uni<WebhookReply> create(@Context ManagementRequest request, Body<WebhookEntry> body) {
        String id = Subscription.newId();
        Subscription webhook = body.withDefault("name", id)
                .withDefault("secret", Webhook.newSecret())
                .read((validation, entry) -> Subscription.read(validation, id, entry));
        return subscriptions
                .locked(request.tenantId(), (transaction, stored) -> {
                    if (stored.size() >= Subscriptions.MAX_PER_TENANT) {
                        throw ApiError.conflict(
                                "A tenant can have at most " + Subscriptions.MAX_PER_TENANT + " webhooks.");
                    }
                    return subscriptions.put(transaction, request.tenantId(), webhook);
                })
                .replaceWith(() -> WebhookReply.of(webhook, webhook.secret()));
    }

    @GET
    @Path("/{id}")
    @RequiresScope("read:webhooks")
    @Operation(summary = "Read a webhook")
    public Uni<WebhookReply> read(@Context ManagementRequest request, @PathParam("id") String id) {
        return subscriptions
                .find(request.tenantId(), id)
                .map(ApiError.orNotFound("webhook"))
                .map(WebhookReply::of);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope({"update:webhooks", "read:logs"})
    @Operation(summary = "Change a webhook")
    public Uni<WebhookReply> update(
            @Context ManagementRequest request, @PathParam("id") String id, Body<WebhookEntry> body) {
        return subscriptions.locked(request.tenantId(), (transaction, stored) -> {
            Subscription current = stored.stream()
                    .filter(webhook -> webhook.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> ApiError.notFound("webhook"));
            Subscription changed =
                    body.over(current.toEntry()).read((validation, entry) -> Subscription.read(validation, id, entry));
            return subscriptions.put(transaction, request.tenantId(), changed).replaceWith(WebhookReply.of(changed));
        });
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope("delete:webhooks")
    @Operation(summary = "Delete a webhook")
    public Uni<Void> delete(@Context ManagementRequest request, @PathParam("id") String id) {
        return subscriptions.delete(request.tenantId(), id).replaceWithVoid();
    }
}
