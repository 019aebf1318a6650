package dev.lintel.authn.method.otp;

import dev.lintel.authn.delivery.Channel;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState.Codes;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Adds a phone number, once the user enters a code that was sent to it. */
@Singleton
final class PhoneEnrolment implements StepHandler {
    private final OneTimeCodes codes;
    private final UserChanges changes;

    PhoneEnrolment(OneTimeCodes codes, UserChanges changes) {
        this.codes = codes;
        this.changes = changes;
    }

    @Override
    public boolean handles(Option option) {
        return option.enrols()
                && Channel.of(option.method())
                        .filter(channel -> channel != Channel.EMAIL)
                        .isPresent();
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return Unis.just(context.state(Codes.class)
                .map(pending -> OneTimeCodes.prompt(context, pending))
                .orElseGet(() -> new Prompt.NewPhone(context.method())));
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        if (input instanceof Input.Identify(Identifier number)) {
            return codes.start(context, Codes.to(number, context.user().subject(), number, null));
        }
        // Only the phone's holder learns that another account has its number.
        return codes.answer(
                context,
                input,
                (_, number) -> changes.enrolPhone(context, number)
                        .map(stored -> stored
                                ? context.enrolled()
                                : context.withoutState().refused(MessageId.PHONE_TAKEN)));
    }
}
