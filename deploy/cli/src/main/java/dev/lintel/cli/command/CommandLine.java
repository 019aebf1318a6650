package dev.lintel.cli.command;

import dev.lintel.cli.CommandException;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the command that the first word names, and turns a failure into a message and exit status 1. */
public final class CommandLine {
    private static final String HELP = """
            Usage: lintel <command>

              run                     Start Lintel and the servers that it needs on this machine, with demo data
              serve                   Start all of Lintel as one process, against your own Postgres and Redis
              authorize | authn-flow | token | consent
                                      Start one service against your own Postgres, Redis and Kafka
              apply [--wait] FILE...  Apply declarative files; --wait waits for the services to start
              import [--dry-run] [--upsert] [--keep-ids] [--format=NAME] [--encoding=NAME] [--mapping=JSON]
                     [--ignore=COLUMNS] [--firebase-signer-key=KEY] FILE
                                      Import users from another system's export, a table or Lintel's export
              check                   Sign a temporary user in, to show that an installation works
              test connection NAME    Test the connection to an identity provider, and say what is wrong
              test email [ADDRESS] | sms [NUMBER] | whatsapp [NUMBER]
                                      Test a sender; with a recipient, also send a test message

            serve and the services name any setting that is missing.
            run reads LINTEL_PORT (8080), LINTEL_DATA_DIR (.lintel), LINTEL_FILE, LINTEL_PUBLIC_URL and
            LINTEL_TOPOLOGY (cluster, or single). It is not in the image.
            apply, import, check and test use the Lintel that runs on LINTEL_DATA_DIR, unless they are told of another:

              LINTEL_PUBLIC_URL       Its public URL
              LINTEL_INTERNAL_URL     The URL of a single process's LINTEL_HTTP_INTERNAL_PORT, or else
              LINTEL_SERVICES_AUTHORIZE, _AUTHN_FLOW, _TOKEN, _CONSENT
                                      The four services' own URLs; apply needs one or the other
              LINTEL_SERVICE_CREDENTIAL
                                      Its service credential, for apply
              LINTEL_CLIENT_ID (admin), LINTEL_CLIENT_SECRET
                                      A client of the management API, for import, check and test""";

    /** One command. It reports what the user can put right as a {@link CommandException}. */
    @FunctionalInterface
    public interface Action {
        void run(Settings settings, Arguments arguments) throws IOException, InterruptedException;
    }

    private CommandLine() {}

    public static void execute(String[] words, Map<String, Action> commands) {
        List<String> all = List.of(words);
        if (all.isEmpty() || !Collections.disjoint(all, List.of("--help", "-h")) || words[0].equals("help")) {
            System.out.println(HELP);
            return;
        }
        try {
            Action command = commands.get(words[0]);
            if (command == null) {
                throw new CommandException("`" + String.join(" ", words) + "` is not a command. See `lintel --help`.");
            }
            command.run(new Settings(System.getenv()), new Arguments(words[0], all.subList(1, all.size())));
        } catch (CommandException e) {
            fail(e.getMessage());
        } catch (IOException | InterruptedException e) {
            fail("Lintel cannot go on: " + e);
        }
    }

    private static void fail(@Nullable String message) {
        System.err.println(message);
        System.exit(1);
    }
}
