package dev.lintel.cli.declaration;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Turns YAML nodes into the JSON of a record type, led by Jackson's view of that type. It notes a mistake and goes on,
 * leaving the value out, so that one run finds them all.
 */
final class Binder {
    private static final int MAX_DEPTH = 20;

    private final LineIndex lines;
    private final Variables variables;
    private final List<Mistake> mistakes = new ArrayList<>();
    private final Set<JsonPointer> leftOut = new HashSet<>();

    /** The metadata's lists and mappings that are being read. An alias can point back at one of them. */
    private final Set<Node> open = new HashSet<>();

    Binder(LineIndex lines, Variables variables) {
        this.lines = lines;
        this.variables = variables;
    }

    List<Mistake> mistakes() {
        return List.copyOf(mistakes);
    }

    Set<JsonPointer> leftOut() {
        return Set.copyOf(leftOut);
    }

    Optional<JsonNode> bind(Node node, JavaType type, JsonPointer at) {
        lines.add(at, lineOf(node));
        try {
            if (!node.getTag().startsWith(Tag.PREFIX)) {
                throw new InvalidValueException("starts with !, which YAML reads as a tag: put quotes around it");
            }
            if (type.hasRawClass(JsonNode.class)) {
                return anyValue(node, type, at);
            }
            if (type.isCollectionLikeType()) {
                return list(node, type.getContentType(), at);
            }
            Optional<Fields> fields = Fields.of(type);
            return Optional.of(fields.isPresent() ? mapping(node, fields.get(), at) : scalar(node, type));
        } catch (InvalidValueException e) {
            mistakes.add(lines.mistake(at, e.reason()));
            leftOut.add(at);
            return Optional.empty();
        }
    }

    /** Metadata has no declared types, so YAML's own are used for numbers and booleans as JSON writes them. */
    private Optional<JsonNode> anyValue(Node node, JavaType type, JsonPointer at) throws InvalidValueException {
        if (at.toString().split("/", -1).length > MAX_DEPTH) {
            throw new InvalidValueException("is nested too deeply");
        }
        if (node instanceof ScalarNode scalar) {
            boolean literal =
                    scalar.isPlain() && scalar.getValue().matches("true|false|-?(0|[1-9]\\d{0,14})(\\.\\d{1,15})?");
            return Optional.of(
                    literal
                            ? Json.read(scalar.getValue(), JsonNode.class)
                            : scalar(node, Json.MAPPER.constructType(String.class)));
        }
        if (!open.add(node)) {
            throw new InvalidValueException("contains itself");
        }
        try {
            return node instanceof SequenceNode
                    ? list(node, type, at)
                    : Optional.of(mapping(node, new Fields(Map.of(), type), at));
        } finally {
            open.remove(node);
        }
    }

    private JsonNode scalar(Node node, JavaType type) throws InvalidValueException {
        if (!(node instanceof ScalarNode scalar)) {
            throw new InvalidValueException(
                    "must be a single value, not a " + (node instanceof SequenceNode ? "list" : "mapping"));
        }
        if (isNull(scalar)) {
            throw new InvalidValueException(
                    node.getAnchor() == null
                            ? "must not be empty"
                            : "starts with &, which YAML reads as an anchor: put quotes around it");
        }
        return Scalars.read(variables.substitute(scalar.getValue()), type);
    }

    private Optional<JsonNode> list(Node node, JavaType itemType, JsonPointer at) throws InvalidValueException {
        if (!(node instanceof SequenceNode sequence)) {
            throw new InvalidValueException("must be a list");
        }
        ArrayNode items = Json.MAPPER.createArrayNode();
        int index = 0;
        for (Node item : sequence.getValue()) {
            bind(item, itemType, at.appendIndex(index++)).ifPresent(items::add);
        }
        // If an item were left out, the services' JSON Pointers would name the wrong items.
        if (items.size() < index) {
            leftOut.add(at);
            return Optional.empty();
        }
        return Optional.of(items);
    }

    private JsonNode mapping(Node node, Fields fields, JsonPointer at) throws InvalidValueException {
        ObjectNode object = Json.MAPPER.createObjectNode();
        for (Map.Entry<String, NodeTuple> entry :
                entries(node, at, new HashSet<>()).entrySet()) {
            String name = entry.getKey();
            Node value = entry.getValue().getValueNode();
            JsonPointer field = at.appendProperty(name);
            lines.add(field, lineOf(entry.getValue().getKeyNode()));
            Optional<JavaType> type = fields.typeOf(name);
            if (type.isEmpty()) {
                mistakes.add(lines.mistake(field, fields.unknown(name)));
            } else if (!isNull(value) || value.getAnchor() != null) {
                bind(value, type.get(), field).ifPresent(json -> object.set(name, json));
            }
        }
        return object;
    }

    /** The mapping's own entries, then those that it takes from others with YAML's {@code <<}. */
    private Map<String, NodeTuple> entries(Node node, JsonPointer at, Set<Node> seen) throws InvalidValueException {
        if (!(node instanceof MappingNode mapping)) {
            throw new InvalidValueException("must be a mapping of fields to values");
        }
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple entry : seen.add(node) ? mapping.getValue() : List.<NodeTuple>of()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw new InvalidValueException("has a key that is not a name");
            }
            if (key.getTag().equals(Tag.MERGE)) {
                Node value = entry.getValueNode();
                merged.addAll(value instanceof SequenceNode many ? many.getValue() : List.of(value));
            } else if (entries.putIfAbsent(key.getValue(), entry) != null) {
                NodeTuple first = entries.get(key.getValue());
                String message = "is already given on line " + lineOf(first.getKeyNode());
                mistakes.add(lines.mistake(at.appendProperty(key.getValue()), lineOf(key), message));
            }
        }
        for (Node other : merged) {
            entries(other, at, seen).forEach(entries::putIfAbsent);
        }
        return entries;
    }

    private static boolean isNull(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
