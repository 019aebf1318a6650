package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;

import dev.lintel.crypto.Secrets;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a job's earlier batches took and the directory does not show, hashed: the email addresses of failed rows and, since a
 * dry run stores no user, all of its keys.
 */
final class JobKeys {
    private static final String ADD =
            "INSERT INTO authn.job_key SELECT $1, $2, unnest($3::text[]), unnest($4::text[]), unnest($5::boolean[]) ON CONFLICT DO NOTHING";
    private static final String FIND =
            "SELECT * FROM authn.job_key WHERE tenant_id = $1 AND job_id = $2 AND key_hash = ANY ($3)";

    private JobKeys() {}

    static Uni<Integer> add(Database transaction, Job job, Map<ImportedUser.Key, BatchPlan.Written> taken) {
        if (taken.isEmpty()) {
            return Unis.just(0);
        }
        return transaction.execute(
                ADD,
                job.tenantId(),
                job.id(),
                taken.keySet().stream().map(key -> hash(job, key)).toArray(String[]::new),
                taken.values().stream().map(BatchPlan.Written::id).toArray(String[]::new),
                taken.values().stream().map(BatchPlan.Written::emailVerified).toArray(Boolean[]::new));
    }

    static Uni<Map<ImportedUser.Key, BatchPlan.Written>> find(
            Database transaction, Job job, Stream<ImportedUser.Key> keys) {

        Map<String, ImportedUser.Key> byHash =
                keys.distinct().collect(Collectors.toMap(key -> hash(job, key), key -> key));
        if (byHash.isEmpty()) {
            return Unis.just(Map.of());
        }
        return transaction
                .list(
                        row -> Map.entry(
                                requireNonNull(byHash.get(row.getString("key_hash"))),
                                new BatchPlan.Written(row.getString("user_id"), row.getBoolean("email_verified"))),
                        FIND,
                        job.tenantId(),
                        job.id(),
                        byHash.keySet().toArray(String[]::new))
                .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private static String hash(Job job, ImportedUser.Key key) {
        return Secrets.hash(String.join(" ", job.id(), key.field(), key.value()));
    }
}
