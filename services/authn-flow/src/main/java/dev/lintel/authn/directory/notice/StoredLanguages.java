package dev.lintel.authn.directory.notice;

import dev.lintel.api.login.Authentication;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.UserLanguages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Users' languages. Only a login in another language than the last one writes. */
@Singleton
final class StoredLanguages implements UserLanguages {
    private static final String PUT = """
            INSERT INTO authn.user_language (tenant_id, user_id, language)
            SELECT $1, $2, $3 WHERE $3::text IS DISTINCT FROM
                (SELECT language FROM authn.user_language WHERE tenant_id = $1 AND user_id = $2)
            ON CONFLICT (tenant_id, user_id) DO UPDATE SET language = $3""";

    private final Database database;

    StoredLanguages(Database database) {
        this.database = database;
    }

    @Override
    public Uni<Void> remember(Flow before, Flow after) {
        Authentication login = after.progress().login();
        if (login == null || before.progress().login() != null) {
            return Unis.done();
        }
        return database.execute(
                        PUT,
                        after.request().tenantId(),
                        login.userId(),
                        after.request().presentation().language())
                .onFailure()
                .invoke(failure -> Log.warnf("Could not store a user's language: %s", failure.toString()))
                .onFailure()
                .recoverWithNull()
                .replaceWithVoid();
    }
}
