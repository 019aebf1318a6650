package dev.lintel.cluster.parity;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.oauth.Parameters;
import java.util.HashMap;
import java.util.Map;

/** Fills in the required params of each step's first authenticator. */
final class NativeDriver implements Driver {
    @Override
    public String dialect() {
        return "app-native";
    }

    @Override
    public String column() {
        return "Native";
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
        request.put("response_mode", "direct");
        JsonNode reply = visitor.read(Lintel.http().formParams(request).post("/oauth2/authorize"));
        while (reply.has("nextStep")) {
            JsonNode asked = reply.at("/nextStep/authenticators/0");
            JsonNode data = asked.at("/metadata/additionalData");
            if (data.has("redirectUrl")) {
                return Ending.at(data.path("redirectUrl").asText());
            }
            Map<String, String> params = new HashMap<>();
            asked.path("requiredParams")
                    .forEach(name -> params.put(name.asText(), answer(visitor, name.asText(), data)));
            reply = visitor.read(visitor.tab.postJson(
                    "/oauth2/authn",
                    Map.of(
                            "flowId",
                            reply.path("flowId"),
                            "selectedAuthenticator",
                            Map.of("authenticatorId", asked.path("authenticatorId"), "params", params))));
        }
        return reply.has("authData")
                ? new Ending(
                        Parameters.fromJson(reply.withObjectProperty("authData"))
                                .all(),
                        "")
                : Ending.refused(reply);
    }

    private static String answer(Visitor visitor, String param, JsonNode data) {
        Person person = visitor.person;
        return switch (param) {
            case "username", "email", "phoneNumber" -> person.name();
            case "password" -> visitor.password();
            case "OTPCode", "OTPcode" -> person.sentCode();
            case "token" -> person.totp(data.path("secret"));
            case "organization" -> person.organization();
            case "saved" -> "yes";
            default -> throw new AssertionError("No answer for " + param);
        };
    }
}
