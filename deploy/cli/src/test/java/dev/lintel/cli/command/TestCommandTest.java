package dev.lintel.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cli.CommandException;
import dev.lintel.oauth.Json;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TestCommandTest {
    private static TestCommand.Call callOf(String... words) {
        return TestCommand.callOf(new Arguments("test", List.of(words)));
    }

    @Test
    void eachFormNamesItsRoute() {
        assertThat(List.of(callOf("connection", "a/b"), callOf("email"), callOf("whatsapp", "+12025550123")))
                .containsExactly(
                        new TestCommand.Call("/connections/con_a%2Fb/test", Map.of()),
                        new TestCommand.Call("/senders/email/test", Map.of()),
                        new TestCommand.Call("/senders/whatsapp/test", Map.of("to", "+12025550123")));
    }

    @Test
    void anyOtherFormIsToldTheRightOnes() {
        for (String[] words : new String[][] {{}, {"connection"}, {"fax"}, {"sms", "+1", "202"}, {"email", "--to"}}) {
            assertThatThrownBy(() -> callOf(words)).hasMessageStartingWith("test needs one of: connection NAME");
        }
    }

    @Test
    void aFailedCheckIsPrintedAndFailsTheCommand() {
        JsonNode diagnosis = Json.MAPPER.valueToTree(Map.of(
                "ok",
                false,
                "checks",
                List.of(Map.of("name", "tls", "status", "failed", "message", "It has expired."))));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();

        assertThatThrownBy(() -> TestCommand.report(diagnosis, new PrintStream(printed, true, UTF_8)))
                .isInstanceOf(CommandException.class);
        assertThat(printed.toString(UTF_8)).isEqualToIgnoringNewLines("failed   tls: It has expired.");
    }
}
