package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.authn.admin.transfer.source.Source;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduled.ConcurrentExecution;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stored jobs. A job is kept for a day after its last progress. */
@Singleton
final class Jobs {
    private static final int MAX_ATTEMPTS = 5;

    private static final String INSERT = """
            INSERT INTO authn.job (tenant_id, id, type, status, connection_id, external_id, upsert, add_memberships,
                                   dry_run, add_roles)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) RETURNING *""";
    private static final String RELEASE = """
            UPDATE authn.job SET status = 'queued', total = $3, ignored = $4, format = $5 WHERE tenant_id = $1 AND id = $2 RETURNING *""";
    /** The job that has waited longest, so that a small one does not queue behind a large one. */
    private static final String CLAIM =
            "SELECT * FROM authn.job WHERE status IN ('pending', 'queued') ORDER BY updated_at LIMIT 1 FOR UPDATE SKIP LOCKED";

    private static final String ADVANCE = """
            UPDATE authn.job SET inserted = inserted + $3, updated = updated + $4, skipped = skipped + $5,
                failed = failed + $6, ignored = $7, status = CASE WHEN $8 THEN 'completed' ELSE status END,
                blocked = blocked + $9, without_password = without_password + $10, lost_fields = lost_fields + $11,
                attempts = 0, updated_at = now(), expires_at = DEFAULT
            WHERE tenant_id = $1 AND id = $2 RETURNING *""";
    private static final String RECORD_FAILURE = """
            UPDATE authn.job SET attempts = attempts + $3, updated_at = now(),
                status = CASE WHEN attempts + $3 >= $4 THEN 'failed' ELSE status END
            WHERE tenant_id = $1 AND id = $2 AND status IN ('pending', 'queued') RETURNING *""";

    private final Database database;
    private final Outbox outbox;

    Jobs(Database database, Outbox outbox) {
        this.database = database;
        this.outbox = outbox;
    }

    Uni<Job> require(String tenantId, String id) {
        return database.one(
                        Job::read,
                        "SELECT * FROM authn.job WHERE tenant_id = $1 AND id = $2 AND status <> 'uploading' AND expires_at > now()",
                        tenantId,
                        id)
                .map(ApiError.orNotFound("job"));
    }

    /** The job is neither shown nor run until {@link #release}. */
    Uni<Job> draftImport(String tenantId, Job.Options options) {
        return insert(tenantId, Job.IMPORT, "uploading", options);
    }

    Uni<Job> release(Job job, int total, Source source, IgnoredFields ignored) {
        return write(database, RELEASE, job.tenantId(), job.id(), total, Json.write(ignored.counts()), source.format());
    }

    Uni<Integer> discard(Job job) {
        return database.execute(
                "DELETE FROM authn.job WHERE tenant_id = $1 AND id = $2 AND status = 'uploading'",
                job.tenantId(),
                job.id());
    }

    /** Complete at once: the users are read as they are downloaded. */
    Uni<Job> addExport(String tenantId, @Nullable String connectionId) {
        return insert(
                tenantId, Job.EXPORT, "completed", new Job.Options(connectionId, null, false, false, false, false));
    }

    /** The lock ends with the transaction, or with the replica that holds it. */
    Uni<Optional<Job>> claim(Database transaction) {
        return transaction.one(Job::read, CLAIM);
    }

    Uni<Job> advance(Database transaction, Job job, BatchPlan plan) {
        Job.Summary step = plan.summary();
        IgnoredFields ignored = new IgnoredFields();
        ignored.addAll(job.ignored());
        ignored.addAll(plan.tally().ignored());
        return RowReports.ERRORS
                .add(transaction, job, plan.tally().errors())
                .chain(() ->
                        RowReports.WARNINGS.add(transaction, job, plan.tally().warnings()))
                .chain(() -> write(
                        transaction,
                        ADVANCE,
                        job.tenantId(),
                        job.id(),
                        step.inserted(),
                        step.updated(),
                        step.skipped(),
                        step.failed(),
                        Json.write(ignored.counts()),
                        job.summary().done() + step.done() >= job.summary().total(),
                        step.blocked(),
                        step.withoutPassword(),
                        step.lostFields()));
    }

    /** Sends the job to the back of the queue. An outage does not count as an attempt; any other failure does. */
    Uni<Job> stumble(Job job, boolean outage) {
        return write(database, RECORD_FAILURE, job.tenantId(), job.id(), outage ? 0 : 1, MAX_ATTEMPTS);
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = ConcurrentExecution.SKIP)
    Uni<Void> sweep() {
        String ofExpired = "(tenant_id, job_id) IN (SELECT tenant_id, id FROM authn.job WHERE expires_at < now())";
        String ofEnded = "(tenant_id, job_id) IN (SELECT tenant_id, id FROM authn.job WHERE status <> 'queued')";
        return database.deleteInBatches("authn.job_error", ofExpired)
                .chain(() -> database.deleteInBatches("authn.job_warning", ofExpired))
                .chain(() -> database.deleteInBatches("authn.job_key", ofEnded))
                .chain(() -> database.sweep("authn.job"));
    }

    private Uni<Job> insert(String tenantId, String type, String status, Job.Options options) {
        return write(
                database,
                INSERT,
                tenantId,
                "job_" + Secrets.randomName(20),
                type,
                status,
                options.connectionId(),
                options.externalId(),
                options.upsert(),
                options.addMemberships(),
                options.dryRun(),
                options.addRoles());
    }

    /** Records the job's event in the same transaction if the statement ends the job. */
    private Uni<Job> write(Database on, String sql, @Nullable Object... arguments) {
        return on.transaction(transaction -> transaction
                .one(Job::read, sql, arguments)
                .map(ApiError.orNotFound("job"))
                .call(job -> Set.of("completed", "failed").contains(job.status())
                        ? outbox.add(transaction, job.ended())
                        : Unis.done()));
    }
}
