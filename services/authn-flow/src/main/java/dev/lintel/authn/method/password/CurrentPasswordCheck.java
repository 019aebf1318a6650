package dev.lintel.authn.method.password;

import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.PasswordCheck;
import dev.lintel.authn.engine.Requester;
import dev.lintel.authn.engine.throttle.BruteForceGuard;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Checks the password that a signed-in user gives to confirm a change. */
@Singleton
final class CurrentPasswordCheck implements PasswordCheck {
    private final PasswordVerifier verifier;
    private final BruteForceGuard bruteForceGuard;

    CurrentPasswordCheck(PasswordVerifier verifier, BruteForceGuard bruteForceGuard) {
        this.verifier = verifier;
        this.bruteForceGuard = bruteForceGuard;
    }

    @Override
    public Uni<Optional<Message>> refusal(Requester requester, Account account, String password) {
        return bruteForceGuard.checkCurrentPassword(
                requester, account, () -> verifier.verifyCurrent(requester, account, password));
    }
}
