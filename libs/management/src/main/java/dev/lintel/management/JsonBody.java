package dev.lintel.management;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JSON object from a caller, bound strictly and checked by the declarative file's rules. Every refusal names its field. */
public record JsonBody(ObjectNode json) {
    private static final ObjectMapper STRICT = strict();

    /** Far below the depth at which a list that holds the value could no longer be written. */
    private static final int MAX_DEPTH = 20;

    static JsonBody parse(byte[] bytes) {
        return new JsonBody(
                bytes.length == 0
                        ? Json.MAPPER.createObjectNode()
                        : Json.object(bytes).orElseThrow(() -> ApiError.invalidBody("the body is not a JSON object")));
    }

    /** Reads a JSON array as if it were the one member of an object. */
    static JsonBody parseArray(byte[] bytes, String name) {
        String wrapped = "{\"" + name + "\":" + new String(bytes, UTF_8) + "}";
        return new JsonBody(Json.object(wrapped.getBytes(UTF_8))
                .filter(json -> json.size() == 1 && json.path(name).isArray())
                .orElseThrow(() -> ApiError.invalidBody("the body is not a JSON array")));
    }

    /** What a PATCH makes of a resource: each member replaces the one that is there, and null removes it. */
    public JsonBody over(Object current) {
        ObjectNode merged = Json.MAPPER.valueToTree(current);
        return new JsonBody(merged.setAll(json));
    }

    /** For fields of Auth0's that its tools send and that mean nothing here. */
    public JsonBody without(String... names) {
        return new JsonBody(json.deepCopy().without(List.of(names)));
    }

    public JsonBody withDefault(String name, Object value) {
        return json.hasNonNull(name) ? this : new JsonBody(json.deepCopy().set(name, Json.MAPPER.valueToTree(value)));
    }

    public JsonBody refusing(String... names) {
        Arrays.stream(names).filter(json::has).findFirst().ifPresent(name -> {
            throw ApiError.invalidBody(name + " cannot be set here");
        });
        return this;
    }

    public <E, R> R read(Class<E> entry, BiFunction<ValidationContext, E, R> rules) {
        json.properties().stream()
                .filter(member -> isDeeperThan(MAX_DEPTH, member.getValue()))
                .findFirst()
                .ifPresent(member -> {
                    throw ApiError.invalidBody(
                            fieldAt(member.getKey()) + " is nested more than " + MAX_DEPTH + " deep");
                });
        ObjectNode present = json.deepCopy().removeNulls();
        ValidationContext validation = ValidationContext.top(present);
        requireNoProblem(validation);
        R result = rules.apply(validation, bind(present, entry));
        requireNoProblem(validation);
        return result;
    }

    public static void requireNoProblem(ValidationContext validation) {
        if (!validation.problems().isEmpty()) {
            throw ApiError.invalidBody(validation.problems().stream()
                    .limit(10)
                    .map(problem -> fieldAt(problem.pointer()) + " " + problem.message())
                    .collect(Collectors.joining("; ")));
        }
    }

    private static boolean isDeeperThan(int depth, JsonNode node) {
        return node.isContainerNode()
                && (depth == 0 || node.valueStream().anyMatch(inner -> isDeeperThan(depth - 1, inner)));
    }

    private static <E> E bind(ObjectNode json, Class<E> entry) {
        try {
            return STRICT.treeToValue(json, entry);
        } catch (JsonProcessingException e) {
            String pointer = e instanceof JsonMappingException mapping
                    ? mapping.getPath().stream()
                            .map(step -> "/" + requireNonNullElse(step.getFieldName(), step.getIndex()))
                            .collect(Collectors.joining())
                    : "";
            throw ApiError.invalidBody(fieldAt(pointer)
                    + (e instanceof UnrecognizedPropertyException
                            ? " is not a known field"
                            : " has a type or value that is not allowed"));
        }
    }

    private static String fieldAt(String pointer) {
        return Text.shorten(
                pointer.replaceAll("/(\\d+)(?=/|$)", "[$1]")
                        .replace('/', '.')
                        .replaceFirst("^\\.", "")
                        .replace("~1", "/")
                        .replace("~0", "~"),
                200);
    }

    private static ObjectMapper strict() {
        ObjectMapper mapper = Json.MAPPER
                .copy()
                .enable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
        Stream.of(
                        CoercionInputShape.String,
                        CoercionInputShape.EmptyString,
                        CoercionInputShape.Integer,
                        CoercionInputShape.Float,
                        CoercionInputShape.Boolean)
                .forEach(shape -> mapper.coercionConfigDefaults().setCoercion(shape, CoercionAction.Fail));
        return mapper;
    }
}
