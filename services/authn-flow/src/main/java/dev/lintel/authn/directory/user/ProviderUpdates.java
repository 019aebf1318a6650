package dev.lintel.authn.directory.user;

import dev.lintel.authn.directory.connection.ClaimMapping;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.ProviderProfile;
import dev.lintel.oauth.Json;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Stores in an account what a provider says about its user. */
@Singleton
public final class ProviderUpdates {
    private static final List<String> NAMES = List.of("name", "given_name", "family_name", "nickname", "picture");
    private static final String COLUMNS = String.join(", ", NAMES) + ", app_metadata, user_metadata";
    private static final String UPDATE = """
            UPDATE authn.account SET (%1$s) = (%2$s)
            WHERE tenant_id = $1 AND id = $2 AND (%1$s) IS DISTINCT FROM (%2$s)""";
    private static final String FILL = statement("coalesce(%1$s, $%2$d)");
    private static final String REPLACE = statement("coalesce($%2$d, %1$s)");

    /** The old mailbox may be someone else's by now, so it gets no link to undo the change. */
    private static final ChangeOrigin ORIGIN =
            ChangeOrigin.of(AccountChange.Route.PROVIDER).notifying(false);

    private final Database database;
    private final AccountWriter writer;

    ProviderUpdates(Database database, AccountWriter writer) {
        this.database = database;
        this.writer = writer;
    }

    /** Within the transaction that creates or links the account. Names that the account has already stay. */
    public static Uni<Integer> fill(Database transaction, String tenantId, String userId, ProviderProfile profile) {
        return store(transaction, FILL, tenantId, userId, profile, List.of(), List.of());
    }

    /** A mapped member of the metadata goes when its claim does. */
    public Uni<?> replace(String tenantId, String userId, ProviderProfile profile, ClaimMapping mapping) {
        return writer.change(
                database,
                tenantId,
                userId,
                ORIGIN,
                (transaction, _) -> store(
                        transaction,
                        REPLACE,
                        tenantId,
                        userId,
                        profile,
                        mapping.membersOf("app_metadata"),
                        mapping.membersOf("user_metadata")));
    }

    /** Returns false if another account has the email address. */
    public Uni<Boolean> rename(String tenantId, String userId, Identifier email, ProviderProfile profile) {
        return writer.change(
                        database,
                        tenantId,
                        userId,
                        ORIGIN,
                        (transaction, _) -> transaction
                                .execute(
                                        "UPDATE authn.account SET email = $3, email_verified = true WHERE tenant_id = $1 AND id = $2",
                                        tenantId,
                                        userId,
                                        email.value())
                                .call(() ->
                                        store(transaction, REPLACE, tenantId, userId, profile, List.of(), List.of())))
                .replaceWith(true)
                .onFailure(Database::isDuplicate)
                .recoverWithItem(false);
    }

    private static Uni<Integer> store(
            Database on,
            String sql,
            String tenantId,
            String userId,
            ProviderProfile profile,
            List<String> appMembers,
            List<String> userMembers) {
        return on.execute(
                sql,
                tenantId,
                userId,
                profile.name(),
                profile.givenName(),
                profile.familyName(),
                profile.nickname(),
                profile.picture(),
                appMembers.toArray(String[]::new),
                Json.write(profile.appMetadata()),
                userMembers.toArray(String[]::new),
                Json.write(profile.userMetadata()));
    }

    private static String statement(String nameValue) {
        String names = IntStream.range(0, NAMES.size())
                .mapToObj(index -> nameValue.formatted(NAMES.get(index), index + 3))
                .collect(Collectors.joining(", "));
        return UPDATE.formatted(
                COLUMNS,
                names
                        + ", (app_metadata - $8::text[]) || $9::text::jsonb, (user_metadata - $10::text[]) || $11::text::jsonb");
    }
}
