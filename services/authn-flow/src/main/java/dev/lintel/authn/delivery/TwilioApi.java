package dev.lintel.authn.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.outbound.OutboundHttp;
import io.smallrye.mutiny.Uni;
import java.util.Map;

/** Calls the resources of one Twilio account. */
record TwilioApi(DeliverySettings.Twilio settings, OutboundHttp outbound) {
    String baseUrl() {
        return settings.url().orElse("https://api.twilio.com").replaceFirst("/+$", "");
    }

    String authorization() {
        return OutboundHttp.basic(settings.accountSid(), settings.authToken());
    }

    Uni<OutboundHttp.Reply> get(String resource) {
        return reached(outbound.get(urlOf(resource), Map.of("Authorization", authorization())));
    }

    Uni<OutboundHttp.Reply> post(String resource, Map<String, String> form) {
        return reached(outbound.postForm(urlOf(resource), authorization(), form));
    }

    static JsonNode bodyOf(OutboundHttp.Reply reply) {
        return Json.object(reply.body()).orElseGet(Json.MAPPER::createObjectNode);
    }

    /** Twilio's error replies have a {@code code} and a {@code message}. */
    static String errorOf(OutboundHttp.Reply reply) {
        JsonNode error = bodyOf(reply);
        return "Twilio answered with status " + reply.status()
                + (error.hasNonNull("code") ? " and error " + error.path("code").asText() : "")
                + (error.hasNonNull("message") ? ": " + error.path("message").asText() : ".");
    }

    private String urlOf(String resource) {
        return baseUrl() + "/2010-04-01/Accounts/" + Urls.encode(settings.accountSid()) + resource;
    }

    private static Uni<OutboundHttp.Reply> reached(Uni<OutboundHttp.Reply> call) {
        return call.onFailure().transform(failure -> SendFailure.unreachable("Twilio", failure));
    }

    @Override
    public String toString() {
        return "TwilioApi";
    }
}
