package dev.lintel.cli.command;

import dev.lintel.cli.CommandException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What follows a command: {@code --flag}, {@code --name=value} and files. */
public record Arguments(String command, List<String> words) {
    /** Refuses any other option, and a wrong number of files. An option that takes a value ends in {@code =}. */
    public List<Path> files(int least, int most, String... options) {
        List<Path> files = new ArrayList<>();
        for (String word : words) {
            if (word.startsWith("--") && !List.of(options).contains(word.replaceFirst("=.*", "="))) {
                throw wrong("has no option " + word);
            }
            if (!word.startsWith("--") && !word.isEmpty()) {
                files.add(Settings.path(word));
            }
        }
        if (files.size() < least || files.size() > most) {
            throw wrong(most == 0 ? "takes no file" : files.isEmpty() ? "needs a FILE" : "takes one file");
        }
        return files;
    }

    boolean has(String flag) {
        return words.contains(flag);
    }

    Optional<String> value(String option) {
        return words.stream()
                .filter(word -> word.startsWith(option))
                .findFirst()
                .map(word -> word.substring(option.length()));
    }

    CommandException wrong(String fault) {
        return new CommandException(command + " " + fault + ". See `lintel --help`.");
    }
}
