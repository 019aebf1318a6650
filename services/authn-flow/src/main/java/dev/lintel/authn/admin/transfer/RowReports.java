package dev.lintel.authn.admin.transfer;

import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** What a job says about single rows: why one failed, or what one lost. */
enum RowReports {
    ERRORS("authn.job_error"),
    WARNINGS("authn.job_warning");

    private static final String ADD = "INSERT INTO %s SELECT $1, $2, unnest($3::integer[]), unnest($4::text[])";
    private static final String PAGE =
            "SELECT file_row, report FROM %s WHERE tenant_id = $1 AND job_id = $2 AND file_row > $3::bigint ORDER BY file_row LIMIT 1000";

    private final String table;

    RowReports(String table) {
        this.table = table;
    }

    /** The reports are JSON, by row. */
    Uni<Integer> add(Database transaction, Job job, Map<Integer, String> reports) {
        return reports.isEmpty()
                ? Unis.just(0)
                : transaction.execute(
                        ADD.formatted(table),
                        job.tenantId(),
                        job.id(),
                        reports.keySet().toArray(Integer[]::new),
                        reports.values().toArray(String[]::new));
    }

    /** A JSON array, in pieces. */
    Multi<String> of(Database database, Job job) {
        Multi<String> reports = Download.pages(after -> database.list(
                        row -> new Download.Item(row.getLong("file_row"), row.getString("report")),
                        PAGE.formatted(table),
                        job.tenantId(),
                        job.id(),
                        after))
                .map(page -> String.join(",\n", page));
        AtomicBoolean begun = new AtomicBoolean();
        return Multi.createBy()
                .concatenating()
                .streams(
                        Multi.createFrom().item("["),
                        reports.map(page -> begun.getAndSet(true) ? ",\n" + page : page),
                        Multi.createFrom().item("]"));
    }
}
