package dev.lintel.cluster.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Tab;
import java.util.Map;

/** Where a login has ended: with a code, with an error, or at an identity provider, whose request {@code parameters} then holds. */
record Ending(Map<String, String> parameters, String url) {
    static Ending at(String url) {
        return new Ending(Tab.parametersOf(url), url);
    }

    static Ending of(String name, JsonNode value) {
        assertThat(value.isTextual()).as(name).isTrue();
        return new Ending(Map.of(name, value.asText()), "");
    }

    static Ending refused(JsonNode reply) {
        return of("error", reply.path("error"));
    }

    String code() {
        assertThat(parameters).containsKey("code");
        return parameters.get("code");
    }

    String error() {
        assertThat(parameters).containsKey("error").doesNotContainKey("code");
        return parameters.get("error");
    }
}
