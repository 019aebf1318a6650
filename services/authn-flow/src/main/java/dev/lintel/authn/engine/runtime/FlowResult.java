package dev.lintel.authn.engine.runtime;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.SignUpMethods;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.StepCount;
import dev.lintel.pages.Texts;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * An outcome, with what a dialect needs to render it.
 *
 * @param caller holds the flow's key once there is one
 * @param needsKey whether this caller's next answer must include the key
 */
public record FlowResult(Caller caller, Client client, Outcome outcome, boolean needsKey) {
    public Tenant tenant() {
        return caller.tenant();
    }

    public Flow flow() {
        return outcome.flow();
    }

    public Texts texts() {
        return Texts.preferring(flow().request().presentation().language());
    }

    /** The same step with an error, for input that a dialect refuses before the engine sees it. */
    public FlowResult refusing(MessageId reason) {
        return outcome instanceof Outcome.Prompting asked
                ? new FlowResult(
                        caller, client, new Outcome.Retry(flow(), asked.step(), List.of(reason.message())), needsKey)
                : this;
    }

    /** Whether the answer was refused because no account can have the identifier in it. */
    public boolean hasTypo() {
        return outcome instanceof Outcome.Retry retry && retry.reason().id().isTypo();
    }

    /** Names the dialect's own field in the message about a typo. */
    public FlowResult withTypoIn(Supplier<String> field) {
        return hasTypo() && outcome instanceof Outcome.Retry retry
                ? new FlowResult(
                        caller,
                        client,
                        new Outcome.Retry(
                                flow(), retry.step(), List.of(retry.reason().with(Message.TYPO_FIELD, field.get()))),
                        needsKey)
                : this;
    }

    public Optional<Step> step() {
        return outcome instanceof Outcome.Prompting prompting ? Optional.of(prompting.step()) : Optional.empty();
    }

    /** The step's first prompt of this type. The selected option's prompt comes before the others. */
    public <P extends Prompt> Optional<P> prompt(Class<P> type) {
        return step().flatMap(step -> step.selectedOffer()
                .map(Step.Offer::prompt)
                .filter(type::isInstance)
                .map(type::cast)
                .or(() -> step.all(type).findFirst()));
    }

    /** How to send the code for a phone's sign-up form that names no channel: as for the selected form, or by the default. */
    public LoginMethod phoneSignUpMethod() {
        Option selected = flow().selected();
        return selected != null
                        && selected.purpose() == Option.Purpose.SIGN_UP
                        && selected.method().sendsToPhone()
                ? selected.method()
                : SignUpMethods.defaultForPhone(client.loginSteps());
    }

    public StepCount stepCount() {
        return StepCount.of(client.loginSteps(), outcome);
    }

    public boolean wasNotOffered() {
        return outcome instanceof Outcome.Retry retry && retry.says(MessageId.NOT_OFFERED);
    }

    /** The step that the flow now waits at, unless the answer was refused. */
    public Optional<Step> asked() {
        return outcome instanceof Outcome.Ask ask ? Optional.of(ask.step()) : Optional.empty();
    }
}
