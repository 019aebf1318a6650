package dev.lintel.authorize.catalog.storage;

import dev.lintel.crypto.MasterKey;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.cache.TtlCache;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.config.Service;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.hook.HookTable;
import dev.lintel.platform.postgres.Database;
import dev.lintel.platform.postgres.EncryptedColumn;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Stored login hooks. They are cached like clients, because every login asks for them. */
@Singleton
public final class LoginHooks {
    private static final String KIND = "login_hook";

    private final Database database;
    private final HookTable table;
    private final TtlCache<String, List<Hook>> cached = new TtlCache<>(Duration.ofSeconds(30));

    LoginHooks(Database database, Outbox outbox, MasterKey masterKey) {
        this.database = database;
        this.table = new HookTable(Service.AUTHORIZE, KIND, outbox, masterKey);
    }

    public Uni<List<Hook>> of(String tenantId) {
        return cached.get(tenantId, () -> table.of(database, tenantId));
    }

    /** Returns how many changed. */
    public Uni<Integer> put(String tenantId, List<Hook> hooks) {
        return Unis.sum(hooks, hook -> table.put(database, tenantId, hook));
    }

    void invalidate(@Observes Catalog.Invalidated change) {
        cached.invalidate();
    }

    @Produces
    static EncryptedColumn encryptedColumn() {
        return HookTable.secrets(Service.AUTHORIZE, KIND);
    }
}
