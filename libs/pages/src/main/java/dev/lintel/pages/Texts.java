package dev.lintel.pages;

import dev.lintel.api.catalog.ResourceServer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The wording of pages, messages and mail in one language. */
public final class Texts {
    /** The languages that come with Lintel. */
    public static final List<String> LANGUAGES = List.of("en", "de", "es", "fr", "ja", "pt");

    private static final Set<String> RIGHT_TO_LEFT =
            Set.of("ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi");
    private static final TextCatalog BUILT_IN = TextCatalog.of(Map.of());

    /** Replaced once, before the first request, if the operator has texts. */
    private static volatile TextCatalog catalog = BUILT_IN;

    private final String language;
    private final Map<String, String> byKey;

    Texts(String language, Map<String, String> byKey) {
        this.language = language;
        this.byKey = Map.copyOf(byKey);
    }

    static void use(TextCatalog withOverrides) {
        catalog = withOverrides;
    }

    /**
     * The texts in the first preferred language that Lintel has, or else in English. Each preference is a list of tags
     * as in {@code ui_locales} or {@code Accept-Language}.
     */
    public static Texts preferring(@Nullable String... preferences) {
        return catalog.lookUp(preferences).orElseGet(catalog::english);
    }

    /** Whether the tag leads to a language without the last fallback to English. */
    public static boolean has(String tag) {
        return LanguageRanges.isTag(tag) && catalog.lookUp(tag).isPresent();
    }

    /** The tags of the built-in languages and of the operator's. */
    public static List<String> supported() {
        return catalog.languages();
    }

    /** English without the operator's changes, for an {@code error_description}, which is ASCII (RFC 6749 §5.2). */
    public static Texts builtInEnglish() {
        return BUILT_IN.english();
    }

    public String language() {
        return language;
    }

    /** The value of HTML's {@code dir} attribute. */
    public String direction() {
        Locale locale = Locale.forLanguageTag(language);
        boolean rightToLeft = locale.getScript().isEmpty()
                ? RIGHT_TO_LEFT.contains(locale.getLanguage())
                : Set.of("Arab", "Hebr").contains(locale.getScript());
        return rightToLeft ? "rtl" : "ltr";
    }

    public String of(String key) {
        return of(key, Map.of());
    }

    public String of(String key, Map<String, String> values) {
        return find(key, values).orElseThrow(() -> new IllegalArgumentException("No text has the key " + key));
    }

    public Optional<String> find(String key, Map<String, String> values) {
        return Optional.ofNullable(byKey.get(key)).map(text -> Placeholders.fill(text, values));
    }

    /** Japanese and Chinese put no space after their full stop. */
    public static String joinSentences(String first, String second) {
        return first + (first.endsWith("。") ? "" : " ") + second;
    }

    public String describe(ResourceServer.Scope scope) {
        return Optional.ofNullable(scope.description())
                .or(() -> find("scope." + scope.value(), Map.of()))
                .orElse(scope.value());
    }
}
