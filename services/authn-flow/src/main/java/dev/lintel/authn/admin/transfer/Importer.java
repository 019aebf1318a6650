package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;

import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgException;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works through pending jobs. A batch, its errors and the job's counts commit together, so a crash loses nothing. */
@Singleton
final class Importer {
    private static final int FIRST_ANALYSIS = 2000;

    private final Database database;
    private final Jobs jobs;
    private final Batches batches;
    private final BatchWriter writer;
    private final CredentialTypes credentialTypes;
    private final AtomicBoolean working = new AtomicBoolean();

    Importer(Database database, Jobs jobs, Batches batches, BatchWriter writer, CredentialTypes credentialTypes) {
        this.database = database;
        this.jobs = jobs;
        this.batches = batches;
        this.writer = writer;
        this.credentialTypes = credentialTypes;
    }

    /** One batch at a time on each replica, which leaves the other cores and connections to logins. */
    @Scheduled(every = "2s")
    Uni<Void> work() {
        if (!working.compareAndSet(false, true)) {
            return Unis.done();
        }
        return Multi.createBy()
                .repeating()
                .uni(this::step)
                .whilst(found -> found)
                .onItem()
                .ignoreAsUni()
                .onFailure()
                .recoverWithNull()
                .eventually(() -> working.set(false));
    }

    /** Returns whether there was work. */
    private Uni<Boolean> step() {
        AtomicReference<Optional<Job>> claimed = new AtomicReference<>(Optional.empty());
        return database.transaction(transaction -> jobs.claim(transaction)
                        .invoke(claimed::set)
                        .chain(Unis.ifPresent(
                                job -> importBatch(transaction, job).map(Optional::of))))
                .onFailure()
                .call(failure -> requireNonNull(claimed.get())
                        .map(job -> recordFailure(job, failure))
                        .orElseGet(Unis::done))
                .call(after -> after.isEmpty() || after.get().options().dryRun()
                        ? Unis.done()
                        : analyze(requireNonNull(claimed.get()).orElseThrow(), after.get()))
                .map(Optional::isPresent);
    }

    private Uni<Job> importBatch(Database transaction, Job job) {
        return batches.take(transaction, job)
                .chain(batch -> ExistingOwners.of(transaction, job.tenantId(), batch, credentialTypes.portable())
                        .chain(owners -> JobKeys.find(
                                        transaction,
                                        job,
                                        Stream.concat(
                                                BatchPlan.reservationsFor(batch),
                                                job.options().dryRun() ? owners.keysOf(batch) : Stream.empty()))
                                .map(earlier -> new BatchPlan(job, batch, owners, earlier))))
                .call(plan -> job.options().dryRun()
                        ? JobKeys.add(transaction, job, plan.taken())
                        : writer.write(transaction, job, plan)
                                .call(() -> JobKeys.add(transaction, job, plan.reserved())))
                .chain(plan -> jobs.advance(transaction, job, plan));
    }

    /**
     * A sign-up may take an email address in mid-batch, and the next try reports that. Postgres's message is not
     * logged, since it may quote a row.
     */
    private Uni<Void> recordFailure(Job job, Throwable failure) {
        Log.warnf(
                "Job %s stopped at row %s: %s",
                job.id(),
                job.summary().done() + 1,
                failure instanceof PgException sql ? "SQLSTATE " + sql.getSqlState() : failure.toString());
        return jobs.stumble(job, Outages.isOutage(failure)).replaceWithVoid();
    }

    /**
     * Updates the statistics each time the job's users double. Plans made for a small tenant scan it, and autovacuum
     * comes too late.
     */
    private Uni<?> analyze(Job before, Job after) {
        return Integer.highestOneBit(after.summary().inserted() / FIRST_ANALYSIS)
                        > Integer.highestOneBit(before.summary().inserted() / FIRST_ANALYSIS)
                ? database.execute("ANALYZE (SKIP_LOCKED) authn.account, "
                        + credentialTypes.portable().stream()
                                .map(PortableCredentialType::table)
                                .collect(Collectors.joining(", ")))
                : Unis.done();
    }
}
