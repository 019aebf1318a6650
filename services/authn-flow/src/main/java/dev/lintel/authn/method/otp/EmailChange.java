package dev.lintel.authn.method.otp;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Changes the account's email address, once the user enters a code that was sent to the new one. */
@Singleton
final class EmailChange implements StepHandler {
    private final OneTimeCodes codes;
    private final UserChanges changes;

    EmailChange(OneTimeCodes codes, UserChanges changes) {
        this.codes = codes;
        this.changes = changes;
    }

    @Override
    public boolean handles(Option option) {
        return option.equals(Option.enrol(LoginMethod.EMAIL_OTP));
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return Unis.just(context.state(StepState.Codes.class)
                .map(pending -> OneTimeCodes.prompt(context, pending))
                .orElseGet(() -> new Prompt.Identify(context.method())));
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        // Leaving an SSO domain would bypass its provider.
        if (context.user().status().realm() != null) {
            return Unis.just(context.refused(MessageId.ADDRESS_MANAGED));
        }
        if (input instanceof Input.Identify(Identifier email)) {
            return codes.start(context, StepState.Codes.to(email, context.user().subject(), email, null));
        }
        // Only the mailbox's holder learns that another account has it.
        return codes.answer(
                context,
                input,
                (_, email) -> changes.changeEmail(context, email)
                        .map(stored -> stored
                                ? context.enrolled()
                                : context.withoutState().refused(MessageId.EMAIL_TAKEN)));
    }
}
