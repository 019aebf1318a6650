package dev.lintel.authn.directory.hook;

import dev.lintel.crypto.MasterKey;
import dev.lintel.platform.config.Service;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.hook.HookTable;
import dev.lintel.platform.postgres.Database;
import dev.lintel.platform.postgres.EncryptedColumn;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Stored sign-up hooks. */
@Singleton
public final class SignUpHooks {
    private static final String KIND = "signup_hook";

    private final HookTable table;

    SignUpHooks(Outbox outbox, MasterKey masterKey) {
        this.table = new HookTable(Service.AUTHN, KIND, outbox, masterKey);
    }

    public Uni<Integer> put(Database on, String tenantId, Hook hook) {
        return table.put(on, tenantId, hook);
    }

    Uni<List<Hook>> of(Database on, String tenantId) {
        return table.of(on, tenantId);
    }

    @Produces
    static EncryptedColumn encryptedColumn() {
        return HookTable.secrets(Service.AUTHN, KIND);
    }
}
