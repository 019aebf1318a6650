package dev.lintel.cluster.parity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.oauth.Json;
import java.util.HashMap;
import java.util.Map;

/** Fills in the required fields of each hosted screen. */
final class ScreensDriver implements Driver {
    @Override
    public String dialect() {
        return "screens";
    }

    @Override
    public String column() {
        return "Hosted";
    }

    @Override
    public boolean inBrowser() {
        return true;
    }

    @Override
    public String clientFields() {
        return "login_ui: hosted";
    }

    @Override
    public Ending run(Visitor visitor, Map<String, String> request) {
        return visitor.authorize(request);
    }

    static Ending onPage(Visitor visitor, String url) {
        JsonNode reply = visitor.read(ScreenReply.at(visitor.tab, url).reply());
        while (reply.has("screen")) {
            JsonNode screen = reply.path("screen");
            Map<String, String> data = new HashMap<>();
            screen.path("components")
                    .valueStream()
                    .filter(component -> component.path("required").asBoolean())
                    .map(component -> component.path("id").asText())
                    .forEach(field -> data.put(field, answer(visitor, field, screen)));
            reply = visitor.read(visitor.tab.postJson(screen.path("action").asText(), Map.of("data", data)));
        }
        return reply.has("redirect") ? visitor.browse(reply.path("redirect").asText()) : Ending.refused(reply);
    }

    private static String answer(Visitor visitor, String field, JsonNode screen) {
        Person person = visitor.person;
        return switch (field) {
            case "username", "email", "phone_number" -> person.name();
            case "password" -> visitor.password();
            case "re_password", "confirm_password" -> person.password();
            case "code" ->
                screen.path("name").asText().contains("totp") ? person.totp(secretOn(screen)) : person.sentCode();
            case "organization" -> person.organization();
            default -> throw new AssertionError("No answer for " + field + " on " + screen);
        };
    }

    private static JsonNode secretOn(JsonNode screen) {
        return screen.path("components")
                .valueStream()
                .filter(component -> component.path("id").asText().equals("secret"))
                .<JsonNode>map(component -> TextNode.valueOf(
                        component.at("/config/content").asText().replaceAll("<[^>]+>", "")))
                .findFirst()
                .orElseGet(Json.MAPPER::missingNode);
    }
}
