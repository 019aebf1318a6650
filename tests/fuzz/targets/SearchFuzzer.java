package dev.lintel.authn.admin.management;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.management.ApiError;
import dev.lintel.management.Search;
import java.util.regex.Pattern;

/** A query is refused, or gives SQL made only of the words that the search itself writes. */
public final class SearchFuzzer {
    private static final Pattern OWN_WORDS =
            Pattern.compile("\\$\\d+|~>=~|~<~|#>|::text|'@'|'array'|[ (),=2]|\\b(?:true|AND|OR"
                    + "|LIKE|EXISTS|SELECT|FROM|CASE|WHEN|THEN|ELSE|END|AS|WHERE|member|lower|split_part|jsonb_typeof"
                    + "|jsonb_array_elements_text|jsonb_build_array|id|email|username|phone_number|name|given_name|family_name"
                    + "|nickname|blocked|email_verified|phone_verified|app_metadata|user_metadata)\\b");

    private SearchFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Search search = new Search();
        String sql;
        try {
            sql = search.condition(new String(input, UTF_8), term -> UserSearch.toSql(search, term));
        } catch (ApiError expected) {
            return;
        }
        if (!OWN_WORDS.matcher(sql).replaceAll("").isEmpty()) {
            throw new AssertionError("Text of the query is in the SQL: " + sql);
        }
    }
}
