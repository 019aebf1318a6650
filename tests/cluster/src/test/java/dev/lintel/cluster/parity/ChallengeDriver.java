package dev.lintel.cluster.parity;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.Lintel;
import java.util.HashMap;
import java.util.Map;

/** Fills in the fields of each reply's first prompt. A later request of the same visitor is a step-up. */
final class ChallengeDriver implements Driver {
    @Override
    public String dialect() {
        return "challenge";
    }

    @Override
    public String column() {
        return "Challenge";
    }

    @Override
    public boolean inBrowser() {
        return false;
    }

    @Override
    public String clientFields() {
        return "login_ui: hosted";
    }

    @Override
    public Ending run(Visitor visitor, Map<String, String> request) {
        JsonNode reply = send(visitor, request);
        while (reply.has("prompts")) {
            JsonNode prompt = reply.at("/prompts/0");
            Map<String, String> fields =
                    new HashMap<>(Map.of("method", prompt.path("method").asText()));
            prompt.path("fields").forEach(name -> fields.put(name.asText(), answer(visitor, name.asText(), prompt)));
            reply = send(visitor, fields);
        }
        if (reply.has("request_uri")) {
            visitor.route = "browser";
            visitor.authSession = null;
            return visitor.authorize(Map.of(
                    "client_id",
                    visitor.app.id(),
                    "request_uri",
                    reply.path("request_uri").asText()));
        }
        return reply.has("error") ? Ending.refused(reply) : Ending.of("code", reply.path("authorization_code"));
    }

    private static JsonNode send(Visitor visitor, Map<String, String> fields) {
        if (visitor.authSession != null) {
            fields.put("auth_session", visitor.authSession);
        }
        JsonNode reply = visitor.read(Lintel.http().formParams(fields).post(ChallengeReply.PATH));
        visitor.authSession = reply.path("auth_session").textValue();
        return reply;
    }

    private static String answer(Visitor visitor, String field, JsonNode prompt) {
        Person person = visitor.person;
        return switch (field) {
            case "username", "email", "phone_number" -> person.name();
            case "password", "new_password" -> visitor.password();
            case "otp" ->
                prompt.path("method").asText().equals("totp") ? person.totp(prompt.path("secret")) : person.sentCode();
            case "chosen_organization" -> person.organization();
            case "saved" -> "yes";
            default -> throw new AssertionError("No answer for " + field);
        };
    }
}
