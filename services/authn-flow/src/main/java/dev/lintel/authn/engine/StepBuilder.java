package dev.lintel.authn.engine;

import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;

/** Builds the step that the user is shown, from the options of the {@link LoginPolicy} and their handlers' prompts. */
record StepBuilder(LoginContext loginContext, List<StepHandler> handlers, EnrollableMethods enrollable) {
    Optional<List<Option>> next(Flow flow, Optional<Account> account) {
        return LoginPolicy.next(flow, loginContext.steps(), enrollable, account)
                .or(() -> PasskeyOffer.step(loginContext, flow, account.orElseThrow()));
    }

    boolean needsFreshLogin(Flow flow, List<Option> step) {
        return LoginPolicy.needsFreshLogin(flow, step, enrollable, loginContext.now());
    }

    List<Option> options(Flow flow, Optional<Account> account) {
        return next(flow, account).orElse(List.of());
    }

    StepHandler handlerFor(Option option) {
        return handlers.stream()
                .filter(handler -> handler.handles(option))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No handler takes " + option));
    }

    Uni<Outcome> ask(Flow flow, Optional<Account> account, List<Message> messages) {
        return step(flow, account).map(step -> new Outcome.Ask(flow, step, messages));
    }

    /** As {@link #ask}, but an option that is answered at a provider sends the user there. */
    Uni<Outcome> askOrRedirect(Flow flow, Optional<Account> account, List<Message> messages) {
        return step(flow, account)
                .map(step -> step.selectedOffer().orElse(null)
                                instanceof Step.Offer(Option _, Prompt.ProviderRedirect redirect)
                        ? new Outcome.Redirect(flow, redirect)
                        : new Outcome.Ask(flow, step, messages));
    }

    Uni<Outcome> retry(Flow flow, Optional<Account> account, List<Message> messages) {
        return step(flow, account).map(step -> new Outcome.Retry(flow, step, messages));
    }

    Uni<Outcome> retry(Flow flow, Optional<Account> account, MessageId reason) {
        return retry(flow, account, List.of(reason.message()));
    }

    private Uni<Step> step(Flow flow, Optional<Account> account) {
        return Unis.inOrder(
                        options(flow, account),
                        option -> handlerFor(option)
                                .prompt(new StepContext(loginContext, flow, option, account))
                                .map(prompt -> new Step.Offer(option, prompt)))
                .map(offers -> new Step(offers, flow.selected()));
    }
}
