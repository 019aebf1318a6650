package dev.lintel.authn.engine.runtime;

import dev.lintel.api.login.FlowApi;
import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.CompletionInterrupted;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Engine;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.LoginContext;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.UserLanguages;
import dev.lintel.authn.engine.throttle.FailedLoginAudit;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.telemetry.Traces;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Runs the engine on stored flows. Dialects reach the engine only through this. Answers fail with
 * {@link FlowNotAvailable}; after an outage the same answer can be sent again.
 */
@Singleton
public final class FlowRunner {
    private final Engine engine;
    private final FlowStore store;
    private final Catalog catalog;
    private final FailedLoginAudit failures;
    private final FinishedFlows finishedFlows;
    private final UserLanguages languages;
    private final Clock clock;

    /** A flow that has moved past its new recovery codes. The list is empty if it had none to show. */
    public record WithRecoveryCodes(FlowResult result, List<String> codes) {}

    FlowRunner(
            Engine engine,
            FlowStore store,
            Catalog catalog,
            FailedLoginAudit failures,
            FinishedFlows finishedFlows,
            UserLanguages languages,
            Clock clock) {
        this.engine = engine;
        this.store = store;
        this.catalog = catalog;
        this.failures = failures;
        this.finishedFlows = finishedFlows;
        this.languages = languages;
        this.clock = clock;
    }

    /** If the flow starts with a login, that login came from the session cookie, so the cookie owns the flow. */
    public Uni<FlowResult> start(Caller caller, Flow flow) {
        return loginContext(caller, flow)
                .chain(loginContext -> engine.start(loginContext, flow).chain(outcome -> {
                    FlowOwnership ownership = FlowOwnership.of(outcome.flow(), true);
                    Uni<?> saved = isOver(outcome)
                            ? Unis.done()
                            : store.create(
                                    new FlowStore.Stored(outcome.flow(), ownership, Traces.current(), null),
                                    loginContext.now());
                    return saved.replaceWith(
                            new FlowResult(caller.withKeyOf(ownership), loginContext.client(), outcome, false));
                }));
    }

    public Uni<FlowApi.SessionEvaluation> evaluateSession(Caller caller, Flow flow) {
        return loginContext(caller, flow).chain(loginContext -> engine.evaluateSession(loginContext, flow));
    }

    public Uni<FlowResult> answer(Dialect dialect, Caller caller, String flowId, Answer answer) {
        return withLease(
                caller, flowId, flow -> flow.dialect().equals(dialect), lease -> runIfOwner(caller, lease, answer));
    }

    /** For the routes that all browser dialects share. */
    public Uni<FlowResult> answerInBrowser(Caller caller, String flowId, Answer answer) {
        return withLease(caller, flowId, FlowRunner::isInBrowser, lease -> runIfOwner(caller, lease, answer));
    }

    /** The URL of the app that began an account change. It changes nothing, and only that app's user can finish the change. */
    public Uni<String> returnUrlOfChange(Caller caller, String flowId) {
        return withLease(
                caller,
                flowId,
                flow -> flow.progress().journey() == Journey.CHANGE_ACCOUNT
                        && !flow.request().redirectUri().isEmpty(),
                lease -> store.save(lease, lease.stored())
                        .replaceWith(lease.stored().flow().request().redirectUri()));
    }

    /** A further answer within one request. */
    public Uni<FlowResult> proceed(FlowResult last, Answer answer) {
        return isOver(last.outcome())
                ? Unis.just(last)
                : answer(last.flow().dialect(), last.caller(), last.flow().id(), answer);
    }

    /** For a dialect that returns new recovery codes once, beside its next reply, and has no prompt to save them. */
    public Uni<WithRecoveryCodes> acknowledgeRecoveryCodes(FlowResult last) {
        Optional<Prompt.NewRecoveryCodes> shown = last.prompt(Prompt.NewRecoveryCodes.class);
        if (shown.isEmpty()) {
            return Unis.just(new WithRecoveryCodes(last, List.of()));
        }
        return proceed(last, new Answer.Reply(LoginMethod.RECOVERY_CODE, new Input.Acknowledge()))
                .map(next -> new WithRecoveryCodes(next, shown.get().codes()));
    }

    /**
     * For a reset form that sends its proof and the new password together. If a second factor is due first, the
     * password is dropped.
     */
    public Uni<FlowResult> setPasswordIfAsked(FlowResult last, String password) {
        return last.prompt(Prompt.NewPassword.class).isPresent()
                ? proceed(last, new Answer.Reply(LoginMethod.PASSWORD, new Input.NewPassword(password)))
                : Unis.just(last);
    }

    /**
     * Verifies the email address of a magic link that was opened in another browser, and reveals nothing about the
     * flow.
     */
    public Uni<Boolean> confirmEmail(Caller caller, String flowId, String token) {
        Answer answer = new Answer.Reply(LoginMethod.MAGIC_LINK, new Input.Confirm(token));
        return withLease(caller, flowId, FlowRunner::isInBrowser, lease -> run(caller, lease, answer))
                .map(result -> result.asked().isPresent())
                .onFailure(FlowNotAvailable.class)
                .recoverWithItem(false);
    }

