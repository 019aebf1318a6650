package dev.lintel.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** In a text, {@code {name}} is a value, and {@code {name|one|other}} is the first word if that value is 1, or else the second. */
final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)(?:\\|([^{}|]*)\\|([^{}|]*))?}");

    /** Without one of these values, a text would be useless, or would no longer warn. */
    private static final Set<String> ESSENTIAL =
            Set.of("code", "secret", "recoveryCodes", "organizations", "userCode", "host", "description");

    private Placeholders() {}

    /** Fills each placeholder once, so a value that holds braces stays as it is. */
    static String fill(String text, Map<String, String> values) {
        return PLACEHOLDER.matcher(text).replaceAll(found -> {
            String value = values.getOrDefault(found.group(1), "");
            return Matcher.quoteReplacement(found.group(2) == null ? value : found.group(value.equals("1") ? 2 : 3));
        });
    }

    static Set<String> namesIn(String text) {
        return PLACEHOLDER
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** What is wrong with a text that replaces the built-in English one. */
    static List<String> problems(String key, String text, String english) {
        Set<String> known = namesIn(english);
        known.addAll(alwaysKnown(key));
        List<String> problems = new ArrayList<>();
        for (String name : namesIn(text)) {
            if (!known.contains(name)) {
                problems.add("%s cannot use {%s}. Its placeholders: %s."
                        .formatted(key, name, known.isEmpty() ? "none" : "{" + String.join("}, {", known) + "}"));
            }
        }
        for (String name : namesIn(english)) {
            if (ESSENTIAL.contains(name) && !text.contains("{" + name + "}")) {
                problems.add("%s must contain {%s}.".formatted(key, name));
            }
        }
        String rest = PLACEHOLDER.matcher(text).replaceAll("");
        if (rest.contains("{") || rest.contains("}")) {
            problems.add(key + " has a brace that is not part of a placeholder.");
        }
        return problems;
    }

    private static Set<String> alwaysKnown(String key) {
        if (key.matches("(code|link|mail)\\..+")) {
            return Set.of("tenant", "client", "minutes");
        }
        return key.matches("screen\\..+\\.(title|text)") ? Set.of("client") : Set.of();
    }
}
