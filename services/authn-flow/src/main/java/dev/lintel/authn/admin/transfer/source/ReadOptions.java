package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a file. It is stored, encrypted, with each batch.
 *
 * @param format null to recognize the source by its marks
 * @param mapping for each field, the column that holds it
 * @param ignore the columns to leave out, whatever they hold
 * @param country the tenant's, in which a phone number without a country code is read
 */
public record ReadOptions(
        @Nullable Source format,
        boolean keepIds,
        Map<String, String> mapping,
        List<String> ignore,
        @Nullable FirebaseHashing firebase,
        @Nullable String country) {
    public static final ReadOptions NONE = new ReadOptions(null, false, Map.of(), List.of(), null);

    /** A Firebase project's password hash parameters. The key and the separator are base64. */
    public record FirebaseHashing(String signerKey, String saltSeparator, int rounds, int memCost) {
        /** As {@link ImportedHash} reads it. */
        public String hash(String salt, String hash) {
            return "$firebase-scrypt$ln=%s,r=%s$%s$%s$%s$%s"
                    .formatted(memCost, rounds, salt, saltSeparator, signerKey, hash);
        }
    }

    public ReadOptions(
            @Nullable Source format,
            boolean keepIds,
            Map<String, String> mapping,
            List<String> ignore,
            @Nullable FirebaseHashing firebase) {
        this(format, keepIds, mapping, ignore, firebase, null);
    }

    public static boolean isField(String name) {
        return FieldNames.of(name).isPresent()
                || PlainReader.METADATA_MEMBER.matcher(name).matches()
                || Restrictions.MAPPABLE.contains(name);
    }

    public ReadOptions as(Source source) {
        return new ReadOptions(source, keepIds, mapping, ignore, firebase, country);
    }

    /** The name under which a column is read; empty if it is left out. */
    public Optional<String> rename(String column) {
        if (ignore.stream().anyMatch(column::equalsIgnoreCase)) {
            return Optional.empty();
        }
        Optional<String> mapped = mapping.entrySet().stream()
                .filter(pair -> pair.getValue().equalsIgnoreCase(column))
                .map(Map.Entry::getKey)
                .findFirst();
        boolean replaced = mapping.keySet().stream()
                .anyMatch(field ->
                        FieldNames.of(field).isPresent() && FieldNames.of(field).equals(FieldNames.of(column)));
        // A column that the mapping passes over for another stays visible to the checks for restrictions and hashes.
        return mapped.or(() -> Optional.of(
                replaced && !FieldNames.of(column).equals(Optional.of("blocked")) ? "unmapped " + column : column));
    }

    /** The row under the names that the readers know. */
    public ObjectNode apply(ObjectNode row, Losses losses) {
        if (mapping.isEmpty() && ignore.isEmpty()) {
            return row;
        }
        ObjectNode renamed = Json.MAPPER.createObjectNode();
        row.forEachEntry((column, value) -> {
            Optional<String> name = rename(column);
            if (name.isEmpty() && !Row.isEmpty(value)) {
                losses.ignore(column);
            }
            if (name.isPresent() && renamed.replace(name.get(), value) != null) {
                throw new BadRow(FieldNames.shown(name.get()) + " is given twice");
            }
        });
        return renamed;
    }
}
