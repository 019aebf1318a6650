package dev.lintel.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.cli.CommandException;
import dev.lintel.oauth.Urls;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** Has Lintel test a connection or a sender, and prints each check. */
final class TestCommand {
    private static final List<String> CHANNELS = List.of("email", "sms", "whatsapp");

    private TestCommand() {}

    record Call(String path, Map<String, String> body) {}

    static void run(Settings settings, Arguments arguments) throws IOException, InterruptedException {
        Call call = callOf(arguments);
        report(
                Installation.of(settings).managementClient().json(ManagementApi.PATH + call.path(), call.body()),
                System.out);
    }

    static void report(JsonNode diagnosis, PrintStream out) {
        for (JsonNode check : diagnosis.path("checks")) {
            out.printf(
                    "%-8s %s: %s%n",
                    check.path("status").asText(),
                    check.path("name").asText(),
                    check.path("message").asText());
        }
        if (!diagnosis.path("ok").asBoolean()) {
            throw new CommandException("The test failed.");
        }
    }

    static Call callOf(Arguments arguments) {
        List<String> words = arguments.words();
        if (!words.isEmpty() && words.size() <= 2 && words.stream().noneMatch(word -> word.startsWith("--"))) {
            String what = words.getFirst();
            if (CHANNELS.contains(what)) {
                return new Call(
                        "/senders/" + what + "/test", words.size() == 1 ? Map.of() : Map.of("to", words.getLast()));
            }
            if (what.equals("connection") && words.size() == 2) {
                return new Call("/connections/con_" + Urls.encode(words.getLast()) + "/test", Map.of());
            }
        }
        throw arguments.wrong("needs one of: connection NAME, email [ADDRESS], sms [NUMBER], whatsapp [NUMBER]");
    }
}
