package dev.lintel.authn.method.password;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Requester;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.throttle.BruteForceGuard;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Sets a password: at the end of a reset, for a step that needs one, or through {@code /me}. */
@Singleton
final class PasswordEnrolment implements StepHandler {
    private final PasswordVerifier verifier;
    private final UserChanges changes;
    private final PasswordPolicy policy;
    private final BruteForceGuard bruteForceGuard;

    PasswordEnrolment(
            PasswordVerifier verifier, UserChanges changes, PasswordPolicy policy, BruteForceGuard bruteForceGuard) {
        this.verifier = verifier;
        this.changes = changes;
        this.policy = policy;
        this.bruteForceGuard = bruteForceGuard;
    }

    @Override
    public boolean handles(Option option) {
        return option.equals(Option.enrol(LoginMethod.PASSWORD));
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return Unis.just(new Prompt.NewPassword(policy.minLength()));
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        return switch (input) {
            case Input.NewPassword(String password) -> set(context, password);
            case Input.ChangePassword(String current, String password) ->
                current == null ? set(context, password) : replace(context, current, password);
            default -> context.incomplete();
        };
    }

    /** A wrong current password counts against the same lock as one at a login. */
    private Uni<StepResult> replace(StepContext context, String current, String password) {
        return bruteForceGuard.check(
                context,
                new BruteForceGuard.Guess(
                        BruteForceGuard.Target.proved(context.user()),
                        MessageId.INVALID_PASSWORD,
                        () -> verifier.verifyCurrent(Requester.of(context.loginContext()), context.user(), current),
                        () -> set(context, password)));
    }

    private Uni<StepResult> set(StepContext context, String password) {
        return policy.accept(
                context,
                password,
                context.user().identifiers(),
                hash -> isTheTemporaryOne(context, password)
                        .chain(same -> same
                                ? Unis.just(context.refused(MessageId.PASSWORD_UNCHANGED))
                                : store(context, hash)));
    }

    /** This runs after the policy, so that a wrong guess at the temporary password replaces it and cannot be repeated. */
    private Uni<Boolean> isTheTemporaryOne(StepContext context, String password) {
        return context.user().temporaryPassword()
                ? verifier.matchesHash(context.tenantId(), context.user().id(), password)
                : Unis.just(false);
    }

    private Uni<StepResult> store(StepContext context, String hash) {
        return changes.setPassword(context, hash)
                .map(replaced -> replaced.<StepResult>map(
                                subject -> new StepResult.Enrolled(subject, List.of(LoginMethod.NEW_PASSWORD)))
                        .orElseGet(() -> new StepResult.Ended(MessageId.ACCOUNT_CHANGED.message())));
    }
}