    private <T> Uni<T> withLease(
            Caller caller, String flowId, Predicate<Flow> inDialect, Function<FlowStore.Lease, Uni<T>> work) {
        return Unis.uncancellable(store.acquire(caller.tenant().id(), flowId)
                .map(found -> found.orElseThrow(FlowNotAvailable::unknown).forCaller(caller))
                .chain(lease -> Unis.just(lease)
                        .invoke(() -> requireAnswerable(lease.stored().flow(), inDialect))
                        .chain(() -> Traces.resume("answer", lease.stored().trace(), () -> work.apply(lease)))
                        .onFailure()
                        // Redis may be what has just timed out, so this wait is short.
                        .call(failure -> Outages.within(
                                        Duration.ofMillis(100),
                                        store.save(lease, toSaveAfter(failure, caller, lease.stored())))
                                .onFailure()
                                .recoverWithNull())));
    }

    /** A proof is saved despite an outage, unless continuing would need a key that the caller was never given. */
    private static FlowStore.Stored toSaveAfter(Throwable failure, Caller caller, FlowStore.Stored before) {
        if (!(failure instanceof CompletionInterrupted interrupted)) {
            return before;
        }
        FlowStore.Stored after = before.after(caller, interrupted.flow());
        FlowOwnership ownership = after.custody();
        return ownership == null || ownership.byCookie() || ownership.equals(before.custody()) ? after : before;
    }

    private Uni<FlowResult> runIfOwner(Caller caller, FlowStore.Lease lease, Answer answer) {
        FlowStore.Stored stored = lease.stored();
        boolean isOwner = stored.isOwnedBy(caller);
        if (!FlowOwnership.comesFromStartingBrowser(caller, stored.flow().request())
                || !(isOwner || caller.via().returns())) {
            throw FlowNotAvailable.foreign();
        }
        // A magic link or provider callback may arrive without the flow's key. It is accepted only if it adds a proof.
        return run(caller, lease, answer).invoke(result -> {
            if (!isOwner && !stored.gainsProofIn(result.flow())) {
                throw FlowNotAvailable.foreign();
            }
        });
    }

    private Uni<FlowResult> run(Caller caller, FlowStore.Lease lease, Answer answer) {
        FlowStore.Stored stored = lease.stored();
        Flow before = stored.isOwnedBy(caller) ? stored.flow() : withoutPendingIdentity(stored.flow());
        return loginContext(caller, before)
                .chain(loginContext -> engine.answer(loginContext, before, answer)
                        .call(outcome -> audit(loginContext, outcome))
                        .call(outcome -> languages.remember(before, outcome.flow()))
                        .chain(outcome -> {
                            boolean onlyShown = answer instanceof Answer.ShowStep && outcome instanceof Outcome.Ask;
                            FlowStore.Stored after = stored.after(caller, onlyShown ? before : outcome.flow());
                            FlowOwnership ownership = after.custody();
                            boolean needsKey = ownership != null
                                    && !(ownership.byCookie()
                                            && caller.browser().started(before.request()));
                            Uni<?> saved = isOver(outcome) ? store.end(lease) : store.save(lease, after);
                            return saved.call(() -> outcome instanceof Outcome.Finished
                                            ? finishedFlows.record(loginContext, outcome.flow())
                                            : Unis.done())
                                    .replaceWith(new FlowResult(
                                            caller.withKeyOf(ownership), loginContext.client(), outcome, needsKey));
                        }));
    }

    /** One person's proof must not link the identity at a provider that another person has brought to the flow. */
    private static Flow withoutPendingIdentity(Flow flow) {
        Progress was = flow.progress();
        Progress progress = new Progress(
                was.journey(),
                was.claimed(),
                was.realm(),
                was.verified(),
                was.login(),
                null,
                was.enrolled(),
                was.owesRecoveryCodes());
        return new Flow(flow.id(), flow.dialect(), flow.request(), progress, flow.selected(), flow.challenges());
    }

    private void requireAnswerable(Flow flow, Predicate<Flow> inDialect) {
        if (!inDialect.test(flow)) {
            throw FlowNotAvailable.unknown();
        }
        if (clock.instant().isAfter(flow.request().expiresAt())) {
            throw FlowNotAvailable.expired(flow.request());
        }
    }

    private Uni<LoginContext> loginContext(Caller caller, Flow flow) {
        return catalog.client(caller.tenant().id(), flow.request().clientId())
                .map(found -> found.orElseThrow(FlowNotAvailable::unknown))
                .map(client -> new LoginContext(
                        caller.tenant(),
                        client,
                        caller.ip(),
                        caller.browser(),
                        ReturnUrls.of(caller.tenant(), client, flow),
                        clock.instant()));
    }

    private Uni<Void> audit(LoginContext loginContext, Outcome outcome) {
        return outcome instanceof Outcome.Failed failed
                ? failures.record(loginContext, failed.flow().progress().subject(), failed.reason())
                : Unis.done();
    }

    private static boolean isInBrowser(Flow flow) {
        return flow.dialect().isInBrowser();
    }

    private static boolean isOver(Outcome outcome) {
        return outcome instanceof Outcome.Finished || outcome instanceof Outcome.Failed;
    }
}
