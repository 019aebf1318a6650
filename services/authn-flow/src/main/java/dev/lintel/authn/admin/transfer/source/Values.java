package dev.lintel.authn.admin.transfer.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.oauth.Json;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads flags and JSON as databases and spreadsheets write them. */
public final class Values {
    private static final Pattern YES = Pattern.compile("(?i)true|t|yes|y|on|-?1(\\.0)?|wahr|vrai|verdadero|verdadeiro");
    private static final Pattern NO = Pattern.compile("(?i)false|f|no|n|off|0(\\.0)?|falsch|faux|falso");

    private Values() {}

    static Optional<Boolean> flag(JsonNode value) {
        String text = value.asText().strip();
        if (YES.matcher(text).matches()) {
            return Optional.of(true);
        }
        return NO.matcher(text).matches() ? Optional.of(false) : Optional.empty();
    }

    /** Many tables hold the time at which something became true, such as {@code deleted_at}. */
    static Optional<Boolean> flagOrTime(JsonNode value) {
        return flag(value)
                .or(() -> Times.isNever(value)
                        ? Optional.of(false)
                        : Times.read(value).map(_ -> true));
    }

    static boolean requireFlag(String name, JsonNode value) {
        return flagOrTime(value).orElseThrow(() -> new BadRow(FieldNames.shown(name) + " must be true or false"));
    }

    /** The JSON value that a text holds, or else the value itself. */
    public static JsonNode parsed(JsonNode value) {
        if (!value.isTextual()) {
            return value;
        }
        return Json.object(("{\"value\":" + value.asText() + "}").getBytes(UTF_8))
                .filter(wrapper -> wrapper.size() == 1)
                .map(wrapper -> wrapper.path("value"))
                .orElse(value);
    }
}
