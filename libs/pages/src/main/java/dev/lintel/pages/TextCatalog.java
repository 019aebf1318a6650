package dev.lintel.pages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The texts of every language, by its tag in lower case. */
record TextCatalog(Map<String, Texts> byTag) {
    static final String ENGLISH = "en";

    /** A text comes from the most specific language that has it, and last from English. In each, the operator's wins. */
    static TextCatalog of(Map<String, Map<String, String>> overrides) {
        Map<String, Map<String, String>> builtIn = new LinkedHashMap<>();
        Texts.LANGUAGES.forEach(tag -> builtIn.put(tag, TextFiles.builtIn(tag)));
        Set<String> tags = new LinkedHashSet<>(builtIn.keySet());
        tags.addAll(overrides.keySet());

        Map<String, Texts> byTag = new LinkedHashMap<>();
        for (String tag : tags) {
            List<String> fallbacks = new ArrayList<>(LanguageRanges.withParents(tag));
            fallbacks.add(ENGLISH);
            Map<String, String> merged = new HashMap<>();
            for (String fallback : fallbacks) {
                overrides.getOrDefault(fallback, Map.of()).forEach(merged::putIfAbsent);
                builtIn.getOrDefault(fallback, Map.of()).forEach(merged::putIfAbsent);
            }
            byTag.put(tag, new Texts(Locale.forLanguageTag(tag).toLanguageTag(), merged));
        }
        return new TextCatalog(byTag);
    }

    Optional<Texts> lookUp(@Nullable String... preferences) {
        for (String list : preferences) {
            if (list == null) {
                continue;
            }
            // Most lookups are for the one tag that a login has stored.
            for (String tag : byTag.containsKey(list) ? List.of(list) : LanguageRanges.candidates(list)) {
                if (byTag.containsKey(tag)) {
                    return Optional.of(byTag.get(tag));
                }
            }
        }
        return Optional.empty();
    }

    Texts english() {
        return Objects.requireNonNull(byTag.get(ENGLISH));
    }

    List<String> languages() {
        return byTag.values().stream().map(Texts::language).toList();
    }
}
