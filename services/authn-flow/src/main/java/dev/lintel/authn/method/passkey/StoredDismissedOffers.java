package dev.lintel.authn.method.passkey;

import dev.lintel.authn.engine.DismissedOffers;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.PUT;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;

/** Dismissals are kept with the account, so that they hold in every browser and at every client. */
@Singleton
final class StoredDismissedOffers implements DismissedOffers {
    private static final String FIND =
            "SELECT dismissed_at FROM authn.dismissed_passkey_offer WHERE tenant_id = $1 AND user_id = $2";
    private static final String PUT = """
            INSERT INTO authn.dismissed_passkey_offer (tenant_id, user_id, dismissed_at)
            SELECT tenant_id, id, $3::timestamptz FROM authn.account WHERE tenant_id = $1 AND id = $2
            ON CONFLICT (tenant_id, user_id) DO UPDATE SET dismissed_at = excluded.dismissed_at""";

    private final Database database;

    StoredDismissedOffers(Database database) {
        this.database = database;
    }

    @Override
    public Uni<Optional<Instant>> lastDismissal(String tenantId, String userId) {
        return database.one(row -> Database.instant(row, "dismissed_at"), FIND, tenantId, userId);
    }

    @Override
    public Uni<Void> dismiss(String tenantId, String userId, Instant now) {
        return database.execute(PUT, tenantId, userId, now.atOffset(ZoneOffset.UTC))
                .replaceWithVoid();
    }
}
