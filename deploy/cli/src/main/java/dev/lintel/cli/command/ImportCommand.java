package dev.lintel.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cli.CommandException;
import dev.lintel.crypto.Secrets;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Uploads a file of users to the jobs route, follows the job, and prints each row that failed. */
final class ImportCommand {
    /** Each is the job's field of that name. */
    private static final List<String> OPTIONS = List.of(
            "--upsert",
            "--dry-run",
            "--keep-ids",
            "--encoding=",
            "--format=",
            "--mapping=",
            "--ignore=",
            "--firebase-signer-key=",
            "--firebase-salt-separator=",
            "--firebase-rounds=",
            "--firebase-mem-cost=");

    private ImportCommand() {}

    static void run(Settings settings, Arguments arguments) throws IOException, InterruptedException {
        Path file = arguments.files(1, 1, OPTIONS.toArray(String[]::new)).getFirst();
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new CommandException(file + " is not a file that you can read.");
        }
        Map<String, String> fields = fields(arguments);

        ApiClient admin = Installation.of(settings).managementClient();
        System.out.println("Uploading " + file);
        String job = "/api/v2/jobs/" + upload(admin, file, fields).path("id").asText();
        System.out.println("Following " + job + ", which goes on if you stop this command");
        JsonNode ended = follow(admin, job);
        print(admin.get(job + "/warnings"), "warnings", "Warning: ");
        print(admin.get(job + "/errors"), "errors", "");
        report(ended, System.out::println);
    }

    private static Map<String, String> fields(Arguments arguments) {
        Map<String, String> fields = new HashMap<>();
        for (String option : OPTIONS) {
            String field = option.substring(2).replace("=", "").replace('-', '_');
            if (option.endsWith("=")) {
                arguments.value(option).ifPresent(value -> fields.put(field, value));
            } else if (arguments.has(option)) {
                fields.put(field, "true");
            }
        }
        return fields;
    }

    private static void print(JsonNode rows, String member, String prefix) {
        rows.forEach(row -> row.path(member)
                .forEach(each -> System.out.println(
                        prefix + printable(each.path("message").asText()))));
    }

    private static JsonNode upload(ApiClient admin, Path file, Map<String, String> fields)
            throws IOException, InterruptedException {
        String boundary = Secrets.randomName(40);
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        StringBuilder head = new StringBuilder();
        fields.forEach((name, value) -> head.append(part + '"' + name + "\"\r\n\r\n" + value + "\r\n"));
        return admin.post(
                "/api/v2/jobs/users-imports",
                "multipart/form-data; boundary=" + boundary,
                HttpRequest.BodyPublishers.concat(
                        HttpRequest.BodyPublishers.ofString(head + part + "\"users\"; filename=\"users\"\r\n\r\n"),
                        HttpRequest.BodyPublishers.ofFile(file),
                        HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
    }

    private static JsonNode follow(ApiClient admin, String path) throws InterruptedException {
        int shown = 0;
        JsonNode job = admin.get(path);
        while (job.path("status").asText().equals("pending")) {
            int done = job.path("percentage_done").asInt();
            if (done > shown) {
                System.out.println("  " + done + "%");
                shown = done;
            }
            Thread.sleep(1000);
            job = admin.get(path);
        }
        return job;
    }

    static void report(JsonNode job, Consumer<String> out) {
        JsonNode summary = job.path("summary");
        boolean dryRun = job.path("dry_run").asBoolean();
        out.accept("Format: " + job.path("format").asText());
        if (!job.path("ignored").isEmpty()) {
            out.accept(printable("Left out: "
                    + job.path("ignored")
                            .propertyStream()
                            .map(field -> field.getKey() + " (" + field.getValue() + ")")
                            .collect(Collectors.joining(", "))));
        }
        out.accept("Blocked users: " + summary.path("blocked").asInt());
        out.accept("Users with no password: " + summary.path("without_password").asInt());
        out.accept("Users who lost a field: " + summary.path("lost_fields").asInt());
        if (job.hasNonNull("notice")) {
            out.accept("Note: " + printable(job.path("notice").asText()));
        }
        String counts = Stream.of("inserted", "updated", "skipped", "failed")
                .map(name -> summary.path(name).asInt() + " " + name)
                .collect(Collectors.joining(", ", "", "."));
        if (!job.path("status").asText().equals("completed")
                || summary.path("failed").asInt() > 0) {
            throw new CommandException(
                    dryRun
                            ? "Dry run, nothing was stored. Not every user would be imported: " + counts
                            : "Not every user was imported: " + counts + " It is safe to import the file again.");
        }
        out.accept((dryRun ? "Dry run, nothing was stored. It would give: " : "Imported: ") + counts);
    }

    /** A message may quote the file, so control characters are kept from the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
