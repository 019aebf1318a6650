package dev.lintel.authn.dialect.headless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.login.Journey;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.BrowserDialect;
import dev.lintel.authn.dialect.InvitationPages;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Invitations;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.authn.engine.runtime.ReturnUrls;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The headless dialect: an action in, a view or a redirect out. */
@Singleton
public final class HeadlessDialect implements BrowserDialect {
    public static final Dialect DIALECT = new Dialect("headless", Dialect.Home.APPS_PAGE, false);

    private static final List<String> TOKENS = List.of("mfaToken", "pendingToken", "consentToken");

    private final FlowRunner flowRunner;
    private final Invitations invitations;

    HeadlessDialect(FlowRunner flowRunner, Invitations invitations) {
        this.flowRunner = flowRunner;
        this.invitations = invitations;
    }

    @Override
    public Dialect dialect() {
        return DIALECT;
    }

    @Override
    public LoginUi loginUi() {
        return LoginUi.HEADLESS;
    }

    @Override
    public boolean startsAtAuthorize(Client client, Set<String> trustedOrigins) {
        return client.rendersLogin(loginUi(), trustedOrigins);
    }

    @Override
    public Optional<InvitationPages> invitationPages() {
        return Optional.of(new HeadlessInvitationPages());
    }

    @Override
    public String pageOf(FlowResult result) {
        return page(result, firstView(result));
    }

    @Override
    public Response respondToReturn(TenantRequest http, FlowResult result) {
        return Replies.redirect(page(
                        result,
                        View.of(result.outcome(), result.outcome() instanceof Outcome.Retry ? View.LOGIN : null)))
                .build();
    }

    /** The reply to {@code /start}. */
    public JsonNode first(FlowResult result) {
        return HeadlessReplies.of(result, firstView(result), Parameters.of(Map.of()));
    }

    Uni<Response> show(TenantRequest http, String requestId) {
        Parameters query = http.query();
        View wanted = query.optional("view").map(View::named).orElse(null);
        return showStep(http, requestId, tokenIn(query))
                .chain(current -> wanted != null
                                && wanted.isEntryView()
                                && current.caller().key() == null
                        ? flowRunner.proceed(current, new Answer.ShowStep(Journey.SIGN_IN))
                        : Unis.just(current))
                .chain(result -> ActionRunner.beginEnrolment(flowRunner, result))
                .map(result ->
                        HeadlessReplies.model(result, wanted == null ? null : wanted.orLoginIfClosed(result), query));
    }

    Uni<Response> act(TenantRequest http, Action action, Parameters body) {

        Optional<String> token = action.token().map(body::required).or(() -> tokenIn(body));
        String requestId = body.optional("requestId")
                .or(() -> token.map(ReturnUrls::flowIdIn))
                .orElseGet(() -> body.required("requestId"));
        return showStep(http, requestId, token)
                .chain(current -> withInvitation(current, action, body))
                .chain(current -> new ActionRunner(flowRunner, current, body).run(action))
                .chain(result -> reply(
                        result.withTypoIn(action::identifierField),
                        action == Action.IDENTIFY && result.hasTypo() ? View.LOGIN : action.onError(),
                        body));
    }

    /** A page that does not ask to show recovery codes expects the next result, and gets the codes beside it. */
    Uni<Response> reply(FlowResult answered, @Nullable View onError, Parameters body) {
        if (answered.asked().isEmpty() || body.optional("showRecoveryCodes").equals(Optional.of("true"))) {
            return ActionRunner.beginEnrolment(flowRunner, answered)
                    .map(result -> HeadlessReplies.reply(result, onError, body, List.of()));
        }
        return flowRunner
                .acknowledgeRecoveryCodes(answered)
                .chain(next -> ActionRunner.beginEnrolment(flowRunner, next.result())
                        .map(result -> HeadlessReplies.reply(result, onError, body, next.codes())));
    }

    /** In another browser, the link only verifies its email address. */
    Uni<Response> followLink(TenantRequest http, Parameters body) {
        Caller caller = Caller.of(http, null, Caller.Via.API_RETURN);
        String token = body.required("token");
        Answer answer = new Answer.Reply(LoginMethod.MAGIC_LINK, new Input.Code(ReturnUrls.secretIn(token)));
        return flowRunner
                .answer(DIALECT, caller, ReturnUrls.flowIdIn(token), answer)
                .onFailure(FlowNotAvailable::isForeign)
                .call(() -> flowRunner.confirmEmail(caller, ReturnUrls.flowIdIn(token), ReturnUrls.secretIn(token)))
                .chain(result -> reply(result, null, body));
    }

    private Uni<FlowResult> showStep(TenantRequest http, String requestId, Optional<String> token) {
        return flowRunner.answer(
                DIALECT,
                Caller.of(http, token.map(ReturnUrls::secretIn).orElse(null), Caller.Via.API),
                requestId,
                new Answer.ShowStep(null));
    }

    private Uni<FlowResult> withInvitation(FlowResult current, Action action, Parameters body) {
        Optional<String> token = body.optional("invitationToken");
        if (token.isEmpty() || current.flow().progress().login() != null) {
            return action == Action.INVITATION_SIGNUP
                            && current.flow().invited().isEmpty()
                    ? Uni.createFrom().failure(Invitation.invalid())
                    : Unis.just(current);
        }
        Invitation attached = current.flow().request().invitation();
        return invitations
                .require(current.tenant().id(), token.get())
                .chain(invitation -> attached != null
                                && attached.id().equals(invitation.id())
                                && (attached.mailed() || !invitation.mailed())
                        ? Unis.just(current)
                        : flowRunner.proceed(current, new Answer.Invite(invitation)));
    }

    /** A sign-up's token holds the flow's key only once its email address is verified, and a code's only after a proof. */
    static Optional<String> tokenIn(Parameters parameters) {
        return parameters.only(TOKENS).values().stream()
                .findFirst()
                .or(() -> parameters.only(List.of("signupToken", "challengeToken")).values().stream()
                        .filter(token -> token.contains("."))
                        .findFirst());
    }

    private static View firstView(FlowResult result) {
        Flow flow = result.flow();
        Optional<View> asked = Optional.ofNullable(
                        flow.request().presentation().parameters().get("view"))
                .map(View::named)
                .filter(View::isEntryView)
                .map(view -> view.orLoginIfClosed(result));
        return View.of(result.outcome(), asked.orElse(flow.invited().isPresent() ? View.INVITE : null));
    }

    private static String page(FlowResult result, View view) {
        ObjectNode model = ViewModel.of(view, result).json();
        Map<String, String> query = new HashMap<>(ViewModel.tokens(view, result));
        query.putAll(Map.of("request", result.flow().id(), "view", view.wireName()));
        Stream.of("error", "info", "email")
                .filter(model::hasNonNull)
                .forEach(name -> query.put(name, model.path(name).asText()));
        Optional.of(model.path("uiContext"))
                .filter(JsonNode::isObject)
                .ifPresent(context -> query.put("ui_context", context.toString()));
        return ReturnUrls.page(result.client(), result.flow(), query);
    }
}
