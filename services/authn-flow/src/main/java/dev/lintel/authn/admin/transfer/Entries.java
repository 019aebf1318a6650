package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.authn.admin.transfer.source.Marks;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.management.ApiError;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The users of a file, one at a time. Reading blocks, and a fault that spoils the whole file is an {@link ApiError}. */
sealed interface Entries permits JsonEntries, CsvEntries {
    /** A CSV file's title may start with a bracket too. */
    Pattern JSON = Pattern.compile("\\s*(\\{|\\[\\s*([{\\]]|$))");

    Optional<Entry> next() throws IOException;

    /** What the file holds besides the entries. */
    IgnoredFields ignored();

    /** What the file showed of its source so far, apart from the entries. */
    Marks marks();

    static Entries in(FileText file, ReadOptions options) throws IOException {
        String head = file.head();
        return JSON.matcher(head).lookingAt() ? new JsonEntries(file) : new CsvEntries(file, head, options);
    }
}
