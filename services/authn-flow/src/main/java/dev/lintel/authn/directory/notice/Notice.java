package dev.lintel.authn.directory.notice;

import dev.lintel.api.catalog.NoticeKind;
import dev.lintel.platform.postgres.Database;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;

/**
 * A stored notice. It holds no secret.
 *
 * @param language empty for the tenant's default
 * @param detail the factor's type, the connection's name, the masked new email address or number, or the count of
 *     recovery codes that are left; {@code removed} for a password that was; empty if there is none
 */
record Notice(
        long id,
        String tenantId,
        String userId,
        String recipient,
        String language,
        NoticeKind kind,
        String detail,
        Instant changedAt,
        boolean undoable,
        Instant expiresAt) {

    static Notice read(Row row) {
        return new Notice(
                row.getLong("id"),
                row.getString("tenant_id"),
                row.getString("user_id"),
                row.getString("recipient"),
                row.getString("language"),
                NoticeKind.valueOf(row.getString("kind")),
                row.getString("detail"),
                Database.instant(row, "changed_at"),
                row.getBoolean("undoable"),
                Database.instant(row, "expires_at"));
    }
}
