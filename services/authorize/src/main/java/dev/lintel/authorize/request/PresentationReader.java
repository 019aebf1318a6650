package dev.lintel.authorize.request;

import dev.lintel.api.login.LoginRequest;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Texts;
import java.util.List;
import java.util.Map;

/** Reads the parameters that only change how a login looks. */
final class PresentationReader {
    /** The parameters that an app's own login page is given. */
    private static final List<String> PASSED_ON = List.of(
            "client_id",
            "redirect_uri",
            "response_type",
            "response_mode",
            "scope",
            "code_challenge",
            "code_challenge_method",
            "state",
            "nonce",
            "audience",
            "resource",
            "acr_values",
            "organization",
            "ui_locales",
            "max_age",
            "prompt",
            "enroll",
            "claims",
            "connection",
            "dpop_jkt",
            "view",
            "ui_context");

    private PresentationReader() {}

    static LoginRequest.Presentation of(
            IncomingRequest request, String requestId, Callback callback, List<String> scopes) {
        Parameters parameters = request.parameters();
        Texts texts = Texts.preferring(
                parameters.optional("ui_locales").orElse(null), request.tenant().defaultLanguage());
        String returnUrl = callback.mode().needsPage()
                ? request.tenant().urlOf(Endpoint.RESUME) + "?cancel=1&state=" + requestId
                : callback.url(callback.unfinished());
        Map<String, String> passedOn = parameters.only(PASSED_ON);
        if (request.context().goal() instanceof Goal.Device device) {
            passedOn.put("user_code", device.userCode());
        }
        return new LoginRequest.Presentation(
                texts.language(), parameters.optional("login_hint").orElse(null), returnUrl, scopes, passedOn);
    }
}
