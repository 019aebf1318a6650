package dev.lintel.authn.engine;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One option of one flow, as its {@link StepHandler} sees it.
 *
 * @param account the user proved so far, read for this answer
 */
public record StepContext(LoginContext loginContext, Flow flow, Option option, Optional<Account> account) {

    public String tenantId() {
        return loginContext.tenant().id();
    }

    public Tenant tenant() {
        return loginContext.tenant();
    }

    public Client client() {
        return loginContext.client();
    }

    public Instant now() {
        return loginContext.now();
    }

    public LoginMethod method() {
        return option.method();
    }

    /** The proved user, for options that are offered only after a proof. */
    public Account user() {
        return account.orElseThrow();
    }

    /** Who the user has proved or claimed to be. */
    public Optional<Identifier> knownAs() {
        return Optional.ofNullable(flow.progress().claimed())
                .or(() -> account.flatMap(user -> user.identifiers().stream().findFirst()));
    }

    /** Whether an identifier names someone other than the user of the earlier steps. It looks nobody up. */
    public boolean contradicts(Identifier typed) {
        return account.map(user -> !user.isKnownAs(typed))
                .orElseGet(() ->
                        knownAs().filter(claimed -> !claimed.equals(typed)).isPresent());
    }

    /** The user's email address, if this option is the connection of its SSO domain. */
    public Optional<Identifier> ssoEmail() {
        String ssoConnection =
                account.isPresent() ? user().status().realm() : flow.progress().realm();
        if (!method().connection().equals(ssoConnection)) {
            return Optional.empty();
        }
        return account.isPresent() ? user().identifier(Identifier.Kind.EMAIL) : knownAs();
    }

    /**
     * Whether the user may be named by this identifier although it was replaced. That is so while a hold keeps it, in a
     * sign-in that may check it beside another factor.
     */
    public boolean acceptsPrevious(Identifier typed) {
        LoginSteps steps = client().loginSteps();
        LoginMethod.Trait sends = typed.kind() == Identifier.Kind.PHONE
                ? LoginMethod.Trait.SENDS_TO_PHONE
                : LoginMethod.Trait.SENDS_EMAIL;
        return flow.progress().journey() == Journey.SIGN_IN
                && steps.proving().size() > 1
                && steps.methods().stream().anyMatch(method -> method.is(sends));
    }

    /** As {@link #contradicts}, for what the user has typed, which may have {@linkplain Identifier#otherReading another reading}. */
    public boolean namesAnotherUser(Identifier typed) {
        return account.map(user -> !loginContext.mayMean(typed, user)).orElseGet(() -> contradicts(typed));
    }

    public boolean isSelected() {
        return option.equals(flow.selected());
    }

    public Uni<Prompt> choice() {
        return Unis.just(new Prompt.Choice(method()));
    }

    public StepContext withoutState() {
        return new StepContext(loginContext, flow.withState(option, null), option, account);
    }

    public <C extends StepState> Optional<C> state(Class<C> type) {
        return flow.stateOf(option).map(type::cast);
    }

    public StepContext withState(StepState state) {
        return new StepContext(loginContext, flow.withState(option, state), option, account);
    }

    /** Begins the option with this state, unless it has begun already. */
    public Uni<StepResult> beginWith(Supplier<StepState> state) {
        return Unis.just(
                flow.stateOf(option).isPresent()
                        ? waiting()
                        : withState(state.get()).waiting());
    }

    public StepResult waiting(Message... messages) {
        return new StepResult.Waiting(flow, List.of(messages));
    }

    public StepResult refused(Message... messages) {
        return new StepResult.Refused(flow, List.of(messages));
    }

    public StepResult refused(MessageId id) {
        return refused(id.message());
    }

    /** Refuses input of the wrong kind, without counting a failed attempt. */
    public Uni<StepResult> incomplete() {
        return Unis.just(refused(MessageId.INCOMPLETE));
    }

    public StepResult proved(Subject subject) {
        return new StepResult.Proved(subject, List.of(method()));
    }

    public StepResult.Proved proved(Subject subject, ExternalIdentity identity) {
        return proved(subject, identity, false);
    }

    public StepResult.Proved proved(Subject subject, ExternalIdentity identity, boolean held) {
        return new StepResult.Proved(subject, List.of(method()), ProofRules.sourceOf(identity, held), null);
    }

    public StepResult enrolled() {
        return new StepResult.Enrolled(user().subject(), List.of(method()));
    }
}
