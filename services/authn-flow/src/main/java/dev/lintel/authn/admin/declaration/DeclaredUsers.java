package dev.lintel.authn.admin.declaration;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.user.DeclaredAccounts;
import dev.lintel.authn.directory.user.Users;
import dev.lintel.authn.method.password.PasswordHasher;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Brings stored users in line with the declarative file, except for what they have set themselves. */
@Singleton
final class DeclaredUsers {
    private static final String CLASHES = """
            SELECT username, phone_number FROM authn.account
            WHERE tenant_id = $1 AND id IS DISTINCT FROM (%s) AND (username = $4 OR phone_number = $5)""".formatted(Users.ID_BY_EITHER_SPELLING);
    private static final String CURRENT =
            "SELECT id, password_hash, chosen FROM authn.account WHERE tenant_id = $1 AND id = ("
                    + Users.ID_BY_EITHER_SPELLING + ")";

    private final Database database;
    private final DeclaredAccounts accounts;
    private final PasswordHasher hasher;

    /**
     * What to write for one user.
     *
     * @param newHash null if the password stays
     */
    record Plan(
            DeclaredUser user, Current current, @Nullable String newHash) {}

    record Current(String id, boolean exists, @Nullable String passwordHash, List<String> chosen) {
        boolean chose(LoginMethod method) {
            return chosen.contains(method.factor());
        }
    }

    DeclaredUsers(Database database, DeclaredAccounts accounts, PasswordHasher hasher) {
        this.database = database;
        this.accounts = accounts;
        this.hasher = hasher;
    }

    /** Reports identifiers that other stored users hold. */
    Uni<List<Row>> checkClashes(DeclaredUser user) {
        return database.list(
                        row -> row,
                        CLASHES,
                        user.tenantId(),
                        user.email(),
                        user.formerEmail(),
                        user.username(),
                        user.phone())
                .invoke(others -> others.forEach(other -> {
                    user.validation()
                            .at("username")
                            .check(
                                    user.username() == null || !user.username().equals(other.getString("username")),
                                    "belongs to another user");
                    user.validation()
                            .at("phone_number")
                            .check(
                                    user.phone() == null || !user.phone().equals(other.getString("phone_number")),
                                    "belongs to another user");
                }));
    }

    /** Hashing is slow, so it is done before the transaction. */
    Uni<Plan> plan(DeclaredUser user) {
        return database.one(
                        row -> new Current(
                                row.getString("id"),
                                true,
                                row.getString("password_hash"),
                                List.of(row.getArrayOfStrings("chosen"))),
                        CURRENT,
                        user.tenantId(),
                        user.email(),
                        user.formerEmail())
                .map(found ->
                        found.orElseGet(() -> new Current(UUID.randomUUID().toString(), false, null, List.of())))
                .chain(current -> newHash(user.entry().password(), current)
                        .map(hash -> new Plan(user, current, hash.orElse(null))));
    }

    Uni<Integer> write(Database transaction, Plan plan) {
        DeclaredUser user = plan.user();
        Current current = plan.current();
        DeclaredAccounts.Wanted wanted = new DeclaredAccounts.Wanted(
                user.tenantId(),
                current.id(),
                user.entry(),
                user.username(),
                user.phone(),
                plan.newHash(),
                user.credentials());
        return current.exists()
                ? accounts.update(transaction, wanted)
                : accounts.create(transaction, user.email(), wanted);
    }

    private Uni<Optional<String>> newHash(@Nullable String password, Current current) {
        if (password == null || current.chose(LoginMethod.PASSWORD)) {
            return Unis.just(Optional.empty());
        }
        Uni<Boolean> same =
                current.passwordHash() == null ? Unis.just(false) : hasher.verify(password, current.passwordHash());
        return same.chain(unchanged -> unchanged
                ? Unis.just(Optional.<String>empty())
                : hasher.hash(password).map(Optional::of));
    }
}
