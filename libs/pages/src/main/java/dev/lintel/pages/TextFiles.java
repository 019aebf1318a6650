package dev.lintel.pages;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's folder of texts as it was read: the texts by their language's tag in lower case, and every mistake. */
record TextFiles(Map<String, Map<String, String>> byTag, List<String> problems) {
    private static final Pattern NAME =
            Pattern.compile("lintel(?:_([a-zA-Z]{2,3}(?:[-_][a-zA-Z0-9]{2,8}){0,3}))?\\.properties");

    static Map<String, String> builtIn(String tag) {
        String name = "/texts/lintel" + (tag.equals(TextCatalog.ENGLISH) ? "" : "_" + tag) + ".properties";
        try (InputStream file = TextFiles.class.getResourceAsStream(name)) {
            return parse(new String(file.readAllBytes(), StandardCharsets.UTF_8), _ -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static TextFiles read(Path folder) {
        TextFiles found = new TextFiles(new TreeMap<>(), new ArrayList<>());
        Map<String, String> english = builtIn(TextCatalog.ENGLISH);
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted().filter(TextFiles::isMeantAsTexts).forEach(file -> found.add(file, english));
        } catch (IOException e) {
            found.problems.add("LINTEL_TEXTS names no folder that can be read.");
        }
        return found;
    }

    /** Kubernetes and editors keep hidden entries beside the files, and people keep notes there. */
    private static boolean isMeantAsTexts(Path file) {
        String name = file.getFileName().toString();
        return !name.startsWith(".") && name.endsWith(".properties");
    }

    private void add(Path file, Map<String, String> english) {
        String name = file.getFileName().toString();
        Consumer<String> report = problem -> problems.add("LINTEL_TEXTS, " + name + ": " + problem);
        Optional<String> tag = tagOf(name);
        if (tag.isEmpty()) {
            report.accept(
                    "The name must be lintel_ and a language tag, such as lintel_it.properties or lintel_pt-PT.properties.");
            return;
        }
        try {
            Map<String, String> texts = parse(Files.readString(file), key -> report.accept(key + " is set twice."));
            texts.forEach((key, text) -> check(key, text, english.get(key)).forEach(report));
            if (byTag.put(tag.get(), texts) != null) {
                report.accept("Another file is for the same language.");
            }
        } catch (CharacterCodingException e) {
            report.accept("The file is not UTF-8.");
        } catch (IOException e) {
            report.accept("The file cannot be read.");
        } catch (IllegalArgumentException e) {
            report.accept("A backslash and u must be followed by four hexadecimal digits.");
        }
    }

    private static Optional<String> tagOf(String fileName) {
        Matcher name = NAME.matcher(fileName);
        if (!name.matches()) {
            return Optional.empty();
        }
        String tag = Objects.requireNonNullElse(name.group(1), TextCatalog.ENGLISH)
                .replace('_', '-')
                .toLowerCase(Locale.ROOT);
        // Locale drops the subtags that are out of place.
        return Locale.forLanguageTag(tag).toLanguageTag().equalsIgnoreCase(tag) ? Optional.of(tag) : Optional.empty();
    }

    private static List<String> check(String key, String text, @Nullable String english) {
        if (english == null) {
            return List.of(key + " is not the key of a text.");
        }
        return text.isBlank()
                ? List.of(key + " is empty. Leave the key out to keep the built-in text.")
                : Placeholders.problems(key, text, english);
    }

    private static Map<String, String> parse(String source, Consumer<String> onRepeatedKey) throws IOException {
        Map<String, String> texts = new LinkedHashMap<>();
        // Properties alone would let the last of two lines win in silence.
        Properties reader = new Properties() {
            @Override
            public synchronized @Nullable Object put(Object key, Object text) {
                if (texts.put((String) key, (String) text) != null) {
                    onRepeatedKey.accept((String) key);
                }
                return null;
            }
        };
        reader.load(new StringReader(source.replace("\uFEFF", "")));
        return texts;
    }
}
