package dev.lintel.authn.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties. */
class IdentifierTest {
    private static final List<String> PIECES = List.of(
            "ada",
            "A",
            "İ",
            "ß",
            "ẞ",
            "ﬁ",
            "Ａ",
            "e\u0301",
            "\u0301",
            "\u200b",
            "\u00a0",
            " ",
            "@",
            "＠",
            ".",
            "-",
            "+",
            "+1 202",
            "5550123",
            "(",
            "example.com",
            "bücher.de",
            "。",
            "xn--",
            "😀",
            "Σ",
            "J\u030c");

    private final Random random = new Random(1);

    @Test
    void theCanonicalFormIsItsOwnCanonicalForm() {
        List<Identifier> valid = Stream.generate(this::anyText)
                .limit(50_000)
                .map(Identifier::of)
                .filter(id -> id.kind() != Identifier.Kind.MALFORMED)
                .toList();
        assertThat(valid)
                .extracting(Identifier::kind)
                .contains(Identifier.Kind.EMAIL, Identifier.Kind.PHONE, Identifier.Kind.USERNAME);
        assertThat(valid.stream()
                        .filter(id -> !Identifier.of(id.value()).equals(id))
                        .limit(5))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ada.l+x@example.com", "ada_l", "+12025550123"})
    void caseWidthSpacesAndInvisibleCharactersMakeNoOtherIdentifier(String canonical) {
        for (int count = 0; count < 2000; count++) {
            StringBuilder typed = new StringBuilder(" \u00a0".substring(random.nextInt(3)));
            canonical
                    .chars()
                    .forEach(letter -> typed.append(
                            switch (random.nextInt(6)) {
                                case 0 -> Character.toString(Character.toUpperCase(letter));
                                case 1 -> Character.toString(letter + 0xFEE0);
                                case 2 -> Character.toString(letter) + "\u200b";
                                default -> Character.toString(letter);
                            }));
            assertThat(Identifier.of(typed + "\n").value()).as("%s", typed).isEqualTo(canonical);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a@straße.example, a@xn--strae-oqa.example, a@strasse.example",
        "a@STRAẞE.example, a@xn--strae-oqa.example, a@strasse.example",
        "a@βόλος.com, a@xn--nxasmm1c.com, a@xn--nxasmq6b.com",
        "a@ΒΌΛΟΣ.com, a@xn--nxasmq6b.com,",
        "a@نامه\u200cای.com, a@xn--mgba3gch31f060k.com, a@xn--mgba3gch31f.com",
        "a@exam\u200cple.com, a@example.com,",
        "a@bücher。de, a@xn--bcher-kva.de,",
        "a@strasse.example, a@strasse.example,"
    })
    void aDomainIsReadByIdna2008(String typed, String canonical, String former) {
        assertThat(Identifier.of(typed)).isEqualTo(new Identifier(Identifier.Kind.EMAIL, canonical));
        assertThat(Identifier.of(typed).formerSpelling().map(Identifier::value).orElse(null))
                .isEqualTo(former);
    }

    @ParameterizedTest
    @CsvSource({
        "(202) 555-0123, US, +12025550123",
        "202.555.0123, US, +12025550123",
        "030 / 901820, DE, +4930901820",
        "0049 30 901820, DE, +4930901820",
        "555-0123, US,",
        "202-555-call, US,",
        "(202) 555-0123,,"
    })
    void aNationalNumberNeedsItsCountryAndAreaCode(String typed, String country, String number) {
        assertThat(Identifier.of(typed).asPhone(country).map(Identifier::value).orElse(null))
                .isEqualTo(number);
    }

    private String anyText() {
        return random.ints(1 + random.nextInt(5), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }
}
