package dev.lintel.cli.command;

import java.util.Map;

/** The commands that act on a running Lintel. {@code bin/lintel} starts the services and the launcher itself. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        CommandLine.execute(
                words,
                Map.of(
                        "apply",
                        ApplyCommand::run,
                        "import",
                        ImportCommand::run,
                        "check",
                        CheckCommand::run,
                        "test",
                        TestCommand::run));
    }
}
