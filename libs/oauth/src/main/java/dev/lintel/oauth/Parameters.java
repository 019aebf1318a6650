package dev.lintel.oauth;

import static dev.lintel.oauth.OAuthError.INVALID_REQUEST;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parameters of an OAuth request, from a query, a form or a JSON object. */
public final class Parameters {
    private static final int MAX_COUNT = 100;
    private static final int MAX_LENGTH = 16_384;

    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<String> repeated = new HashSet<>();

    /** The members of a JSON body that were objects or lists. */
    private final Set<String> structured = new HashSet<>();

    /** Those of them that fail when they are read. */
    private final Set<String> notText = new HashSet<>();

    private Parameters() {}

    public static Parameters fromBody(@Nullable String contentType, byte[] body) {
        if (body.length == 0) {
            return new Parameters();
        }
        String mediaType =
                contentType == null ? "" : contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        return switch (mediaType) {
            case "application/x-www-form-urlencoded" -> fromForm(new String(body, UTF_8));
            case "application/json" ->
                fromJson(Json.object(body)
                        .orElseThrow(
                                () -> INVALID_REQUEST.because("The body is not a JSON object of at most 32 levels.")));
            default ->
                throw INVALID_REQUEST.because(
                        "Send the body as application/x-www-form-urlencoded or application/json.");
        };
    }

    public static Parameters fromForm(String form) {
        Parameters parameters = new Parameters();
        for (String pair : form.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            parameters.add(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "");
        }
        return parameters;
    }

    /** Numbers and booleans count as their text, a list of values as a repeated parameter. */
    public static Parameters fromJson(ObjectNode object) {
        Parameters parameters = new Parameters();
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            if (member.getValue().isContainerNode()) {
                parameters.structured.add(member.getKey());
            }
            Iterable<JsonNode> values = member.getValue().isArray() ? member.getValue() : List.of(member.getValue());
            for (JsonNode value : values) {
                parameters.add(
                        member.getKey(), value.isNull() ? "" : value.isValueNode() ? value.asText() : value.toString());
            }
        }
        return parameters;
    }

    public static Parameters of(Map<String, String> values) {
        Parameters parameters = new Parameters();
        values.forEach(parameters::add);
        return parameters;
    }

    /** A copy with this parameter set. */
    public Parameters with(String name, String value) {
        Parameters copy = copy();
        copy.values.put(name, value);
        return copy;
    }

    /** A copy in which reading an object or a list fails, except under these names. */
    public Parameters textExcept(String... names) {
        Parameters copy = copy();
        copy.notText.addAll(structured);
        Arrays.stream(names).forEach(copy.notText::remove);
        return copy;
    }

    private Parameters copy() {
        Parameters copy = new Parameters();
        copy.values.putAll(values);
        copy.repeated.addAll(repeated);
        copy.structured.addAll(structured);
        copy.notText.addAll(notText);
        return copy;
    }

    public Optional<String> optional(String name) {
        if (notText.contains(name)) {
            throw INVALID_REQUEST.because("The parameter " + name + " must be text.");
        }
        // RFC 6749 §3.1: no parameter twice. Checked on reading, because unknown parameters must be ignored.
        if (repeated.contains(name)) {
            throw INVALID_REQUEST.because("The parameter " + name + " is repeated.");
        }
        return Optional.ofNullable(values.get(name));
    }

    public String required(String name) {
        return optional(name).orElseThrow(() -> INVALID_REQUEST.because("The parameter " + name + " is missing."));
    }

    /** All parameters. Fails if any is repeated. */
    public Map<String, String> all() {
        repeated.forEach(this::optional);
        return Collections.unmodifiableMap(values);
    }

    /** Those of the named parameters that are present. */
    public Map<String, String> only(List<String> names) {
        Map<String, String> present = new LinkedHashMap<>();
        names.forEach(name -> optional(name).ifPresent(value -> present.put(name, value)));
        return present;
    }

    /** The words of a space-delimited parameter. */
    public List<String> words(String name) {
        return optional(name).stream()
                .flatMap(value -> Arrays.stream(value.split(" +")))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    /** Percent-decoding as forms do it (RFC 6749 appendix B). */
    public static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw INVALID_REQUEST.because("A parameter has a broken percent-encoding.");
        }
    }

    private void add(String name, String value) {
        // RFC 6749 §3.1: a parameter without a value counts as omitted.
        if (value.isEmpty()) {
            return;
        }
        if (value.length() > MAX_LENGTH || !Text.isStorable(value)) {
            throw INVALID_REQUEST.because("The parameter " + name + " is too long or is not text.");
        }
        if (values.putIfAbsent(name, value) != null) {
            repeated.add(name);
        }
        if (values.size() > MAX_COUNT) {
            throw INVALID_REQUEST.because("The request has more than " + MAX_COUNT + " parameters.");
        }
    }
}
