package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.AuthorizationApi;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.policy.LoginMethod;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The login engine: a typed answer in, a typed outcome out. It stores no flow, and knows no HTTP and no JSON. */
@Singleton
public final class Engine {
    private final List<StepHandler> handlers;
    private final EnrollableMethods enrollable;
    private final Accounts accounts;
    private final AuthorizationApi authorizations;
    private final SsoDomains ssoDomains;
    private final AttemptListener attempts;
    private final EmailVerifier emails;
    private final DismissedOffers dismissals;

    Engine(
            @All List<StepHandler> handlers,
            @All List<MethodDescription> methods,
            Accounts accounts,
            AuthorizationApi authorizations,
            SsoDomains ssoDomains,
            AttemptListener attempts,
            EmailVerifier emails,
            DismissedOffers dismissals) {
        this.dismissals = dismissals;
        this.handlers = handlers;
        this.enrollable = EnrollableMethods.of(methods);
        this.accounts = accounts;
        this.authorizations = authorizations;
        this.ssoDomains = ssoDomains;
        this.attempts = attempts;
        this.emails = emails;
    }

    public Uni<Outcome> start(LoginContext loginContext, Flow flow) {
        return transition(loginContext).start(flow);
    }

    public Uni<Outcome> answer(LoginContext loginContext, Flow flow, Answer answer) {
        return transition(loginContext).answer(flow, answer);
    }

    /** Decides whether the session's login, which this new flow starts with, is enough for the flow's request. */
    public Uni<FlowApi.SessionEvaluation> evaluateSession(LoginContext loginContext, Flow flow) {
        Authentication earlier = requireNonNull(flow.progress().login());
        Optional<Identifier> hinted = Optional.ofNullable(
                        flow.request().presentation().loginHint())
                .map(Identifier::of)
                .map(loginContext.typedIdentifiers()::read);
        return accounts.byId(loginContext.tenant().id(), earlier.userId())
                .map(found -> found.filter(account -> account.status().accepts(earlier)
                        && (account.hasIdentifier(hinted)
                                || hinted.flatMap(hint -> hint.asPhone(
                                                loginContext.tenant().defaultCountry()))
                                        .filter(account.identifiers()::contains)
                                        .isPresent())
                        && account.hasIdentifier(flow.invited())))
                .map(found -> found.map(account -> evaluate(loginContext, flow, account, earlier))
                        .orElseGet(() -> new FlowApi.SessionEvaluation(FlowApi.SessionSufficiency.NOTHING, earlier)));
    }

    private FlowApi.SessionEvaluation evaluate(
            LoginContext loginContext, Flow flow, Account account, Authentication earlier) {
        Authentication login = new ProofRules(account).counted(earlier, loginContext.steps());
        if (ProofRules.evidence(login).isEmpty()) {
            return new FlowApi.SessionEvaluation(FlowApi.SessionSufficiency.NOTHING, earlier);
        }
        Flow counted = flow.with(login);
        return LoginPolicy.next(counted, loginContext.steps(), enrollable, Optional.of(account))
                .map(step -> new FlowApi.SessionEvaluation(whatIsMissing(step), login))
                .orElseGet(() -> new FlowApi.SessionEvaluation(
                        FlowApi.SessionSufficiency.ENOUGH,
                        new OrganizationSelection(counted, account).loginWithOrganization()));
    }

    private static FlowApi.SessionSufficiency whatIsMissing(List<Option> step) {
        if (step.stream().anyMatch(option -> option.method().equals(LoginMethod.ORGANIZATION))) {
            return FlowApi.SessionSufficiency.NEEDS_CHOICE;
        }
        return step.stream().anyMatch(Option::enrols)
                ? FlowApi.SessionSufficiency.NEEDS_ENROLMENT
                : FlowApi.SessionSufficiency.NEEDS_PROOF;
    }

    private Transition transition(LoginContext loginContext) {
        StepBuilder stepBuilder = new StepBuilder(loginContext, handlers, enrollable);
        LoginCompletion completion = new LoginCompletion(loginContext, authorizations);
        return new Transition(
                loginContext,
                stepBuilder,
                accounts,
                ssoDomains,
                completion,
                attempts,
                emails,
                new PasskeyOffer(loginContext, dismissals, stepBuilder, completion));
    }
}
