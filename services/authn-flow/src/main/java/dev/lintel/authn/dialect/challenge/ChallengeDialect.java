package dev.lintel.authn.dialect.challenge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.RequestedConnection;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The dialect of the authorization challenge endpoint. The authorize service has checked who is asking. */
@Singleton
public final class ChallengeDialect {
    private static final Dialect DIALECT = new Dialect("challenge", Dialect.Home.APP, true);

    private final FlowRunner flowRunner;

    ChallengeDialect(FlowRunner flowRunner) {
        this.flowRunner = flowRunner;
    }

    public Uni<FlowApi.ChallengeReply> answer(Tenant tenant, FlowApi.ChallengeRequest request) {
        Caller caller = new Caller(tenant, request.clientAddress(), request.browser(), null, Caller.Via.API);
        FlowApi.BrowserStart start = request.start();
        Uni<FlowResult> loaded = start == null
                ? flowRunner.answer(DIALECT, caller, request.flowId(), new Answer.ShowStep(null))
                : flowRunner
                        .start(caller, Flow.of(request.flowId(), DIALECT, start.request(), start.earlier()))
                        .chain(started -> RequestedConnection.select(flowRunner, started));
        return loaded.chain(current -> current.step()
                        .map(step -> new AnswerReader(Parameters.of(request.fields()), current, step))
                        .flatMap(reader -> reader.answer()
                                .map(answer -> flowRunner
                                        .proceed(current, answer)
                                        .map(next -> next.withTypoIn(reader::identifierField))))
                        .orElseGet(() -> Unis.just(current)))
                .map(ChallengeDialect::reply)
                .onFailure(FlowNotAvailable.class)
                .recoverWithItem(() ->
                        new FlowApi.ChallengeReply(FlowApi.ChallengeReply.Kind.GONE, Json.MAPPER.createObjectNode()));
    }

    private static FlowApi.ChallengeReply reply(FlowResult result) {
        ObjectNode body = Json.MAPPER.createObjectNode();
        Texts texts = result.texts();
        return switch (result.outcome()) {
            case Outcome.Prompting asked -> {
                Stream.concat(asked.step().selectedOffer().stream(), asked.step().offers().stream())
                        .distinct()
                        .forEach(offer -> body.withArrayProperty("prompts").add(PromptWriter.describe(offer)));
                body.putPOJO(
                        "messages",
                        asked.messages().stream()
                                .map(message -> Map.of(
                                        "id",
                                        message.id().wireName(),
                                        "type",
                                        message.id().isError() ? "error" : "info",
                                        "text",
                                        message.text(texts),
                                        "context",
                                        message.context()))
                                .toList());
                yield new FlowApi.ChallengeReply(
                        FlowApi.ChallengeReply.Kind.PROMPT,
                        body.put(
                                "error_description",
                                asked instanceof Outcome.Retry
                                        ? "The answer was refused. See messages."
                                        : "Answer one of the prompts."));
            }
            case Outcome.Redirect toProvider ->
                new FlowApi.ChallengeReply(FlowApi.ChallengeReply.Kind.TO_WEB, hints(body, result, toProvider));
            case Outcome.AskConsent _ -> new FlowApi.ChallengeReply(FlowApi.ChallengeReply.Kind.TO_WEB, body);
            case Outcome.Finished finished ->
                new FlowApi.ChallengeReply(
                        FlowApi.ChallengeReply.Kind.CODE,
                        body.put(
                                "authorization_code",
                                finished.answer().parameters().get("code")));
            case Outcome.Failed failed ->
                new FlowApi.ChallengeReply(
                        FlowApi.ChallengeReply.Kind.FAILED,
                        body.put("error_description", failed.reason().text(Texts.builtInEnglish()))
                                .put("code", failed.reason().id().wireName()));
        };
    }

    /** Parameters for the request in the browser, so that the user need not choose again. */
    private static ObjectNode hints(ObjectNode body, FlowResult result, Outcome.Redirect toProvider) {
        String connection = toProvider.redirect().provider().name();
        Optional.ofNullable(result.flow().progress().claimed()).ifPresent(name -> body.put("login_hint", name.value()));
        return result.client().loginSteps().methods().contains(LoginMethod.connection(connection))
                ? body.put("connection", connection)
                : body;
    }
}
