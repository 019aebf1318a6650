package dev.lintel.cluster.parity;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import java.util.HashMap;
import java.util.Map;

/** A page that knows no parameter: it sends its query to {@code start}, and after the login to {@code /authorize}. */
final class StepsDriver implements Driver {
    static final String PAGE = "http://localhost:3000/steps";

    @Override
    public String dialect() {
        return "steps";
    }

    @Override
    public String column() {
        return "Steps";
    }

    @Override
    public boolean inBrowser() {
        return true;
    }

    @Override
    public String clientFields() {
        return "login_ui: steps, login_url: '" + PAGE + "'";
    }

    @Override
    public Ending run(Visitor visitor, Map<String, String> request) {
        return visitor.authorize(request);
    }

    static Ending onPage(Visitor visitor, String url) {
        Map<String, String> query = Tab.parametersOf(url);
        Map<String, String> start = new HashMap<>(query);
        start.put("identifier", query.getOrDefault("start_login_hint", visitor.person.name()));
        JsonNode progress = visitor.read(visitor.tab.postJson("/authentication/start", start));
        StepReply login =
                new StepReply(visitor.tab, query, progress.path("session_id").asText(), null);
        while (progress.hasNonNull("next_step")) {
            if (progress.has("redirect_url")) {
                return visitor.browse(progress.path("redirect_url").asText());
            }
            JsonNode reply = visitor.read(answer(visitor, login, progress).reply());
            progress = reply.path("error").asText().equals("invalid_credentials") ? progress : reply;
        }
        JsonNode end = progress.has("error")
                ? progress
                : visitor.read(login.call("complete", Map.of()).reply());
        return end.has("error") ? Ending.refused(end) : visitor.authorize(query);
    }

    private static StepReply answer(Visitor visitor, StepReply login, JsonNode progress) {
        String method = progress.at("/next_methods/0").asText();
        return switch (method) {
            case "password" -> login.by(method, "password", visitor.password());
            case "totp" -> login.by(method, "otp", visitor.person.totp(progress.at("/totp_enrollment/secret")));
            case "organization" -> login.by(method, "organization", visitor.person.organization());
            default -> throw new AssertionError("No answer for " + progress);
        };
    }
}
