package dev.lintel.authn.admin.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import java.util.Optional;

/**
 * One user of a file, not yet checked. Stored as this JSON.
 *
 * @param row its place in the file, counted from 1; 0 until that is known
 * @param line where it starts
 * @param text JSON; for an unreadable entry, why it is
 */
record Entry(int row, long line, Kind kind, String text) {
    static final int MAX_CHARACTERS = 128 * 1024;

    enum Kind {
        FIELDS,
        /** Only in batches of format version 1. */
        KEYCLOAK,
        UNREADABLE
    }

    static Entry of(long line, String json) {
        return json.length() > MAX_CHARACTERS
                ? unreadable(line, "the row is larger than 128 KiB")
                : new Entry(0, line, Kind.FIELDS, json);
    }

    static Entry unreadable(long line, String reason) {
        return new Entry(0, line, Kind.UNREADABLE, reason);
    }

    Entry at(int place) {
        return new Entry(place, line, kind, text);
    }

    Optional<ObjectNode> json() {
        return Json.object(text.getBytes(UTF_8));
    }
}
