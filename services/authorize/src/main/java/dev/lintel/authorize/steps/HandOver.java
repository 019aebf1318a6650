package dev.lintel.authorize.steps;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Journey;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.organization.Invitation;
import dev.lintel.authorize.request.PromptParameters;
import dev.lintel.authorize.request.PushedRequests;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Urls;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Which requests of a step client the hosted pages serve, because its page could not meet them. */
final class HandOver {
    private static final String LOGIN_UI = "login_ui";
    private static final String HOSTED = "hosted";

    private HandOver() {}

    /**
     * A page need not know invitations, enrolment or providers, so {@code /authorize} does not leave them to it. Nor can a page
     * repeat a pushed request, whose {@code request_uri} may expire during the login.
     */
    static boolean atAuthorize(Client client, Parameters sent, LoginRequest request) {
        return atStart(sent, request)
                || request.invitation() != null
                || request.demands().enrol() != null
                || PushedRequests.areReferredTo(sent)
                || PromptParameters.read(client, sent).connection().isPresent();
    }

    /** The wire format has no place for a sign-up form or a reset. A page may also ask for the hosted pages itself. */
    static boolean atStart(Parameters sent, LoginRequest request) {
        Invitation invitation = request.invitation();
        return request.journey() != Journey.SIGN_IN
                || (invitation != null && !invitation.hasAccount())
                || sent.optional(LOGIN_UI).equals(Optional.of(HOSTED));
    }

    /** A progress object with no session. The page follows its {@code redirect_url}, as it does to a provider. */
    static ObjectNode reply(Tenant tenant, Parameters sent) {
        Map<String, String> query = new LinkedHashMap<>(sent.all());
        Optional.ofNullable(query.remove("identifier")).ifPresent(name -> query.put("login_hint", name));
        query.put(LOGIN_UI, HOSTED);
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("status", "pending")
                .put("required_steps", 1)
                .put("completed_steps", 0)
                .put("remaining_steps", 1)
                .put("next_step", 1)
                .put("redirect_url", Urls.withQuery(tenant.urlOf(Endpoint.AUTHORIZE), query));
        json.putArray("available_methods");
        json.putArray("next_methods");
        return json;
    }
}
