package dev.lintel.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.platform.config.SettingsValidator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextsTest {
    private static final Map<String, String> ENGLISH = TextFiles.builtIn("en");

    @TempDir
    Path folder;

    static List<String> languages() {
        return Texts.LANGUAGES;
    }

    @ParameterizedTest
    @MethodSource("languages")
    void everyLanguageHasEveryTextWithTheSamePlaceholders(String language) {
        Map<String, String> texts = TextFiles.builtIn(language);

        assertThat(texts.keySet()).containsExactlyInAnyOrderElementsOf(ENGLISH.keySet());
        texts.forEach((key, text) ->
                assertThat(Placeholders.namesIn(text)).as(key).isEqualTo(Placeholders.namesIn(ENGLISH.get(key))));
    }

    @Test
    void theBuiltInFilesPassTheChecksOfAnOperatorsFolder() {
        TextFiles files = TextFiles.read(Path.of("src/main/resources/texts"));

        assertThat(files.problems()).isEmpty();
        assertThat(files.byTag()).containsOnlyKeys(Texts.LANGUAGES);
    }

    /** One SMS holds 160 characters of the GSM alphabet, which has only some accents, or else 70. */
    @ParameterizedTest
    @MethodSource("languages")
    void aCodeFitsOneSms(String language) {
        String text = Texts.preferring(language).of("code.phone", Map.of("code", "123456", "tenant", "x".repeat(25)));

        assertThat(text).hasSizeLessThanOrEqualTo(text.matches("[\\w .,:äöüßéèà]*") ? 160 : 70);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pt-BR             |                            | pt
            sv FR_ca de       | ja                         | fr
            sv                | sv, DE-ch;q=0.8, en;q=0.7  | de
                              | en;q=0.2, es ; Q=0.9, fr;q=0.9 | es
                              | fr-CA, fr;q=0, ja;q=0.1    | ja
                              | de;q=0                     | en
                              | *, es;q=0.5                | es
                              | de;q=x, fr;q=7, ;;,-, ja-Jpan-JP-x-a | ja
            ../de <fr> 日本語 | french                     | en
            """)
    void theLanguageIsFoundByLookup(String uiLocales, String acceptLanguage, String found) {
        assertThat(Texts.preferring(uiLocales, acceptLanguage).language()).isEqualTo(found);
    }

    @Test
    void valuesAreNotFilledInAndCountsHaveTheirPlural() {
        assertThat(Texts.preferring(null, "-").of("link.subject", Map.of("client", "{client} $1")))
                .isEqualTo("Sign in to {client} $1");
        assertThat(Texts.preferring("es").of("mail.expiry", Map.of("minutes", "1")))
                .endsWith(" 1 minuto.");
        assertThat(Texts.preferring("es").of("mail.expiry", Map.of("minutes", "10")))
                .endsWith(" 10 minutos.");
    }

    @Test
    void aMissingTextComesFromTheBaseLanguageAndThenFromEnglish() throws IOException {
        Files.writeString(folder.resolve("lintel_pt_PT.properties"), "\uFEFFfield.password=Palavra-passe");
        Files.writeString(folder.resolve("lintel_pt.properties"), "field.password=Segredo\nlinks.cancel=Desistir");
        Files.writeString(folder.resolve("lintel_it.properties"), "code.phone={code}: {client}, {minutes} min");
        Files.writeString(folder.resolve("lintel.properties"), "divider=or else");
        Files.writeString(folder.resolve("README.md"), "Notes");
        Files.createDirectory(folder.resolve("..data"));
        TextFiles files = TextFiles.read(folder);
        TextCatalog catalog = TextCatalog.of(files.byTag());
        Texts portugal = catalog.lookUp("pt-pt").orElseThrow();

        assertThat(files.problems()).isEmpty();
        assertThat(portugal.language()).isEqualTo("pt-PT");
        assertThat(Stream.of("field.password", "links.cancel", "divider").map(portugal::of))
                .containsExactly("Palavra-passe", "Desistir", "ou");
        assertThat(Stream.of("divider", "links.cancel")
                        .map(catalog.lookUp("it-CH").orElseThrow()::of))
                .containsExactly("or else", "Cancel");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lintel_it.properties      | feild.code=Codice      | feild.code is not the key of a text.
            lintel_it.properties      | divider=               | divider is empty.
            lintel_it.properties      | divider=o~divider=od   | divider is set twice.
            lintel_it.properties      | button.returnTo={host} {url} | button.returnTo cannot use {url}. Its placeholders: {host}.
            lintel_it.properties      | code.phone=Ciao        | code.phone must contain {code}.
            lintel_it.properties      | link.subject={client   | link.subject has a brace
            lintel_it.properties      | divider=\\u12          | A backslash and u
            lintel_it.properties      | divider=è              | The file is not UTF-8.
            lintel_en.properties      | divider=or             | Another file is for the same language.
            it.properties             | divider=o              | The name must be
            lintel_it-IT-CH.properties | divider=o             | The name must be
            """)
    void aMistakeIsNamedWithItsFile(String file, String lines, String problem) throws IOException {
        Files.writeString(folder.resolve("lintel.properties"), "");
        Files.writeString(folder.resolve(file), lines.replace('~', '\n'), StandardCharsets.ISO_8859_1);

        assertThat(TextFiles.read(folder).problems())
                .singleElement()
                .asString()
                .startsWith("LINTEL_TEXTS, " + file + ": " + problem);
    }

    @Test
    void theCheckOfTheSettingsIncludesTheFolder() {
        Map<String, String> environment = Map.of(
                "LINTEL_PUBLIC_URL", "https://id.example.com",
                "LINTEL_MASTER_KEY", "k".repeat(32),
                "LINTEL_SERVICE_CREDENTIAL", "c".repeat(32),
                "LINTEL_DB_URL", "postgresql://db:5432/lintel",
                "LINTEL_DB_USER", "lintel",
                "LINTEL_DB_PASSWORD", "secret",
                "LINTEL_REDIS_URL", "redis://redis:6379",
                "LINTEL_TEXTS", folder.resolve("missing").toString());

        assertThatThrownBy(() -> SettingsValidator.check(environment, true))
                .hasMessage("Lintel cannot start:\nLINTEL_TEXTS names no folder that can be read.");
    }
}
