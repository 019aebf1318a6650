package dev.lintel.cli.declaration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.oauth.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetadataTest {
    private static JsonNode read(String metadata) {
        String yaml = "tenants: [{users: [{app_metadata: " + metadata + "}]}]";
        return DeclarationFile.parse("f.yaml", yaml, Map.of("SEATS", "5"))
                .declaration()
                .tenants()
                .getFirst()
                .users()
                .getFirst()
                .appMetadata();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {a: 12, b: -1.5, c: true}             | {"a": 12, "b": -1.5, "c": true}
            {a: '12', b: "true", c: '${SEATS}'}   | {"a": "12", "b": "true", "c": "5"}
            {a: 007, b: no, c: 1e3, d: 2026-01-01} | {"a": "007", "b": "no", "c": "1e3", "d": "2026-01-01"}
            {a: 12345678901234567890}             | {"a": "12345678901234567890"}
            {a: {b: [1, {c: x}]}, d: [], e: null} | {"a": {"b": [1, {"c": "x"}]}, "d": []}
            {a: &same [1], b: *same}              | {"a": [1], "b": [1]}
            """)
    void onlyWhatJsonWouldWriteIsANumberOrABoolean(String yaml, String json) {
        assertThat(read(yaml)).isEqualTo(Json.read(json, JsonNode.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [a]                    | app_metadata must be a mapping
            {a: 1, a: 2}           | app_metadata.a is already given
            {a: [null]}            | app_metadata.a[0] must not be empty
            {a: '${UNSET}'}        | app_metadata.a needs the environment variable UNSET
            {a: &self [*self]}     | app_metadata.a[0] contains itself
            """)
    void aMistakeIsNamed(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(MistakesException.class)
                .hasMessageContaining(message);
    }

    @Test
    void depthIsLimited() {
        assertThatThrownBy(() -> read("{a: ".repeat(20) + "1" + "}".repeat(20)))
                .hasMessageContaining("is nested too deeply");
    }
}
