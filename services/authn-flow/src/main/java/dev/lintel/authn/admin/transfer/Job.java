package dev.lintel.authn.admin.transfer;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.platform.postgres.Database;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An import or an export, and how far it has come. */
record Job(
        String tenantId,
        String id,
        String type,
        String status,
        Options options,
        Summary summary,
        IgnoredFields ignored,
        Instant createdAt) {

    static final String IMPORT = "users_import";
    static final String EXPORT = "users_export";

    static final List<String> MEMBERSHIP_SCOPES = List.of(
            "create:organizations", "create:organization_members", "create:organization_member_roles", "create:roles");

    static final List<String> ROLE_SCOPES = List.of("update:users", "create:roles");

    /** An import adds memberships and roles only if the caller has the scopes to add them. */
    record Options(
            @Nullable String connectionId,
            @Nullable String externalId,
            boolean upsert,
            boolean dryRun,
            boolean addMemberships,
            boolean addRoles) {}

    /** The last three count among the inserted and updated users. */
    @JsonNaming(SnakeCaseStrategy.class)
    record Summary(
            @Nullable String format,
            int inserted,
            int updated,
            int skipped,
            int failed,
            int total,
            int blocked,
            int withoutPassword,
            int lostFields) {
        int done() {
            return inserted + updated + skipped + failed;
        }
    }

    static Job read(Row row) {
        return new Job(
                row.getString("tenant_id"),
                row.getString("id"),
                row.getString("type"),
                row.getString("status").replace("queued", "pending"),
                new Options(
                        row.getString("connection_id"),
                        row.getString("external_id"),
                        row.getBoolean("upsert"),
                        row.getBoolean("dry_run"),
                        row.getBoolean("add_memberships"),
                        row.getBoolean("add_roles")),
                new Summary(
                        row.getString("format"),
                        row.getInteger("inserted"),
                        row.getInteger("updated"),
                        row.getInteger("skipped"),
                        row.getInteger("failed"),
                        row.getInteger("total"),
                        row.getInteger("blocked"),
                        row.getInteger("without_password"),
                        row.getInteger("lost_fields")),
                IgnoredFields.read(row.getString("ignored")),
                Database.instant(row, "created_at"));
    }

    NewEvent ended() {
        return EventType.JOB_ENDED.of(
                tenantId,
                id,
                type.equals(EXPORT)
                        ? Map.of("type", type, "status", status)
                        : options.dryRun
                                ? Map.of("type", type, "status", status, "dry_run", "true")
                                : Map.of(
                                        "type", type,
                                        "status", status,
                                        "inserted", String.valueOf(summary.inserted),
                                        "updated", String.valueOf(summary.updated),
                                        "failed", String.valueOf(summary.failed)));
    }
}
