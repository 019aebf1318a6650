package dev.lintel.authn.dialect.steps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.login.StepPageQuery;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.BrowserDialect;
import dev.lintel.authn.dialect.InvitationPages;
import dev.lintel.authn.dialect.RequestedConnection;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.CompletedLogins;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.authn.engine.runtime.ReturnUrls;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The step dialect. Its logins end in a session, for which the page then fetches a code from {@code /authorize}. */
@Singleton
public final class StepsDialect implements BrowserDialect {
    private static final Dialect DIALECT = new Dialect("steps", Dialect.Home.LINTELS_PAGES, false);

    private static final List<String> REPEATED =
            List.of("client_id", "redirect_uri", "response_type", "scope", "code_challenge", "code_challenge_method");

    private final FlowRunner flowRunner;
    private final CompletedLogins completedLogins;

    StepsDialect(FlowRunner flowRunner, CompletedLogins completedLogins) {
        this.completedLogins = completedLogins;
        this.flowRunner = flowRunner;
    }

    @Override
    public Dialect dialect() {
        return DIALECT;
    }

    @Override
    public LoginUi loginUi() {
        return LoginUi.STEPS;
    }

    /** A client of the step API sends its user to {@code /authorize} only for what that API cannot do. */
    @Override
    public boolean startsAtAuthorize(Client client, Set<String> trustedOrigins) {
        return false;
    }

    @Override
    public Optional<InvitationPages> invitationPages() {
        return Optional.empty();
    }

    @Override
    public String pageOf(FlowResult result) {
        Map<String, String> query =
                StepPageQuery.of(result.flow().request().presentation().parameters());
        query.put("session_id", StepProgress.SESSION_PREFIX + result.flow().id());
        if (result.outcome() instanceof Outcome.Retry retry) {
            query.put("error", retry.reason().text(result.texts()));
        } else if (result.outcome() instanceof Outcome.Ask ask
                && !ask.messages().isEmpty()) {
            query.put("info", ask.messages().getFirst().text(result.texts()));
        }
        return ReturnUrls.page(result.client(), result.flow(), query);
    }

    @Override
    public Response respondToReturn(TenantRequest http, FlowResult result) {
        return Replies.redirect(pageOf(result)).build();
    }

    public Uni<JsonNode> start(Caller caller, LoginRequest request, Identifier identifier) {
        return flowRunner
                .start(caller, Flow.of(request.requestId(), DIALECT, request, null))
                .chain(started -> flowRunner.proceed(started, new Answer.SetIdentifier(identifier, null)))
                .chain(named ->
                        named.hasTypo() ? Unis.just(typoIn((Outcome.Retry) named.outcome())) : firstProgress(named));
    }

    private Uni<JsonNode> firstProgress(FlowResult named) {
        return RequestedConnection.select(flowRunner, named)
                .chain(this::renewPasskey)
                .map(result -> StepProgress.of(result, "pending")
                        .putPOJO(
                                "available_methods",
                                result.flow().progress().realm() == null
                                        ? StepMethod.namesOf(result.client().loginSteps().methods().stream())
                                        : List.of(StepMethod.SSO.wireName())));
    }

    Uni<Response> status(TenantRequest http) {
        return showStep(http, http.query())
                .chain(this::renewPasskey)
                .map(result -> Replies.json(StepProgress.of(result, "pending")))
                .onFailure(FlowNotAvailable.class)
                .recoverWithUni(() -> completedLogins
                        .stepsOf(http, flowIdIn(http.query()))
                        .map(steps -> Replies.json(StepProgress.completed(flowIdIn(http.query()), steps))));
    }

    Uni<Response> authenticate(TenantRequest http, Parameters body) {
        StepMethod method = StepMethod.named(body.required("method"));
        return showStep(http, body)
                .chain(current ->
                        answer(current, method.read(body, current.step().orElseThrow(StepError::unsupported))));
    }

    /** If the code was right and only its sign-up failed, the same call tries the sign-up again. */
    Uni<Response> verifyOtp(TenantRequest http, Parameters body) {
        Input code = new Input.Code(body.required("otp"));
        return showStep(http, body)
                .chain(current -> answer(
                        current,
                        current.prompt(Prompt.Code.class)
                                .map(sent -> new Answer.Reply(sent.method(), code))
                                .or(() -> signUp(current))
                                .orElseThrow(() -> StepError.invalid("No code has been sent for this step."))));
    }

