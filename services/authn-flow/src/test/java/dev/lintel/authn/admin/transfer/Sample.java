package dev.lintel.authn.admin.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.authn.admin.transfer.source.Draft;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Source;
import io.vertx.core.MultiMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A small file, read as an upload is, up to the point where the database is needed. */
record Sample(Source source, List<ParsedEntry> entries, Map<String, Integer> ignored) {
    static final String HASH = "$2b$04$V4DBbp9M/aOUsi1m1RZEH.FahyFypSi.rDWsdnGxYK2Jju0Q90V6.";
    static final String SEED = "JBSWY3DPEHPK3PXP";
    private static final Instant NOW = Instant.parse("2025-06-01T00:00:00Z");

    /** In the text, HASH and SEED stand for those values. Fields are names and values in turn. */
    static Sample of(String text, String... fields) {
        MultiMap form = MultiMap.caseInsensitiveMultiMap();
        for (int at = 0; at < fields.length; at += 2) {
            form.add(fields[at], fields[at + 1]);
        }
        ReadOptions options = ImportForm.read(form, null).reading();
        try (FileChannel channel = FileChannel.open(
                Files.writeString(
                        Files.createTempFile("sample", null),
                        text.replace("HASH", HASH).replace("SEED", SEED)),
                StandardOpenOption.READ,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            ImportFile file = new ImportFile(FileText.of(channel, UTF_8), options, false);
            List<ParsedEntry> entries = new ArrayList<>();
            for (Optional<Entry> entry = file.next(); entry.isPresent(); entry = file.next()) {
                entries.add(ParsedEntry.of(entry.get(), file.options(), List.of(), NOW));
            }
            return new Sample(file.source(), entries, file.ignored().counts());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** JSON with apostrophes for quotes, and names without any. */
    static Sample json(String loose, String... fields) {
        return of(loose.replaceAll("([{,]\\s*)(\\w+):", "$1\"$2\":").replace('\'', '"'), fields);
    }

    Sample is(Source expected) {
        assertThat(source).isEqualTo(expected);
        return this;
    }

    Draft draft(int at) {
        if (entries.get(at) instanceof ParsedEntry.Valid valid) {
            return valid.draft();
        }
        throw new AssertionError("Row " + at + " is " + entries.get(at));
    }

    /** JSON pointers and their texts in turn. The text of an absent field is empty. */
    Sample has(int at, String... expected) {
        for (int next = 0; next < expected.length; next += 2) {
            JsonNode value = draft(at).fields().at("/" + expected[next]);
            assertThat(value.isContainerNode() ? value.toString() : value.asText())
                    .as("%s of row %s", expected[next], at)
                    .isEqualTo(expected[next + 1]);
        }
        return this;
    }

    Sample hasIdentity(int at, String connection, String subject) {
        return has(
                at,
                "lintel/identities/0/connection",
                connection,
                "lintel/identities/0/subject",
                subject,
                "lintel/identities/1",
                "");
    }

    Sample demandsFactor(int at) {
        assertThat(draft(at).secondFactorMark()).isPresent();
        return this;
    }

    Sample warns(int at, String part) {
        assertThat(draft(at).losses().warnings()).anyMatch(warning -> warning.contains(part));
        return this;
    }

    Sample fails(int at, String part) {
        assertThat(entries.get(at))
                .isInstanceOfSatisfying(
                        ParsedEntry.Refused.class,
                        row -> assertThat(row.report()).contains(part).doesNotContain(HASH, SEED));
        return this;
    }
}
