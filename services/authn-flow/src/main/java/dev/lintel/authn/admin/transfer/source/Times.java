package dev.lintel.authn.admin.transfer.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as databases write them. One without a zone is in UTC. The order of day and month is never guessed. */
final class Times {
    private static final Pattern WRITTEN = Pattern.compile(
            "(\\d{4})[-/](\\d\\d)[-/](\\d\\d)(?:[ T](\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?))? ?(?:Z|UTC|GMT)? ?([+-]\\d\\d(?::?\\d\\d)?)?(?: UTC)?");

    /** Seconds, milliseconds or microseconds since 1970, which their length tells apart. */
    private static final Pattern EPOCH = Pattern.compile("(\\d{9,10}|\\d{12,13}|\\d{15,16})(\\.\\d+)?");

    /** How MySQL, .NET and Go write that there is no time. */
    private static final Pattern NEVER = Pattern.compile("(0000-00-00|0001-01-01).*|-infinity");

    private Times() {}

    static boolean isNever(JsonNode value) {
        return NEVER.matcher(value.asText()).matches();
    }

    static Optional<Instant> read(JsonNode value) {
        // MongoDB's extended JSON
        for (String wrapper : List.of("$date", "$numberLong")) {
            if (value.has(wrapper)) {
                return read(value.path(wrapper));
            }
        }
        try {
            return Optional.of(parse(
                    value.isNumber()
                            ? String.valueOf(value.asLong())
                            : value.asText().strip()));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Instant parse(String text) {
        Matcher epoch = EPOCH.matcher(text);
        if (epoch.matches()) {
            int digits = epoch.group(1).length();
            ChronoUnit unit = digits < 12 ? ChronoUnit.SECONDS : digits < 15 ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
            return Instant.EPOCH.plus(Long.parseLong(epoch.group(1)), unit);
        }
        Matcher written = WRITTEN.matcher(text);
        if (written.matches()) {
            return LocalDate.parse(String.join("-", written.group(1), written.group(2), written.group(3)))
                    .atTime(LocalTime.parse(
                            requireNonNullElse(written.group(4), "00:00").replace(',', '.')))
                    .toInstant(ZoneOffset.of(requireNonNullElse(written.group(5), "Z")));
        }
        if (text.equals("infinity")) {
            return Instant.MAX;
        }
        DateTimeFormatter format =
                text.endsWith("GMT") ? DateTimeFormatter.RFC_1123_DATE_TIME : DateTimeFormatter.ISO_DATE_TIME;
        return format.withZone(ZoneOffset.UTC).parse(text, Instant::from);
    }
}
