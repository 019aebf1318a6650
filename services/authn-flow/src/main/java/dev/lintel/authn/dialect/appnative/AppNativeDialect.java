package dev.lintel.authn.dialect.appnative;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.authn.dialect.RequestedConnection;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.oauth.AppNativeError;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.pages.Texts;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The app-native dialect: turns outcomes into its replies. */
@Singleton
public final class AppNativeDialect {
    private static final Dialect DIALECT = new Dialect("app-native", Dialect.Home.APP, true);

    private final FlowRunner flowRunner;

    AppNativeDialect(FlowRunner flowRunner) {
        this.flowRunner = flowRunner;
    }

    public Uni<JsonNode> start(Caller caller, LoginRequest request) {
        return flowRunner
                .start(caller, Flow.of(UUID.randomUUID().toString(), DIALECT, request, null))
                .chain(started -> RequestedConnection.select(flowRunner, started))
                .map(AppNativeDialect::reply)
                .map(Json.MAPPER::valueToTree);
    }

    Uni<Wire.Reply> answer(TenantRequest http, String flowId, Submission sent) {
        Caller caller = Caller.app(http);
        Uni<FlowResult> result = sent.isSignUp()
                ? flowRunner
                        .answer(DIALECT, caller, flowId, new Answer.ShowStep(null))
                        .chain(current -> flowRunner.proceed(current, sent.signUpAt(current)))
                : flowRunner.answer(DIALECT, caller, flowId, sent.answer());
        return result.onFailure(FlowNotAvailable.class)
                .transform(notAvailable -> notAvailable.reason() == FlowNotAvailable.Reason.EXPIRED
                        ? AppNativeError.EXPIRED.because("The login took too long. Start again.")
                        : AppNativeError.UNKNOWN_FLOW.because("The flowId is unknown, or its flow has ended."))
                .map(answered -> reply(answered.withTypoIn(sent::identifierParam)));
    }

    private static Wire.Reply reply(FlowResult result) {
        if (result.wasNotOffered()) {
            throw AppNativeError.NOT_OFFERED.because("This step does not offer that authenticator.");
        }
        return switch (result.outcome()) {
            case Outcome.Ask ask ->
                prompting(result, Wire.Status.INCOMPLETE, ask.step().prompts(), ask.messages());
            case Outcome.Retry retry ->
                prompting(result, Wire.Status.FAIL_INCOMPLETE, retry.step().prompts(), retry.messages());
            case Outcome.Redirect toProvider ->
                prompting(result, Wire.Status.INCOMPLETE, List.of(toProvider.redirect()), List.of());
            case Outcome.Finished finished ->
                new Wire.Completed(
                        result.flow().id(),
                        Wire.Status.SUCCESS_COMPLETED,
                        finished.answer().parameters());
            case Outcome.AskConsent _ ->
                throw AppNativeError.FAILED.because(
                        OAuthError.CONSENT_REQUIRED, "Consent can be given only in a browser.");
            // In English, because an error's description is ASCII.
            case Outcome.Failed(Flow _, Message reason) ->
                throw AppNativeError.FAILED.because(
                        OAuthError.ACCESS_DENIED,
                        reason.id().wireName() + " - "
                                + Texts.builtInEnglish().of(reason.id().wireName(), reason.context()));
        };
    }

    private static Wire.Reply prompting(
            FlowResult result, Wire.Status status, List<Prompt> prompts, List<Message> messages) {
        Texts texts = result.texts();
        List<Wire.Note> notes = Stream.concat(
                        messages.stream()
                                .map(message -> Wire.Note.of(
                                        texts,
                                        message.id().isError(),
                                        message.id().wireName(),
                                        message.context())),
                        prompts.stream().flatMap(prompt -> AuthenticatorEntries.instruction(texts, prompt).stream()))
                .toList();
        List<Wire.Entry> entries = AuthenticatorEntries.of(
                prompts,
                result.step().stream()
                        .flatMap(asked -> asked.offers().stream())
                        .map(Step.Offer::option)
                        .toList());
        Wire.Step step = new Wire.Step(
                entries.size() == 1 ? "AUTHENTICATOR_PROMPT" : "MULTI_OPTIONS_PROMPT",
                entries.stream().map(entry -> entry.labelled(texts)).toList(),
                notes);
        return new Wire.Prompting(
                result.flow().id(),
                status,
                "AUTHENTICATION",
                step,
                List.of(new Wire.Link("authentication", result.tenant().urlOf(Endpoint.AUTHN), "POST")));
    }
}
