package dev.lintel.consent.webhook;

import static java.util.Objects.requireNonNull;

import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import dev.lintel.platform.outbound.Webhook;
import dev.lintel.platform.postgres.Database;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduled.ConcurrentExecution;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Sends the deliveries that are due. Each webhook has a loop of its own, so a slow or dead receiver delays no other. */
@Singleton
class DeliverySender {
    private static final Duration DEADLINE = Duration.ofSeconds(10);
    private static final int AT_ONCE = 16;
    private static final int MAX_ERROR = 300;

    private static final String WITH_DUE = """
            SELECT tenant_id, id FROM consent.webhook w WHERE enabled AND EXISTS (
                SELECT FROM consent.webhook_delivery WHERE (tenant_id, webhook_id) = (w.tenant_id, w.id) AND due_at <= now())""";

    /** Taking a row makes it due again after a time that no attempt outlasts, in case this replica dies. */
    private static final String TAKE = """
            UPDATE consent.webhook_delivery SET attempts = attempts + 1, attempted_at = now(), due_at = now() + interval '30 seconds'
            WHERE tenant_id = $1 AND webhook_id = $2 AND event_id = ANY (ARRAY(
                SELECT event_id FROM consent.webhook_delivery WHERE tenant_id = $1 AND webhook_id = $2 AND due_at <= now()
                ORDER BY due_at LIMIT $3 FOR UPDATE SKIP LOCKED))
            RETURNING event_id, body""";

    /** The delay starts at 2 s, and doubles up to an hour. */
    private static final String RECORD = """
            UPDATE consent.webhook_delivery SET last_status = $4, last_error = $5,
                status = CASE WHEN $5::text IS NULL THEN 'delivered' ELSE 'pending' END,
                due_at = CASE WHEN $5::text IS NOT NULL THEN now() + least(2 ^ least(attempts, 12), 3600) * interval '1 second' END
            WHERE tenant_id = $1 AND webhook_id = $2 AND event_id = $3 AND status = 'pending'""";

    private static final String GIVE_UP = """
            UPDATE consent.webhook_delivery SET status = 'failed', due_at = NULL WHERE ctid = ANY (ARRAY(
                SELECT ctid FROM consent.webhook_delivery WHERE due_at IS NOT NULL AND gives_up_at < now() LIMIT 1000 FOR UPDATE))""";

    private final Database database;
    private final Subscriptions subscriptions;
    private final OutboundHttp outbound;
    private final MeterRegistry metrics;
    private final Set<Key> running = ConcurrentHashMap.newKeySet();

    private record Key(String tenantId, String webhookId) {}

    /** The status is null if no reply came, and the error is null if the receiver took the event. */
    private record Result(
            @Nullable Integer status, @Nullable String error) {}

    DeliverySender(Database database, Subscriptions subscriptions, OutboundHttp outbound, MeterRegistry metrics) {
        this.database = database;
        this.subscriptions = subscriptions;
        this.outbound = outbound.forStatusWithin(DEADLINE);
        this.metrics = metrics;
    }

    @Scheduled(every = "1s", concurrentExecution = ConcurrentExecution.SKIP)
    Uni<Void> startLoops() {
        return database.list(row -> new Key(row.getString("tenant_id"), row.getString("id")), WITH_DUE)
                .invoke(due -> due.stream().filter(running::add).forEach(this::startLoop))
                .replaceWithVoid()
                .onFailure(Outages::isOutage)
                .recoverWithNull();
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = ConcurrentExecution.SKIP)
    Uni<Void> sweep() {
        return Multi.createBy()
                .repeating()
                .uni(() -> database.execute(GIVE_UP))
                .until(rows -> rows == 0)
                .onItem()
                .ignoreAsUni()
                .chain(() ->
                        database.deleteInBatches("consent.webhook_delivery", "expires_at < now() AND due_at IS NULL"));
    }

    /** A receiver that gave no reply is sent one event at a time, so that dead ones hold few connections. */
    private void startLoop(Key key) {
        AtomicInteger batch = new AtomicInteger(1);
        Multi.createBy()
                .repeating()
                .uni(() -> sendBatch(key, batch.get()))
                .until(List::isEmpty)
                .invoke(results ->
                        batch.set(results.stream().anyMatch(result -> result.status() != null) ? AT_ONCE : 1))
                .onTermination()
                .invoke(() -> running.remove(key))
                .subscribe()
                .with(
                        _ -> {},
                        failure ->
                                Log.warnf("Webhook %s will be tried again: %s", key.webhookId(), failure.toString()));
    }

    /** The webhook is read for each batch, so that a new URL or secret counts at once. */
    private Uni<List<Result>> sendBatch(Key key, int size) {
        return subscriptions
                .find(key.tenantId(), key.webhookId())
                .chain(found -> found.filter(Subscription::enabled)
                        .map(webhook -> database.list(
                                row -> send(key, webhook.receiver(), row.getString("event_id"), row.getString("body")),
                                TAKE,
                                key.tenantId(),
                                key.webhookId(),
                                size))
                        .orElseGet(() -> Unis.just(List.of())))
                .chain(attempts -> attempts.isEmpty()
                        ? Unis.just(List.<Result>of())
                        : Uni.join().all(attempts).andCollectFailures());
    }

    private Uni<Result> send(Key key, Webhook receiver, String eventId, String body) {
        return receiver.post(outbound, eventId, body)
                .map(reply -> new Result(reply.status(), reply.succeeded() ? null : "HTTP status " + reply.status()))
                .onFailure(OutboundHttp.Unreachable.class)
                .recoverWithItem(
                        failure -> new Result(null, Text.oneLine(requireNonNull(failure.getMessage()), MAX_ERROR)))
                .invoke(result -> metrics.counter(
                                "lintel.webhook.attempts", "outcome", result.error() == null ? "delivered" : "failed")
                        .increment())
                .call(result -> database.execute(
                        RECORD, key.tenantId(), key.webhookId(), eventId, result.status(), result.error()));
    }
}
