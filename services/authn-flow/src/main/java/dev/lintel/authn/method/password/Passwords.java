package dev.lintel.authn.method.password;

import dev.lintel.authn.directory.hook.MigrationHooks;
import dev.lintel.authn.directory.user.Users;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.Subject;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stored password hashes. */
@Singleton
final class Passwords {
    private static final String FIND = "SELECT id, epoch, password_hash, password_temporary, "
            + MigrationHooks.AWAITS_PASSWORD + " AS migrates FROM authn.account a WHERE tenant_id = $1 AND %s";
    private static final String REHASH =
            "UPDATE authn.account SET password_hash = $4 WHERE tenant_id = $1 AND id = $2 AND password_hash = $3";

    private final Database database;
    private final Users users;

    /** {@code migrates}: there is no hash yet, and the migration hook can check the password. */
    record Stored(Subject subject, @Nullable String hash, boolean temporary, boolean migrates) {}

    Passwords(Database database, Users users) {
        this.users = users;
        this.database = database;
    }

    Uni<Optional<Stored>> of(StepContext context, Identifier typed) {
        return users.meantBy(context, typed)
                .chain(identifier -> database.one(
                        Passwords::read,
                        FIND.formatted(Users.namedBy(identifier, context.acceptsPrevious(identifier))),
                        context.tenantId(),
                        identifier.value()));
    }

    Uni<Optional<Stored>> of(String tenantId, String userId) {
        return database.one(Passwords::read, FIND.formatted("id = $2"), tenantId, userId);
    }

    Uni<Integer> rehash(String tenantId, Stored stored, String hash) {
        return database.execute(REHASH, tenantId, stored.subject().userId(), stored.hash(), hash);
    }

    private static Stored read(Row row) {
        return new Stored(
                new Subject(row.getString("id"), row.getInteger("epoch")),
                row.getString("password_hash"),
                row.getBoolean("password_temporary"),
                row.getBoolean("migrates"));
    }
}
