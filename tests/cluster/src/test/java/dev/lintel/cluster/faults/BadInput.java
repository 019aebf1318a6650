package dev.lintel.cluster.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.OpenApi;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes requests that start out right, so that they get far, and then have one or two things wrong. */
final class BadInput {
    private static final List<String> TEXTS = List.of(
            "",
            " ",
            "\0",
            "a\0b",
            "\r\nSet-Cookie: x=1",
            "'; --",
            "%",
            "_%\\",
            "<script>",
            "{{7*7}}${x}",
            "../..",
            "\u202e😀",
            "*",
            "\"",
            "a:b:c",
            "a.b.c",
            "e30.e30.",
            "-1",
            "0",
            "99999999999999999999",
            "1e999",
            "null",
            "true",
            "[]",
            "{}",
            "a@b@c",
            "@",
            "+",
            "+1",
            "http://",
            "http://[",
            "://",
            "İ",
            "x".repeat(300),
            "é".repeat(3000),
            "x".repeat(17_000));

    private static final List<String> JSON = List.of(
            "null",
            "true",
            "-1",
            "1.5",
            "1e999",
            "99999999999999999999",
            "[]",
            "{}",
            "[null]",
            "[[]]",
            "[1, \"a\"]",
            "[{}]",
            "{\"a\": null}",
            "{\"a\": {\"b\": []}}",
            "\"\\ud800\"",
            "{\"\\u0000\": 1}",
            "[".repeat(40) + "]".repeat(40));

    private static final List<String> ENCODED =
            List.of("%00", "%ff", "%c0%af", "%ed%a0%80", "%25", "%2F", "%0d%0a", "%20");
    private static final List<String> TYPES = List.of(
            "text/plain",
            "application/xml",
            "multipart/form-data",
            "application/json; charset=utf-16",
            "application/json;",
            "/",
            ";",
            "a",
            "*/*");

    private final Random random;
    private final Map<String, String> valid;

    /** @param valid a value that works, by the name of its field */
    BadInput(long seed, Map<String, String> valid) {
        this.random = new Random(seed);
        this.valid = valid;
    }

    static JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? resolve(OpenApi.DOCUMENT.at(node.get("$ref").asText().substring(1)))
                : node;
    }

    /** A placeholder takes the value that is named like the segment before it. */
    String target(String path, JsonNode operation) {
        String filled = Pattern.compile("([\\w-]*)/\\{}")
                .matcher(path)
                .replaceAll(match -> Matcher.quoteReplacement(match.group(1) + "/"
                        + (chance(5) ? any(ENCODED) : Urls.encode(valid.getOrDefault("/" + match.group(1), "x")))));
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        operation.path("parameters").forEach(parameter -> {
            if (resolve(parameter).path("in").asText().equals("query")) {
                JsonNode schema = resolve(resolve(parameter).path("schema"));
                fields.putAll(
                        schema.has("properties")
                                ? propertiesOf(schema)
                                : Map.of(resolve(parameter).path("name").asText(), schema));
            }
        });
        String query = form(fields.keySet());
        return filled + "?" + query.substring(0, Math.min(query.length(), 3000)).replaceFirst("%.?$", "");
    }

    /** Sets the method, the body and its type, and returns the body. */
    String body(HttpRequest.Builder request, String method, JsonNode operation) {
        List<Map.Entry<String, JsonNode>> content = List.copyOf(
                resolve(operation.path("requestBody")).path("content").properties());
        Map.Entry<String, JsonNode> kind =
                content.isEmpty() ? Map.entry("application/json", Json.MAPPER.createObjectNode()) : any(content);
        JsonNode schema = kind.getValue().path("schema");
        String body = kind.getKey().contains("json")
                ? json(schema, "", 0)
                : form(propertiesOf(schema).keySet()) + (chance(12) ? "&a=%zz%" : "");
        byte[] bytes = method.equals("GET") ? new byte[0] : body.getBytes(chance(25) ? StandardCharsets.UTF_16 : UTF_8);
        if (chance(15) && bytes.length > 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        request.header("Content-Type", chance(12) ? any(TYPES) : kind.getKey())
                .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        if (chance(6)) {
            request.setHeader(
                    any(List.of(
                            "Authorization", "DPoP", "Cookie", "Accept", "Accept-Language", "Origin", "User-Agent")),
                    any(List.of("Basic ", "Bearer ", "DPoP ", ""))
                            + any(TEXTS.subList(0, TEXTS.size() - 2))
                                    .replaceAll("[^ -~]", "?")
                                    .strip());
        }
        return body;
    }

    private String form(Set<String> names) {
        StringJoiner form = new StringJoiner("&");
        for (String name : names) {
            if (chance(names.size() + 1)) {
                form.add(name + "=" + (chance(4) ? any(ENCODED) : Urls.encode(any(TEXTS))));
                if (chance(4)) {
                    form.add(name + "=again");
                }
            } else if (valid.containsKey(name)) {
                form.add(name + "=" + Urls.encode(valid.get(name)));
            }
        }
        return form.toString();
    }

    private String json(JsonNode reference, String name, int depth) {
        JsonNode schema = resolve(reference);
        Map<String, JsonNode> properties = propertiesOf(schema);
        if (chance(depth == 0 ? 12 : 4) || depth > 4) {
            return random.nextBoolean() ? any(JSON) : Json.write(any(TEXTS));
        }
        if (schema.has("items")) {
            return "[" + json(schema.get("items"), name, depth + 1) + "]";
        }
        if (depth == 0 || !properties.isEmpty() || schema.path("type").asText().equals("object")) {
            Set<String> names =
                    properties.isEmpty() && depth > 0 ? Set.of("username", "password") : properties.keySet();
            return names.stream()
                    .sorted()
                    .filter(member -> schema.path("required").toString().contains('"' + member + '"')
                            || member.equals("requestId")
                            || random.nextInt(names.size()) < 3)
                    .map(member -> Json.write(member) + ":"
                            + json(properties.getOrDefault(member, Json.MAPPER.createObjectNode()), member, depth + 1))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return schema.has("enum")
                ? any(schema.get("enum").valueStream().toList()).toString()
                : switch (schema.path("type").asText()) {
                    case "boolean" -> "false";
                    case "integer" -> "60";
                    default ->
                        Json.write(
                                valid.getOrDefault(name, schema.path("const").asText("text" + random.nextInt(1000))));
                };
    }

    private static Map<String, JsonNode> propertiesOf(JsonNode reference) {
        JsonNode schema = resolve(reference);
        Map<String, JsonNode> properties = new LinkedHashMap<>();
        schema.path("allOf").forEach(part -> properties.putAll(propertiesOf(part)));
        schema.path("properties")
                .propertyStream()
                .filter(member -> !member.getValue().path("readOnly").asBoolean())
                .forEach(member -> properties.put(member.getKey(), member.getValue()));
        return properties;
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
