package dev.lintel.authn.method.passkey;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState;
import dev.lintel.authn.engine.Subject;
import dev.lintel.authn.engine.throttle.FailedLoginAudit;
import dev.lintel.authn.engine.throttle.IpRateLimiter;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Signs in with a passkey: discovered as a first factor, or one of the user's own as a second. */
@Singleton
final class PasskeyFactor implements StepHandler {
    private final Passkeys passkeys;
    private final RelyingParty relyingParty;
    private final FailedLoginAudit failures;
    private final IpRateLimiter ipRateLimiter;

    PasskeyFactor(
            Passkeys passkeys, RelyingParty relyingParty, FailedLoginAudit failures, IpRateLimiter ipRateLimiter) {
        this.passkeys = passkeys;
        this.relyingParty = relyingParty;
        this.failures = failures;
        this.ipRateLimiter = ipRateLimiter;
    }

    @Override
    public boolean handles(Option option) {
        return option.equals(Option.prove(LoginMethod.PASSKEY));
    }

    @Override
    public Uni<StepResult> begin(StepContext context) {
        return context.beginWith(RelyingParty::newChallenge);
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return context.state(StepState.WebAuthn.class)
                .map(challenge -> passkeys.ceremony(context, challenge)
                        .<Prompt>map(ceremony -> new Prompt.Passkey(ceremony, standsAlone(context))))
                .orElseGet(context::choice);
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        if (input instanceof Input.Resend) {
            return begin(context.withoutState());
        }
        if (!(input instanceof Input.Assertion assertion)
                || context.state(StepState.WebAuthn.class).isEmpty()) {
            return context.incomplete();
        }
        return ipRateLimiter.limitFailures(context, () -> check(context, assertion));
    }

    /** A WebAuthn challenge is good for one attempt. */
    private Uni<StepResult> check(StepContext context, Input.Assertion assertion) {
        return passkeys.find(context.tenantId(), assertion.credentialId())
                .map(found -> found.filter(stored -> namesOwner(context, assertion, stored.owner())))
                .chain(Unis.ifPresent(stored -> verify(context, assertion, stored)))
                .chain(owner -> owner.isPresent()
                        ? Unis.just(context.proved(owner.get()))
                        : failures.refuse(context.withState(RelyingParty.newChallenge()), MessageId.INVALID_PASSKEY));
    }

    private Uni<Optional<Subject>> verify(StepContext context, Input.Assertion assertion, Passkeys.Stored stored) {
        return relyingParty
                .authenticate(context, assertion, stored.credential(), standsAlone(context))
                .chain(counter -> counter.isEmpty()
                        ? Unis.just(false)
                        : passkeys.advanceCounter(context.tenantId(), stored.credential(), counter.get()))
                .map(holds -> holds ? Optional.of(stored.owner()) : Optional.empty());
    }

    /** WebAuthn §7.2 step 6: a user handle must be the owner's, and must be there if the user was unknown. */
    private static boolean namesOwner(StepContext context, Input.Assertion assertion, Subject owner) {
        return assertion.userHandle() == null
                ? context.knownAs().isPresent()
                : RelyingParty.isHandleOf(assertion.userHandle(), owner.userId());
    }

    /** With no other proof, the authenticator's own check of the user is the second factor. */
    private static boolean standsAlone(StepContext context) {
        return context.account().isEmpty();
    }
}
