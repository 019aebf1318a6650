package dev.lintel.authn.method.password;

import dev.lintel.authn.directory.hook.MigrationHookRunner;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.Accounts;
import dev.lintel.authn.engine.Requester;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Decides whether a password is right, by its hash or by the migration hook. Callers run it inside the brute-force guard. */
@Singleton
final class PasswordVerifier {
    private final Passwords passwords;
    private final PasswordHasher hasher;
    private final Accounts accounts;
    private final MigrationHookRunner migrationHook;

    PasswordVerifier(Passwords passwords, PasswordHasher hasher, Accounts accounts, MigrationHookRunner migrationHook) {
        this.passwords = passwords;
        this.hasher = hasher;
        this.accounts = accounts;
        this.migrationHook = migrationHook;
    }

    /** A hash runs before the hook is asked, so that no account answers sooner than an unknown one. */
    Uni<Boolean> verify(Requester requester, Optional<Passwords.Stored> stored, String password) {
        Uni<Boolean> byHash =
                hasher.verify(password, stored.map(Passwords.Stored::hash).orElse(null));
        if (stored.isEmpty() || !stored.get().migrates()) {
            return byHash;
        }
        return byHash.chain(() -> accounts.byId(
                        requester.tenantId(), stored.get().subject().userId()))
                .chain(account -> account.isEmpty()
                        ? Unis.just(false)
                        : migrationHook.confirms(requester, account.get(), password));
    }

    /** For a signed-in user who confirms a change. Others may know a temporary password, so it confirms nothing. */
    Uni<Boolean> verifyCurrent(Requester requester, Account account, String password) {
        return passwords
                .of(requester.tenantId(), account.id())
                .chain(stored -> verify(requester, stored.filter(found -> !found.temporary()), password));
    }

    /** Never asks the hook. */
    Uni<Boolean> matchesHash(String tenantId, String userId, String password) {
        return passwords
                .of(tenantId, userId)
                .chain(stored -> hasher.verify(
                        password, stored.map(Passwords.Stored::hash).orElse(null)));
    }
}
