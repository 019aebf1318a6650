package dev.lintel.authn.directory.user;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.engine.Account;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A locked account at one moment of a transaction. */
record AccountSnapshot(
        Account account,
        Profile profile,
        @Nullable String passwordHash,
        List<Credential> credentials,
        List<String> chosen,
        CredentialHistory history) {
    String id() {
        return account.id();
    }

    /** The first credential with this {@link Credential#key}. */
    Optional<Credential> find(String key) {
        return credentials.stream().filter(held -> held.key().equals(key)).findFirst();
    }

    boolean has(String key) {
        return find(key).isPresent();
    }

    List<Credential> where(Predicate<Credential> wanted) {
        return credentials.stream().filter(wanted).toList();
    }

    /** The credentials that a login can reach. A password needs an identifier to be typed beside it. */
    List<Credential> usable() {
        return where(held -> !held.methods().contains(LoginMethod.PASSWORD)
                || !account.identifiers().isEmpty());
    }

    boolean hasRecoverableFactor() {
        return credentials.stream().anyMatch(Credential::isRecoverable);
    }

    /** Whether a login may still change the account. A user who has just entered an SSO domain may finish that change. */
    boolean accepts(Authentication login) {
        UserStatus status = account.status();
        return !status.blocked() && status.epoch() == login.epoch() && !status.hasRevoked(login);
    }
}
