package dev.lintel.cli.declaration;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a YAML mapping may have.
 *
 * @param others the type under any other key, for a map; null for a record
 */
record Fields(Map<String, JavaType> named, @Nullable JavaType others) {

    /** Empty for a type that is written as a scalar. */
    static Optional<Fields> of(JavaType type) {
        if (type.hasRawClass(ObjectNode.class)) {
            return Optional.of(new Fields(Map.of(), Json.MAPPER.constructType(JsonNode.class)));
        }
        if (type.isMapLikeType()) {
            return Optional.of(new Fields(Map.of(), type.getContentType()));
        }
        return type.isRecordType() ? OF_RECORD.get(type.getRawClass()) : Optional.empty();
    }

    private static final ClassValue<Optional<Fields>> OF_RECORD = new ClassValue<>() {
        @Override
        protected Optional<Fields> computeValue(Class<?> type) {
            BeanDescription bean = Json.MAPPER.getDeserializationConfig().introspect(Json.MAPPER.constructType(type));
            if (bean.findJsonValueAccessor() != null) {
                return Optional.empty();
            }
            Map<String, JavaType> named = new LinkedHashMap<>();
            bean.findProperties().stream()
                    .filter(property -> property.hasConstructorParameter())
                    .forEach(property -> named.put(property.getName(), property.getPrimaryType()));
            return Optional.of(new Fields(named, null));
        }
    };

    Optional<JavaType> typeOf(String name) {
        return Optional.ofNullable(named.getOrDefault(name, others));
    }

    String unknown(String name) {
        return "is not a known field; "
                + named.keySet().stream()
                        .filter(known -> alike(letters(known), letters(name)))
                        .findFirst()
                        .map(known -> "did you mean " + known + "?")
                        .orElseGet(() -> "the fields here are " + String.join(", ", named.keySet()));
    }

    /** Finds the key that was meant, despite another case, another separator, or a missing or extra plural. */
    private static boolean alike(String one, String other) {
        return one.equals(other) || one.equals(other + "s") || other.equals(one + "s");
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }
}
