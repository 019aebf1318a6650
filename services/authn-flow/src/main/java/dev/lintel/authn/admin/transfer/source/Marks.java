package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** What the start of a file shows about its source: the names of members or columns, and a few other signs. */
public final class Marks {
    private static final int MAX_NAMES = 2000;

    private final Set<String> names = new HashSet<>();
    private final Set<String> bareNames = new HashSet<>();
    private final Set<Sign> signs = EnumSet.noneOf(Sign.class);

    public enum Sign {
        /** The users are inside an object that names a realm. */
        REALM,
        /** The users are inside an object. */
        WRAPPED,
        /** A CSV file has an apostrophe before each text. */
        APOSTROPHES,
        AUTH0_ID
    }

    public void add(Sign sign) {
        signs.add(sign);
    }

    public void add(String name) {
        if (names.size() < MAX_NAMES) {
            names.add(name);
            bareNames.add(FieldNames.bare(name));
        }
    }

    public void add(ObjectNode row, ReadOptions options) {
        row.forEachEntry((column, value) -> options.rename(column).ifPresent(name -> {
            add(name);
            if (FieldNames.means(name, "user_id")
                    && Auth0Reader.providerOf(value.asText()).isPresent()) {
                add(Sign.AUTH0_ID);
            }
        }));
    }

    public boolean hasField(String field) {
        return names.stream().anyMatch(name -> FieldNames.means(name, field));
    }

    /** Whatever their case and punctuation. */
    public boolean hasAny(String... wanted) {
        return Arrays.stream(wanted).map(FieldNames::bare).anyMatch(bareNames::contains);
    }

    /** For names that a home-made table may have too, in another spelling. */
    boolean hasAnyExactly(String... wanted) {
        return Arrays.stream(wanted).anyMatch(names::contains);
    }

    boolean has(Sign sign) {
        return signs.contains(sign);
    }
}