    /** A repeated call gets the same reply, without the session's cookie. */
    Uni<Response> complete(TenantRequest http, Parameters body) {
        Map<String, String> reply = Map.of("session_id", body.required("session_id"), "status", "completed");
        return showStep(http, body)
                .chain(current -> flowRunner.proceed(current, new Answer.Consent(true)))
                .map(StepsDialect::unlessFailed)
                .chain(end -> {
                    if (!(end.outcome() instanceof Outcome.Finished finished)) {
                        throw StepError.stepsRemaining();
                    }
                    return completedLogins
                            .remember(end.flow(), StepProgress.completedSteps(end))
                            .replaceWith(finished.answer().cookies());
                })
                .onFailure(FlowNotAvailable.class)
                .recoverWithUni(
                        () -> completedLogins.stepsOf(http, flowIdIn(body)).replaceWith(List.<String>of()))
                .map(cookies -> Replies.withCookies(Replies.json(200, reply), cookies));
    }

    /** With {@code signup_by_code}, a code may prove an identifier that has no account. The wire format has no form to show then. */
    private static Optional<Answer.Reply> signUp(FlowResult result) {
        Identifier verified = result.flow().progress().verified();
        if (verified == null) {
            return Optional.empty();
        }
        return result.step().stream()
                .flatMap(step -> step.offers().stream())
                .filter(offer -> offer.prompt() instanceof Prompt.SignUp)
                .findFirst()
                .map(offer ->
                        new Answer.Reply(offer.method(), new Input.SignUp(verified, null, Input.Details.named(null))));
    }

    /** Sending a code or leaving for a provider leaves the status {@code pending}. Recovery codes are returned once. */
    private Uni<Response> answer(FlowResult current, Answer.Reply reply) {
        return flowRunner
                .proceed(current, reply)
                .chain(answered -> answered.asked()
                        .flatMap(_ -> signUp(answered))
                        .map(form -> flowRunner.proceed(answered, form))
                        .orElseGet(() -> Unis.just(answered)))
                .map(StepsDialect::unlessFailed)
                .chain(answered -> {
                    if (answered.outcome() instanceof Outcome.Retry retry) {
                        throw StepError.of(retry.reason(), answered.texts());
                    }
                    String status =
                            answered.flow().progress().equals(current.flow().progress()) ? "pending" : "success";
                    return flowRunner.acknowledgeRecoveryCodes(answered).map(next -> {
                        ObjectNode json = StepProgress.of(unlessFailed(next.result()), status);
                        return Replies.json(
                                next.codes().isEmpty() ? json : json.putPOJO("recovery_codes", next.codes()));
                    });
                });
    }

    /** Issues a new passkey challenge, unless a sent code is awaited: that option must stay selected. */
    private Uni<FlowResult> renewPasskey(FlowResult result) {
        boolean due = result.prompt(Prompt.Code.class).isEmpty()
                && result.step()
                        .flatMap(step -> step.offer(LoginMethod.PASSKEY))
                        .filter(offer -> offer.option().purpose() == Option.Purpose.PROVE)
                        .isPresent();
        return due
                ? flowRunner.proceed(result, new Answer.Reply(LoginMethod.PASSKEY, new Input.Resend()))
                : Unis.just(result);
    }

    /** The caller counts as a page, because the flow's id is in URLs and must be useless without the cookie. */
    private Uni<FlowResult> showStep(TenantRequest http, Parameters parameters) {

        return flowRunner
                .answer(
                        DIALECT,
                        Caller.of(http, null, Caller.Via.PAGE),
                        flowIdIn(parameters),
                        new Answer.ShowStep(null))
                .map(StepsDialect::unlessFailed)
                .invoke(current -> {
                    Map<String, String> first =
                            current.flow().request().presentation().parameters();
                    parameters.only(REPEATED).forEach((name, value) -> {
                        if (!value.equals(first.get(name))) {
                            throw OAuthError.INVALID_REQUEST.because(name + " differs from the one at the start.");
                        }
                    });
                });
    }

    /** An error cannot cross the internal API, so the authorize service throws it. Its description is ASCII, so English. */
    private static JsonNode typoIn(Outcome.Retry retry) {
        return Json.MAPPER
                .createObjectNode()
                .put(FlowApi.StepsStart.REFUSAL, "identifier: " + retry.reason().text(Texts.preferring()));
    }

    private static FlowResult unlessFailed(FlowResult result) {
        if (result.outcome() instanceof Outcome.Failed failed) {
            throw StepError.of(failed.reason(), result.texts());
        }
        return result;
    }

    private static String flowIdIn(Parameters parameters) {
        return parameters.required("session_id").replaceFirst("^" + StepProgress.SESSION_PREFIX, "");
    }
}
