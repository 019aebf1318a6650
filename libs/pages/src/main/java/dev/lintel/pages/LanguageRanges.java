package dev.lintel.pages;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads lists of languages. What cannot be read is skipped, since a preference is never an error (OpenID Connect Core §3.1.2.1). */
final class LanguageRanges {
    private static final int MAX_LENGTH = 500;
    private static final String TAG = "[a-z]{2,8}(?:-[a-z0-9]{1,8}){0,8}";
    private static final Pattern ONE_TAG = Pattern.compile(TAG, Pattern.CASE_INSENSITIVE);

    /** RFC 9110 §12.4.2. The range {@code *} is left out, as lookup ignores it (RFC 4647 §3.4). */
    private static final Pattern WEIGHTED = Pattern.compile("(" + TAG + ")(?:;q=(0(?:\\.\\d*)?|1(?:\\.0*)?))?");

    private static final Pattern SEMICOLON = Pattern.compile("\\s*;\\s*");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");

    private record Range(String tag, double weight) {}

    private LanguageRanges() {}

    static boolean isTag(String text) {
        return ONE_TAG.matcher(text).matches();
    }

    /** The tags to try, in lower case and in the order of lookup (RFC 4647 §3.4). A weight of 0 rules its tag out. */
    static List<String> candidates(String list) {
        String start = list.substring(0, Math.min(list.length(), MAX_LENGTH))
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        List<Range> ranges = SEPARATOR
                .splitAsStream(SEMICOLON.matcher(start).replaceAll(";"))
                .map(WEIGHTED::matcher)
                .filter(Matcher::matches)
                .map(found ->
                        new Range(found.group(1), found.group(2) == null ? 1 : Double.parseDouble(found.group(2))))
                .sorted(Comparator.comparingDouble(Range::weight).reversed())
                .toList();
        return ranges.stream()
                .filter(range -> range.weight() > 0)
                .flatMap(range -> withParents(range.tag()).stream())
                .filter(tag -> !ranges.contains(new Range(tag, 0)))
                .toList();
    }

    /** For {@code zh-hant-tw}: itself, {@code zh-hant} and {@code zh}. */
    static List<String> withParents(String tag) {
        return Stream.iterate(
                        tag, rest -> !rest.isEmpty(), rest -> rest.substring(0, Math.max(0, rest.lastIndexOf('-'))))
                .toList();
    }
}
