package dev.lintel.oauth;

import java.util.List;
import java.util.Map;

/** A body is refused with an OAuth error, or gives values that Postgres can store. A form survives being written again. */
public final class ParametersFuzzer {
    private static final String FORM = "application/x-www-form-urlencoded";

    private ParametersFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        for (String type : List.of(FORM, "application/json")) {
            Map<String, String> values;
            try {
                values = Parameters.fromBody(type, input).all();
            } catch (OAuthException expected) {
                continue;
            }
            if (!values.values().stream().allMatch(Text::isStorable)) {
                throw new AssertionError("A value cannot be stored.");
            }
            if (type.equals(FORM)
                    && !Parameters.fromForm(Urls.form(values)).all().equals(values)) {
                throw new AssertionError("The form changes when it is written and read again.");
            }
        }
    }
}
