package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.FirebaseReader;
import dev.lintel.authn.admin.transfer.source.Marks;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Source;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file's header and delimiter.
 *
 * @param line counted from 1; 0 if the file has no header
 */
record CsvHeader(CSVFormat format, int line, List<String> names) {
    private static final int LINES_SEARCHED = 20;
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final Set<String> IDENTIFYING = Set.of("email", "username", "phone_number", "user_id");

    /** Finds the line and the delimiter that name the most fields, so that a title above the header does no harm. */
    static CsvHeader find(String head, ReadOptions options) {
        List<String> lines = head.lines().limit(LINES_SEARCHED).toList();
        for (char delimiter : DELIMITERS) {
            CsvHeader first = read(lines.isEmpty() ? "" : lines.getFirst(), 0, delimiter);
            if (first.isFirebaseUser()) {
                return new CsvHeader(
                        first.format,
                        0,
                        FirebaseReader.CSV_COLUMNS.subList(
                                0, Math.min(first.names.size(), FirebaseReader.CSV_COLUMNS.size())));
            }
        }
        CsvHeader header = IntStream.range(0, lines.size())
                .boxed()
                .flatMap(at -> DELIMITERS.stream().map(delimiter -> read(lines.get(at), at + 1, delimiter)))
                .filter(candidate ->
                        candidate.fields(options).anyMatch(IDENTIFYING::contains) || candidate.hasSourceMarks())
                .reduce((best, next) ->
                        next.fields(options).count() > best.fields(options).count() ? next : best)
                .orElseThrow(
                        () -> ApiError.invalidBody(
                                "users is neither JSON nor CSV with a column email, username, phone_number or user_id: name the columns in mapping"));
        Set<String> seen = new HashSet<>();
        header.names.stream()
                .flatMap(name -> options.rename(name).stream())
                .map(name -> FieldNames.of(name).orElse(name))
                .filter(name -> !name.isEmpty() && !seen.add(name))
                .findFirst()
                .ifPresent(name -> {
                    throw ApiError.invalidBody(
                            "users has two columns for " + Text.shorten(name, 80) + " at line " + header.line);
                });
        return header;
    }

    /** Its third cell says whether the email address is verified, and its 24th when the user was created. */
    private boolean isFirebaseUser() {
        return names.size() >= 26
                && names.get(2).matches("(?i)true|false")
                && names.get(23).matches("\\d*");
    }

    private boolean hasSourceMarks() {
        Marks marks = new Marks();
        names.forEach(marks::add);
        return names.size() > 1 && Source.recognize(marks).isPresent();
    }

    private Stream<String> fields(ReadOptions options) {
        return names.stream()
                .flatMap(name -> options.rename(name).stream())
                .map(FieldNames::of)
                .flatMap(Optional::stream);
    }

    private static CsvHeader read(String text, int line, char delimiter) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return new CsvHeader(
                    format,
                    line,
                    parser.stream()
                            .flatMap(CSVRecord::stream)
                            .map(FieldNames::trim)
                            .toList());
        } catch (IOException | UncheckedIOException e) {
            return new CsvHeader(format, line, List.of());
        }
    }
}
