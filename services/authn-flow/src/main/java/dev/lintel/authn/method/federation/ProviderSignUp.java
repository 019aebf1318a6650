package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Creates the account of a provider's user, once a code has proved the email address. It has no prompt. */
@Singleton
final class ProviderSignUp implements StepHandler {
    private final FirstLogins firstLogins;

    ProviderSignUp(FirstLogins firstLogins) {
        this.firstLogins = firstLogins;
    }

    @Override
    public boolean handles(Option option) {
        return option.purpose() == Option.Purpose.SIGN_UP && option.method().kind() == LoginMethod.Kind.CONNECTION;
    }

    /** The user has nothing to correct, so a hook's refusal ends the login. */
    @Override
    public Uni<StepResult> begin(StepContext context) {
        return firstLogins
                .create(
                        context,
                        requireNonNull(context.flow().progress().link()),
                        () -> new StepResult.Ended(MessageId.ACCOUNT_CHANGED.message()))
                .map(result -> result instanceof StepResult.Refused refused
                        ? new StepResult.Ended(refused.messages().getFirst())
                        : result);
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return context.choice();
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        return begin(context);
    }
}
