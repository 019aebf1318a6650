package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.authn.admin.transfer.source.Marks;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Source;
import dev.lintel.management.ApiError;
import java.io.IOException;
import java.util.Optional;

/** A file whose source is known, and its entries in the order in which they are imported. Reading blocks. */
final class ImportFile {
    private static final int ROWS_SAMPLED = 500;

    private final FileText text;
    private final ReadOptions options;
    private final Source source;
    private final IgnoredFields ignored;
    private Entries entries;
    private int row;
    private boolean hasDeferred;
    private boolean secondPass;

    /** Refuses a file that fits no source. With {@code upsert}, an id is enough to name a user. */
    ImportFile(FileText text, ReadOptions given, boolean upsert) throws IOException {
        Marks marks = sample(Entries.in(text, given), given);
        given.mapping().forEach((field, column) -> {
            if (!marks.hasAny(field)) {
                throw ApiError.invalidBody(
                        "mapping names the column " + FieldNames.shown(column) + ", which users does not have");
            }
        });
        this.text = text;
        this.source = sourceOf(marks, given, upsert);
        this.options = given.as(source);
        this.entries = Entries.in(text, options);
        this.ignored = entries.ignored();
    }

    Source source() {
        return source;
    }

    ReadOptions options() {
        return options;
    }

    /** What the file holds besides its users. It is complete after the last entry. */
    IgnoredFields ignored() {
        return ignored;
    }

    /** The rows that the source defers come in a second pass, so that the order of a file decides nothing. */
    Optional<Entry> next() throws IOException {
        for (Optional<Entry> next = entries.next(); next.isPresent(); next = entries.next()) {
            Entry entry = next.get().at(++row);
            if (source == Source.DJANGO
                    && entry.json().filter(source::isDetachedFactor).isPresent()) {
                throw ApiError.invalidBody("users has a second factor at line " + entry.line()
                        + ", and its user would arrive without it: export the users with their seeds as totp_secret");
            }
            boolean deferred = source == Source.AUTH0
                    && entry.json().filter(source::defers).isPresent();
            hasDeferred |= deferred;
            if (deferred == secondPass) {
                return Optional.of(entry);
            }
        }
        if (secondPass || !hasDeferred) {
            return Optional.empty();
        }
        secondPass = true;
        row = 0;
        entries = Entries.in(text, options);
        return next();
    }

    private static Marks sample(Entries entries, ReadOptions options) throws IOException {
        for (int rows = 0; rows < ROWS_SAMPLED; rows++) {
            Optional<Entry> entry = entries.next();
            if (entry.isEmpty() && rows == 0) {
                throw ApiError.invalidBody(
                        Source.KEYCLOAK.recognizes(entries.marks())
                                ? "users is a Keycloak realm without users: they are in the export's files <realm>-users-N.json"
                                : "users holds no users");
            }
            if (entry.isEmpty()) {
                break;
            }
            entry.flatMap(Entry::json).ifPresent(json -> entries.marks().add(json, options));
        }
        return entries.marks();
    }

    private static Source sourceOf(Marks marks, ReadOptions options, boolean upsert) {
        Optional<Source> recognized = Source.recognize(marks);
        Source named = options.format();
        if (named == null) {
            return recognized
                    .or(() -> upsert && marks.hasField("user_id") ? Optional.of(Source.PLAIN) : Optional.empty())
                    .orElseThrow(
                            () -> ApiError.invalidBody(
                                    "users fits none of the formats " + Source.formats()
                                            + ": plain rows need an email, username or phone_number, or a mapping that names their columns"));
        }
        // One source's reader would misread another's marks.
        if (named != Source.PLAIN
                && !named.recognizes(marks)
                && recognized.filter(other -> other != Source.PLAIN).isPresent()) {
            throw ApiError.invalidBody("format is " + named.format() + ", but users has the marks of "
                    + recognized.orElseThrow().format());
        }
        return named;
    }
}
