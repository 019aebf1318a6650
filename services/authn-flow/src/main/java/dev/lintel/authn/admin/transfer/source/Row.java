package dev.lintel.authn.admin.transfer.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One user as the source wrote it. Readers take the members that they know, so what remains is unknown. */
final class Row {
    private final ObjectNode members;

    /** Members by their {@link FieldNames#bare} name. */
    private final Map<String, List<String>> names = new HashMap<>();

    Row(ObjectNode members) {
        this.members = members;
        members.fieldNames().forEachRemaining(this::index);
    }

    static boolean isEmpty(JsonNode value) {
        return value.isNull()
                || value.isMissingNode()
                || (value.isContainerNode() ? value.isEmpty() : value.asText().isBlank());
    }

    /** A missing node if the member is absent or empty. Case and punctuation in the name do not matter. */
    JsonNode take(String name) {
        List<JsonNode> found = requireNonNullElse(names.remove(FieldNames.bare(name)), List.<String>of()).stream()
                .map(members::remove)
                .filter(value -> value != null && !isEmpty(value))
                .toList();
        if (found.size() > 1) {
            throw new BadRow(name + " is given twice");
        }
        return found.isEmpty() ? MissingNode.getInstance() : found.getFirst();
    }

    /** For a name that punctuation alone tells from another, such as {@code _id}. */
    JsonNode takeExactly(String name) {
        return requireNonNullElse(members.remove(name), MissingNode.getInstance());
    }

    /** Whether a member of exactly this name remains. */
    boolean has(String name) {
        return members.has(name);
    }

    /** Empty text if there is none. */
    String text(String name) {
        return take(name).asText().strip();
    }

    /** For a mark that protects the account, so a value that cannot be read fails the row. */
    boolean flag(String name) {
        JsonNode value = take(name);
        return !value.isMissingNode() && Values.requireFlag(name, value);
    }

    /** A list, which a CSV cell holds as JSON. */
    List<JsonNode> list(String name) {
        JsonNode value = Values.parsed(take(name));
        if (!isEmpty(value) && !value.isArray()) {
            throw new BadRow(name + " must be an array");
        }
        return value.valueStream().toList();
    }

    void put(String name, JsonNode value) {
        if (members.replace(name, value) == null) {
            index(name);
        }
    }

    /** A copy, so that the caller may take members meanwhile. It includes empty ones. */
    Map<String, JsonNode> remaining() {
        Map<String, JsonNode> copy = new LinkedHashMap<>();
        members.forEachEntry(copy::put);
        return copy;
    }

    private void index(String name) {
        names.computeIfAbsent(FieldNames.bare(name), _ -> new ArrayList<>()).add(name);
    }
}
