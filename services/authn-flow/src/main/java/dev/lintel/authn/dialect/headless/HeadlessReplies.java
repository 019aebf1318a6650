package dev.lintel.authn.dialect.headless;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Texts;
import dev.lintel.platform.http.Replies;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes outcomes as the headless API's replies. */
final class HeadlessReplies {
    private HeadlessReplies() {}

    static Response reply(FlowResult result, @Nullable View onError, Parameters body, List<String> recoveryCodes) {
        if (result.outcome() instanceof Outcome.Retry retry && onError == null) {
            Message reason = retry.reason();
            return refusal(reason.text(result.texts()), reason.id().wireName(), null);
        }
        ObjectNode json = of(
                result,
                result.outcome() instanceof Outcome.Retry && onError != null ? onError.orLoginIfClosed(result) : null,
                body);
        if (!recoveryCodes.isEmpty()) {
            json.putPOJO("recoveryCodes", recoveryCodes);
        }
        return Replies.withCookies(
                Replies.json(200, json),
                result.outcome() instanceof Outcome.Finished finished
                        ? finished.answer().cookies()
                        : List.of());
    }

    static ObjectNode of(FlowResult result, @Nullable View wanted, Parameters body) {
        return switch (result.outcome()) {
            case Outcome.Prompting _, Outcome.AskConsent _ ->
                view(ViewModel.of(View.of(result.outcome(), wanted), result)
                        .echoing(body, "email", "displayName", "phoneNumber"));
            case Outcome.Redirect toProvider -> redirect(toProvider.redirect().url());
            case Outcome.Finished finished
            when View.isForDevice(result.flow())
                    && !finished.answer().parameters().isEmpty() ->
                ended(
                        result,
                        finished.answer().parameters().containsKey("error")
                                ? View.DEVICE_DENIED
                                : View.DEVICE_APPROVED);
            // A reset has no request to answer, and ends at the login.
            case Outcome.Finished finished ->
                finished.flow().progress().journey().answersRequest()
                        ? redirect(finished.answer().url())
                        : view(endedAtLogin(result).set("info", result.texts().of("msg_password_changed")));
            case Outcome.Failed failed -> {
                ViewModel model = endedAtLogin(result);
                model.message(failed.reason(), result.texts());
                yield view(model);
            }
        };
    }

    /**
     * Showing a step finishes a flow only if its policy has changed meanwhile. The page then follows the model's {@code
     * returnUrl}.
     */
    static Response model(FlowResult result, @Nullable View wanted, Parameters query) {
        ObjectNode json = of(result, wanted, query);
        ObjectNode model = json.path("viewModel") instanceof ObjectNode rendered
                ? rendered
                : endedAtLogin(result)
                        .set("returnUrl", json.path("redirectUrl"))
                        .json();
        query.only(List.of("error", "info")).forEach(model::put);
        return Replies.withCookies(
                Replies.json(200, model),
                result.outcome() instanceof Outcome.Finished finished
                        ? finished.answer().cookies()
                        : List.of());
    }

    /** For an action that has no view. A typo is also an error on its field. */
    static Response refusal(Message reason, Texts texts, String identifierField) {
        ObjectNode body = error(reason.text(texts), reason.id().wireName());
        if (reason.id().isTypo()) {
            body.putObject("fieldErrors").put(identifierField, reason.text(texts));
        }
        return Replies.json(400, body).build();
    }

    static Response refusal(String message, String code, @Nullable String returnUrl) {
        ObjectNode body = error(message, code);
        return Replies.json(400, returnUrl == null || returnUrl.isEmpty() ? body : body.put("returnUrl", returnUrl))
                .build();
    }

    static ObjectNode ended(FlowResult result, View view) {
        return view(new ViewModel(view, result.tenant(), result.client()));
    }

    private static ObjectNode error(String message, String code) {
        return Json.MAPPER
                .createObjectNode()
                .put("error", "invalid_request")
                .put("message", message)
                .put("code", code);
    }

    private static ViewModel endedAtLogin(FlowResult result) {
        String returnUrl = result.flow().request().presentation().wayBack();
        return new ViewModel(View.LOGIN, result.tenant(), result.client())
                .set("returnUrl", returnUrl.isEmpty() ? null : returnUrl);
    }

    private static ObjectNode view(ViewModel model) {
        return Json.MAPPER
                .createObjectNode()
                .put("type", "view")
                .putNull("redirectUrl")
                .set("viewModel", model.json());
    }

    private static ObjectNode redirect(String url) {
        return Json.MAPPER
                .createObjectNode()
                .put("type", "redirect")
                .put("redirectUrl", url)
                .putNull("viewModel");
    }
}
