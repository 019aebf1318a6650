package dev.lintel.authn.directory.user;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.management.ApiError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Links and unlinks identities outside a login. Each is named by its connection and its subject. */
@Singleton
public final class LinkedIdentities {
    private static final String NAMED = "tenant_id = $1 AND connection = $2 AND subject = $3";

    /** The operator vouches for the email address that the account has now, and not for one that its user sets later. */
    private static final String EMAIL =
            "(SELECT coalesce(email, '') FROM authn.account WHERE tenant_id = $1 AND id = $4)";

    private static final String INSERT =
            "INSERT INTO authn.identity (tenant_id, connection, subject, user_id, issuer, email) VALUES ($1, $2, $3, $4, $5, "
                    + EMAIL + ")";
    private static final String MOVE = "UPDATE authn.identity SET user_id = $4, held_until = NULL, email = " + EMAIL
            + " WHERE " + NAMED + " AND user_id = $5";

    private final Database database;
    private final AccountWriter writer;
    private final Connections connections;

    LinkedIdentities(Database database, AccountWriter writer, Connections connections) {
        this.connections = connections;
        this.database = database;
        this.writer = writer;
    }

    /** Stands for the issuer of an identity that an operator or an import gave, until its first login shows the real one. */
    public static String unknownIssuer(String connection) {
        return "connection:" + connection;
    }

    public Uni<Optional<String>> owner(String tenantId, String connection, String subject) {
        return database.one(
                row -> row.getString("user_id"),
                "SELECT user_id FROM authn.identity WHERE " + NAMED,
                tenantId,
                connection,
                subject);
    }

    /** Fails with a duplicate key if it has been linked meanwhile. */
    public Uni<?> link(String tenantId, String userId, String connection, String subject) {
        return writer.change(
                database,
                tenantId,
                userId,
                ChangeOrigin.MANAGEMENT_API,
                (transaction, _) ->
                        transaction.execute(INSERT, tenantId, connection, subject, userId, unknownIssuer(connection)));
    }

    /** Gives one user's identity to another. Fails with a conflict if the first would be left with no way to sign in. */
    public Uni<?> move(String tenantId, String fromUserId, String toUserId, String connection, String subject) {
        return connections
                .all(tenantId)
                .chain(all -> database.transaction(transaction -> writer.changeAll(
                        transaction, tenantId, List.of(fromUserId, toUserId), ChangeOrigin.MANAGEMENT_API, before -> {
                            before.stream()
                                    .filter(account -> account.id().equals(fromUserId))
                                    .forEach(
                                            account -> requireOtherWayIn(account, connection, subject, List.of(), all));
                            return transaction.execute(MOVE, tenantId, connection, subject, toUserId, fromUserId);
                        })));
    }

    /**
     * Returns false if the user has no such identity.
     *
     * @param firstSteps the methods that the user's app starts a login with
     */
    public Uni<Boolean> unlink(
            String tenantId,
            String userId,
            String connection,
            String subject,
            ChangeOrigin origin,
            List<LoginMethod> firstSteps) {
        return connections
                .all(tenantId)
                .chain(all -> writer.change(database, tenantId, userId, origin, (transaction, before) -> {
                    requireOtherWayIn(before, connection, subject, firstSteps, all);
                    return transaction
                            .execute(
                                    "DELETE FROM authn.identity WHERE " + NAMED + " AND user_id = $4",
                                    tenantId,
                                    connection,
                                    subject,
                                    userId)
                            // Otherwise an import would bring it back.
                            .call(rows -> rows == 0
                                    ? Unis.done()
                                    : AccountWriter.markChosen(
                                            transaction,
                                            tenantId,
                                            userId,
                                            LoginMethod.connection(connection).credential()));
                }))
                .map(Optional::isPresent);
    }

    /** A mailbox or phone counts only where the app offers a code, and in an SSO domain only its provider counts. */
    private static void requireOtherWayIn(
            AccountSnapshot account,
            String connection,
            String subject,
            List<LoginMethod> firstSteps,
            List<Connection> all) {
        List<Credential> removed = account.where(held -> held.methods().contains(LoginMethod.connection(connection))
                && held.id().equals(connection + " " + subject));
        String ssoConnection = account.account().status().realm();
        boolean remains = account.usable().stream()
                .filter(held -> startsLoginAlone(held) && !removed.contains(held) && !isOfFormerIssuer(held, all))
                .flatMap(held -> held.methods().stream())
                .anyMatch(method -> connection.equals(ssoConnection)
                        ? method.connection().equals(connection)
                        : !method.sends() || firstSteps.contains(method));
        if (!removed.isEmpty() && !remains) {
            throw ApiError.conflict("The user would be left with no way to sign in.");
        }
    }

    /** A phone that is a second factor needs another factor beside it. */
    private static boolean startsLoginAlone(Credential credential) {
        return credential.startsLogin()
                && (credential.role() == Credential.Role.SIGN_IN
                        || credential.methods().getFirst().is(LoginMethod.Trait.MULTI_FACTOR));
    }

    /** An identity's revision begins with its issuer. */
    private static boolean isOfFormerIssuer(Credential credential, List<Connection> all) {
        String issuer = credential.revision().lines().findFirst().orElse("");
        return all.stream()
                .anyMatch(connection -> credential.methods().contains(LoginMethod.connection(connection.name()))
                        && !issuer.equals(unknownIssuer(connection.name()))
                        && !connection.mayHaveIssuer(issuer));
    }
}
