package dev.lintel.api.login;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The authorization request as a page of the step API holds it. The page sends its query to {@code start}, and after the login
 * to {@code /authorize} again. A demand that would force another login there gets a prefix, under which only {@code start} reads it.
 */
public final class StepPageQuery {
    private static final String PREFIX = "start_";
    private static final String PROMPT = "prompt";
    private static final String CONSENT = "consent";
    private static final List<String> MET_BY_THE_LOGIN = List.of("max_age", "login_hint", "enroll");

    private StepPageQuery() {}

    /** {@code prompt=consent} keeps its name, because consent is asked after the login. */
    public static Map<String, String> of(Map<String, String> request) {
        Map<String, String> query = new LinkedHashMap<>(request);
        MET_BY_THE_LOGIN.forEach(name -> move(query, name, PREFIX + name));
        String prompt = query.getOrDefault(PROMPT, "");
        if (!prompt.equals(CONSENT)) {
            move(query, PROMPT, PREFIX + PROMPT);
        }
        if (List.of(prompt.split(" ")).contains(CONSENT)) {
            query.put(PROMPT, CONSENT);
        }
        return query;
    }

    /** The request, with every demand under its own name again. */
    public static Map<String, String> request(Map<String, String> query) {
        Map<String, String> request = new LinkedHashMap<>(query);
        MET_BY_THE_LOGIN.forEach(name -> move(request, PREFIX + name, name));
        String prompt = request.remove(PREFIX + PROMPT);
        if (prompt != null) {
            request.merge(PROMPT, prompt, (kept, moved) -> kept + " " + moved);
        }
        return request;
    }

    private static void move(Map<String, String> parameters, String from, String to) {
        String value = parameters.remove(from);
        if (value != null) {
            parameters.put(to, value);
        }
    }
}
