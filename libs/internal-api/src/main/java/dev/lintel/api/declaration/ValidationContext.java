package dev.lintel.api.declaration;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import dev.lintel.oauth.Urls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A position in a declaration or a request body. Checks report their problems here and go on, so that one run finds them all. */
public final class ValidationContext {
    private static final int MAX_TEXT = 4096;
    private static final int MAX_METADATA = 16_384;

    private final String pointer;
    private final List<Report.Problem> problems;

    private ValidationContext(String pointer, List<Report.Problem> problems) {
        this.pointer = pointer;
        this.problems = problems;
    }

    /** The top of a file or a body. If this already has problems, it is not safe to read further. */
    public static ValidationContext top(Object declaration) {
        ValidationContext top = new ValidationContext("", new ArrayList<>());
        top.checkValues(Json.MAPPER.valueToTree(declaration));
        return top;
    }

    public ValidationContext at(Object member) {
        return new ValidationContext(
                pointer + "/" + member.toString().replace("~", "~0").replace("/", "~1"), problems);
    }

    /** The problems of the whole file. */
    public List<Report.Problem> problems() {
        return List.copyOf(problems);
    }

    public void problem(String message) {
        problems.add(new Report.Problem(pointer, message));
    }

    public void check(boolean holds, String message) {
        if (!holds) {
            problem(message);
        }
    }

    public String required(@Nullable String value) {
        check(value != null && !value.isBlank(), "is required");
        return requireNonNullElse(value, "");
    }

    public String matching(@Nullable String value, Pattern pattern, String expected) {
        String text = required(value);
        check(text.isBlank() || pattern.matcher(text).matches(), "must be " + expected);
        return text;
    }

    /** Plain http passes only within this machine. */
    public String secureUrl(@Nullable String value) {
        String url = required(value);
        check(
                url.isBlank() || Urls.isSecure(url),
                url.startsWith("https://")
                        ? "must be an https URL with a valid host and port, and no user name or fragment"
                        : "must be an https URL");
        return url;
    }

    public int between(@Nullable Integer value, int fallback, int min, int max) {
        check(value == null || (value >= min && value <= max), "must be from " + min + " to " + max);
        return requireNonNullElse(value, fallback);
    }

    public <T, R> List<R> each(@Nullable List<T> entries, BiFunction<ValidationContext, T, R> read) {
        List<T> present = requireNonNullElse(entries, List.of());
        return IntStream.range(0, present.size())
                .mapToObj(index -> read.apply(at(index), present.get(index)))
                .toList();
    }

    public <T> void forEach(@Nullable List<T> entries, BiConsumer<ValidationContext, T> check) {
        for (int index = 0; entries != null && index < entries.size(); index++) {
            check.accept(at(index), entries.get(index));
        }
    }

    /** Reports each entry of this list whose {@code member} repeats an earlier one's. */
    public <T> List<T> unique(List<T> entries, String member, Function<T, @Nullable String> key) {
        Set<String> seen = new HashSet<>();
        for (int index = 0; index < entries.size(); index++) {
            String value = key.apply(entries.get(index));
            at(index).at(member).check(value == null || value.isEmpty() || seen.add(value), "is declared twice");
        }
        return entries;
    }

    private void checkValues(JsonNode node) {
        if (pointer.endsWith("metadata") && !pointer.matches(".*/(claims|mapping|group_roles)/.*")) {
            check(Json.isStorable(node) && node.toString().length() <= MAX_METADATA, "is too large or is not text");
            return;
        }
        check(!node.isNull(), "is empty");
        if (node.isTextual()) {
            check(node.asText().length() <= MAX_TEXT && Text.isStorable(node.asText()), "is too long or is not text");
        }
        node.properties().forEach(member -> at(member.getKey()).checkValues(member.getValue()));
        for (int index = 0; node.isArray() && index < node.size(); index++) {
            at(index).checkValues(node.get(index));
        }
    }
}
