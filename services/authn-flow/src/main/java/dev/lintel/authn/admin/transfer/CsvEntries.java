package dev.lintel.authn.admin.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.authn.admin.transfer.source.Marks;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Values;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;

/** Splits CSV, and gives each row the shape that JSON rows have. */
final class CsvEntries implements Entries {
    /** How databases and their tools write NULL. A person may be called Null. */
    private static final Set<String> NULLS = Set.of("", "NULL", "null", "\\N", "(null)", "(NULL)", "<null>", "[NULL]");

    /** Columns that can be missing from the end of a row without harm to the account. */
    private static final Set<String> DESCRIPTIVE =
            Set.of("name", "given_name", "family_name", "nickname", "picture", "created_at");

    private final IgnoredFields ignored = new IgnoredFields();
    private final Marks marks = new Marks();
    private final CsvHeader header;
    private final RowLimit rowLimit;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;

    /** Stops the parser before a quote that is never closed makes it hold the rest of the file. */
    private static final class RowLimit extends ProxyReader {
        private long sinceLastRow;

        RowLimit(Reader reader) {
            super(reader);
        }

        @Override
        protected void afterRead(int count) throws IOException {
            sinceLastRow += count;
            if (sinceLastRow > 8L * Entry.MAX_CHARACTERS) {
                throw new CSVException("The row does not end.");
            }
        }
    }

    CsvEntries(FileText file, String head, ReadOptions options) throws IOException {
        header = CsvHeader.find(head, options);
        header.names().forEach(name -> options.rename(name).ifPresent(marks::add));
        BufferedReader text = new BufferedReader(file.open());
        for (int line = 1; line <= header.line(); line++) {
            String passed = text.readLine();
            if (line < header.line() && passed.chars().anyMatch(Character::isLetterOrDigit)) {
                ignored.add("lines above the header");
            }
        }
        rowLimit = new RowLimit(text);
        parser = CSVParser.parse(rowLimit, header.format());
        records = parser.iterator();
    }

    @Override
    public Marks marks() {
        return marks;
    }

    @Override
    public IgnoredFields ignored() {
        return ignored;
    }

    @Override
    public Optional<Entry> next() throws IOException {
        while (true) {
            long line = header.line() + parser.getCurrentLineNumber() + 1;
            rowLimit.sinceLastRow = 0;
            if (!hasNext(line)) {
                return Optional.empty();
            }
            List<String> cells = records.next().stream().map(FieldNames::trim).toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                return Optional.of(entry(line, cells));
            }
        }
    }

    private boolean hasNext(long line) throws IOException {
        try {
            return records.hasNext();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw ApiError.invalidBody("users has a stray quote, or a row that does not end, at line " + line);
            }
            throw e.getCause();
        }
    }

    private Entry entry(long line, List<String> cells) {
        List<String> names = header.names();
        if (cells.stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
            return Entry.unreadable(
                    line, "the row has more cells than the header: put quotes round a value that holds the delimiter");
        }
        List<String> missing = names.stream()
                .skip(cells.size())
                .filter(name -> !name.isEmpty())
                .toList();
        if (!missing.stream()
                .allMatch(name ->
                        FieldNames.of(name).filter(DESCRIPTIVE::contains).isPresent())) {
            return Entry.unreadable(line, "the row has fewer cells than the header, so it may be cut off");
        }
        boolean escaped = isEscaped(cells);
        ObjectNode row = Json.MAPPER.createObjectNode();
        for (int at = 0; at < Math.min(cells.size(), names.size()); at++) {
            String name = names.get(at).isEmpty() ? "column " + (at + 1) : names.get(at);
            row.set(name, value(name, cells.get(at), escaped));
        }
        if (!missing.isEmpty()) {
            row.put("the end of a short row", true);
        }
        return Entry.of(line, Json.write(row));
    }

    /** Auth0 puts an apostrophe before every text, against formulas. A name may start with one of its own. */
    private boolean isEscaped(List<String> cells) {
        boolean escaped = IntStream.range(
                        0, Math.min(cells.size(), header.names().size()))
                .anyMatch(at -> cells.get(at).startsWith("'")
                        && FieldNames.of(header.names().get(at))
                                .filter(Set.of("email", "user_id")::contains)
                                .isPresent());
        if (escaped) {
            marks.add(Marks.Sign.APOSTROPHES);
        }
        return escaped;
    }

    /** Where texts have an apostrophe, a cell of metadata without one is a number, a flag or a list. */
    private static JsonNode value(String name, String cell, boolean escaped) {
        if (NULLS.contains(cell)) {
            return NullNode.getInstance();
        }
        if ((escaped && cell.startsWith("'")) || cell.startsWith("'+")) {
            return TextNode.valueOf(cell.substring(1));
        }
        return escaped && FieldNames.of(name).isEmpty()
                ? Values.parsed(TextNode.valueOf(cell))
                : TextNode.valueOf(cell);
    }
}
