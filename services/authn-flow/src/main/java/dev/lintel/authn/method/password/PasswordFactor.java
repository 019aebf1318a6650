package dev.lintel.authn.method.password;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Requester;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.Subject;
import dev.lintel.authn.engine.throttle.BruteForceGuard;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Checks a password. An unknown account takes the same steps and the same time as a known one. */
@Singleton
final class PasswordFactor implements StepHandler {
    private final Passwords passwords;
    private final PasswordHasher hasher;
    private final BruteForceGuard bruteForceGuard;
    private final PasswordVerifier verifier;
    private final UserChanges changes;

    PasswordFactor(
            Passwords passwords,
            PasswordHasher hasher,
            BruteForceGuard bruteForceGuard,
            PasswordVerifier verifier,
            UserChanges changes) {
        this.changes = changes;
        this.verifier = verifier;
        this.passwords = passwords;
        this.hasher = hasher;
        this.bruteForceGuard = bruteForceGuard;
    }

    @Override
    public boolean handles(Option option) {
        return option.equals(Option.prove(LoginMethod.PASSWORD));
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return Unis.just(new Prompt.Password(context.knownAs().orElse(null)));
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        if (!(input instanceof Input.Password(Identifier typed, String password))) {
            return context.incomplete();
        }
        if (typed != null && context.account().isPresent() && context.namesAnotherUser(typed)) {
            return Unis.just(context.refused(MessageId.OTHER_USER));
        }
        if (context.account().isPresent()) {
            return passwords
                    .of(context.tenantId(), context.user().id())
                    .chain(stored -> check(context, BruteForceGuard.Target.proved(context.user()), stored, password));
        }
        return Optional.ofNullable(typed)
                .or(context::knownAs)
                .map(identifier -> passwords
                        .of(context, identifier)
                        .chain(stored -> check(
                                context,
                                new BruteForceGuard.Target(
                                        identifier,
                                        stored.map(Passwords.Stored::subject).orElse(null)),
                                stored,
                                password)))
                .orElseGet(context::incomplete);
    }

    private Uni<StepResult> check(
            StepContext context, BruteForceGuard.Target target, Optional<Passwords.Stored> stored, String password) {
        return bruteForceGuard.check(
                context,
                new BruteForceGuard.Guess(
                        target,
                        MessageId.INVALID_PASSWORD,
                        () -> verifier.verify(Requester.of(context.loginContext()), stored, password),
                        () -> accept(context, stored.orElseThrow(), password)));
    }

    private Uni<StepResult> accept(StepContext context, Passwords.Stored stored, String password) {
        return stored.migrates()
                ? migrate(context, stored.subject(), password)
                : rehashIfOutdated(context, stored, password).replaceWith(() -> context.proved(stored.subject()));
    }

    /** If a password was stored while the hook was being asked, as by a parallel login, that password decides. */
    private Uni<StepResult> migrate(StepContext context, Subject subject, String password) {
        return hasher.hash(password)
                .chain(hash -> changes.storeMigratedPassword(context.tenantId(), subject, hash))
                .chain(stored ->
                        stored ? Unis.just(true) : verifier.matchesHash(context.tenantId(), subject.userId(), password))
                .map(current ->
                        current ? context.proved(subject) : new StepResult.Ended(MessageId.ACCOUNT_CHANGED.message()));
    }

    private Uni<?> rehashIfOutdated(StepContext context, Passwords.Stored stored, String password) {
        return hasher.isCurrent(requireNonNull(stored.hash()))
                ? Unis.done()
                : hasher.hash(password).chain(hash -> passwords.rehash(context.tenantId(), stored, hash));
    }
}
