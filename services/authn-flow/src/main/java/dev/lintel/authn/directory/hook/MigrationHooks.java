package dev.lintel.authn.directory.hook;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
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
import java.util.Optional;

/** Each tenant's migration hook, which checks passwords at a system that gives out no hashes. */
@Singleton
public final class MigrationHooks {
    /** A condition: the account {@code a} was imported, has never had a password here, and its tenant has a hook. */
    public static final String AWAITS_PASSWORD = """
            (a.password_hash IS NULL AND a.imported_by IS NOT NULL AND 'password' <> ALL (a.chosen) AND NOT a.migration_ended
                AND EXISTS (SELECT FROM authn.migration_hook h WHERE h.tenant_id = a.tenant_id))""";

    private static final String KIND = "migration_hook";
    private static final String NAME = "migration";

    private final Database database;
    private final HookTable table;

    MigrationHooks(Database database, Outbox outbox, MasterKey masterKey) {
        this.database = database;
        this.table = new HookTable(Service.AUTHN, KIND, outbox, masterKey);
    }

    public static Hook read(ValidationContext validation, Declaration.MigrationHookEntry entry) {
        return new Hook(
                NAME,
                validation.at("url").secureUrl(entry.url()),
                Hook.checkSecret(validation.at("secret"), entry.secret()),
                List.of(),
                requireNonNullElse(entry.enabled(), true));
    }

    public Uni<Optional<Hook>> of(String tenantId) {
        return table.of(database, tenantId).map(hooks -> hooks.stream().findFirst());
    }

    public Uni<Integer> put(Database on, String tenantId, Hook hook) {
        return table.put(on, tenantId, hook);
    }

    public Uni<Integer> delete(String tenantId) {
        return table.put(database, tenantId, new Hook(NAME, "", "", List.of(), false));
    }

    @Produces
    static EncryptedColumn encryptedColumn() {
        return HookTable.secrets(Service.AUTHN, KIND);
    }
}
