package dev.lintel.authn.admin.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.crypto.MasterKey;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import dev.lintel.platform.postgres.EncryptedColumn;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Stores a file in Postgres as encrypted batches, which any replica can import. */
@Singleton
final class Batches {
    private static final int MAX_ROWS = 500_000;
    private static final int BATCH_ROWS = 500;
    private static final int BATCH_CHARACTERS = 1 << 20;

    private static final String PUT = "INSERT INTO authn.job_batch VALUES ($1, $2, $3, $4)";
    private static final String TAKE = """
            DELETE FROM authn.job_batch WHERE tenant_id = $1 AND job_id = $2 AND first_row = $3 RETURNING entries""";

    private final Database database;
    private final Jobs jobs;
    private final MasterKey masterKey;
    private final Vertx vertx;
    private final CredentialTypes credentialTypes;
    private final Clock clock;

    /** What is encrypted. Format version 1 has only the array of entries. */
    private record Batch(ReadOptions options, List<Entry> entries) {}

    private record EncryptedBatch(int rows, byte[] entries) {}

    Batches(
            Database database,
            Jobs jobs,
            MasterKey masterKey,
            Vertx vertx,
            CredentialTypes credentialTypes,
            Clock clock) {
        this.database = database;
        this.jobs = jobs;
        this.masterKey = masterKey;
        this.vertx = vertx;
        this.credentialTypes = credentialTypes;
        this.clock = clock;
    }

    /** Stores all of the file, or none of it. */
    Uni<Job> stage(String tenantId, Job.Options options, FileChannel upload, ImportForm form) {
        return vertx.executeBlocking(
                        () -> new ImportFile(FileText.of(upload, form.encoding()), form.reading(), form.upsert()),
                        false)
                .chain(file -> jobs.draftImport(tenantId, options)
                        .chain(job -> store(job, file)
                                .chain(total -> jobs.release(job, total, file.source(), file.ignored()))
                                .onFailure()
                                .call(() -> jobs.discard(job))));
    }

    /** The job's next batch, read and checked off the event loop. */
    Uni<List<ParsedEntry>> take(Database transaction, Job job) {
        int first = job.summary().done() + 1;
        return transaction
                .one(row -> Database.bytes(row, "entries"), TAKE, job.tenantId(), job.id(), first)
                .chain(batch -> vertx.executeBlocking(() -> decrypt(job, first, batch.orElseThrow()), false));
    }

    /** Returns how many rows there were. */
    private Uni<Integer> store(Job job, ImportFile file) {
        AtomicInteger stored = new AtomicInteger();
        return Multi.createBy()
                .repeating()
                .uni(() -> vertx.executeBlocking(() -> encryptNext(job, stored.get() + 1, file), false)
                        .call(batch -> insert(job, stored.getAndAdd(batch.rows), batch)))
                .until(batch -> batch.rows == 0)
                .onItem()
                .ignoreAsUni()
                .replaceWith(stored::get);
    }

    private Uni<Integer> insert(Job job, int before, EncryptedBatch batch) {

        if (before + batch.rows > MAX_ROWS) {
            throw Upload.tooLarge("500,000 users");
        }
        return batch.rows == 0
                ? Unis.just(0)
                : database.execute(PUT, job.tenantId(), job.id(), before + 1, batch.entries);
    }

    private EncryptedBatch encryptNext(Job job, int first, ImportFile file) throws IOException {
        List<Entry> batch = new ArrayList<>();
        int characters = 0;
        while (batch.size() < BATCH_ROWS && characters < BATCH_CHARACTERS) {
            Optional<Entry> entry = file.next();
            if (entry.isEmpty()) {
                break;
            }
            batch.add(entry.get());
            characters += entry.get().text().length();
        }
        return new EncryptedBatch(
                batch.size(),
                masterKey.encrypt(
                        Json.MAPPER.writeValueAsBytes(new Batch(file.options(), batch)), context(job, first)));
    }

    private List<ParsedEntry> decrypt(Job job, int first, byte[] encrypted) {
        String json = new String(masterKey.decrypt(encrypted, context(job, first)), UTF_8);
        Batch batch =
                json.startsWith("[") ? numbered(first, Json.read(json, Entry[].class)) : Json.read(json, Batch.class);
        List<PortableCredentialType> types = credentialTypes.portable();
        Instant now = clock.instant();
        return batch.entries.stream()
                .map(entry -> ParsedEntry.of(entry, batch.options, types, now))
                .toList();
    }

    private static Batch numbered(int first, Entry[] entries) {
        return new Batch(
                ReadOptions.NONE,
                IntStream.range(0, entries.length)
                        .mapToObj(at -> entries[at].at(first + at))
                        .toList());
    }

    @Produces
    static EncryptedColumn encryptedColumn() {
        return EncryptedColumn.of(
                "authn.job_batch", "entries", "'import ' || tenant_id || ' ' || job_id || ' ' || first_row");
    }

    private static String context(Job job, int first) {
        return "import " + job.tenantId() + " " + job.id() + " " + first;
    }
}
