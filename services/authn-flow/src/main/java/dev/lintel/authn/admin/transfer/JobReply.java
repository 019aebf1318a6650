package dev.lintel.authn.admin.transfer;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authn.admin.transfer.source.Source;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job in Auth0's shape. An export has a location, and an import has the counts. */
@JsonNaming(SnakeCaseStrategy.class)
record JobReply(
        String id,
        @Schema("enum: [users_import, users_export]") String type,
        @Schema("enum: [pending, completed, failed]") String status,
        Instant createdAt,
        @Nullable String connectionId,
        @Nullable String externalId,
        @Nullable String format,
        @Nullable String location,
        @Nullable Boolean dryRun,
        @Nullable Integer percentageDone,
        Job.@Nullable Summary summary,
        @Nullable Map<String, Integer> ignored,
        @Nullable String notice) {
    static JobReply of(Job job, Tenant tenant) {
        boolean export = job.type().equals(Job.EXPORT);
        return new JobReply(
                job.id(),
                job.type(),
                job.status(),
                job.createdAt(),
                job.options().connectionId(),
                job.options().externalId(),
                export ? "json" : job.summary().format(),
                export ? ManagementApi.audience(tenant.url()) + "jobs/" + job.id() + "/users" : null,
                export ? null : job.options().dryRun(),
                export ? null : 100 * job.summary().done() / job.summary().total(),
                export ? null : job.summary(),
                export ? null : job.ignored().counts(),
                Optional.ofNullable(job.summary().format())
                        .flatMap(Source::named)
                        .flatMap(Source::notice)
                        .orElse(null));
    }
}
