package dev.lintel.authn.admin.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Source;
import dev.lintel.crypto.Base64Url;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import io.vertx.core.MultiMap;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that come with a file. */
record ImportForm(
        @Nullable String connectionId,
        @Nullable String externalId,
        boolean upsert,
        boolean dryRun,
        Charset encoding,
        ReadOptions reading) {
    private static final List<String> FIREBASE =
            List.of("firebase_signer_key", "firebase_salt_separator", "firebase_rounds", "firebase_mem_cost");
    private static final List<String> LONG = List.of("mapping", "ignore");

    /** {@code send_completion_email} is accepted for Auth0's tools, and ignored. */
    private static final List<String> OTHERS = List.of(
            "connection_id",
            "external_id",
            "upsert",
            "dry_run",
            "encoding",
            "format",
            "keep_ids",
            "send_completion_email");

    static ImportForm read(MultiMap fields, @Nullable String country) {
        for (String name : fields.names()) {
            String value = fields.get(name);
            require(
                    Stream.of(FIREBASE, LONG, OTHERS).anyMatch(known -> known.contains(name)),
                    Text.shorten(name, 80) + " is not a known field");
            require(fields.getAll(name).size() == 1, name + " is given twice");
            require(
                    value.length() <= (LONG.contains(name) ? 2000 : 255) && Text.isStorable(value),
                    name + " is too long or is not text");
        }
        return new ImportForm(
                fields.get("connection_id"),
                fields.get("external_id"),
                flag(fields, "upsert"),
                flag(fields, "dry_run"),
                charset(requireNonNullElse(fields.get("encoding"), "UTF-8")),
                new ReadOptions(
                        format(fields.get("format")),
                        flag(fields, "keep_ids"),
                        mapping(requireNonNullElse(fields.get("mapping"), "{}")),
                        ignore(requireNonNullElse(fields.get("ignore"), "")),
                        firebase(fields),
                        country));
    }

    private static boolean flag(MultiMap fields, String name) {
        String value = requireNonNullElse(fields.get(name), "false");
        require(value.matches("(?i)true|false"), name + " must be true or false");
        return Boolean.parseBoolean(value);
    }

    private static @Nullable Source format(@Nullable String name) {
        return name == null
                ? null
                : Source.named(name.strip())
                        .orElseThrow(() -> ApiError.invalidBody("format must be one of " + Source.formats()));
    }

    private static Map<String, String> mapping(String text) {
        String expected =
                "mapping must be a JSON object that names a column for each field, such as {\"email\": \"Login\"}";
        Map<String, String> mapping = new HashMap<>();
        Json.object(text.getBytes(UTF_8))
                .orElseThrow(() -> ApiError.invalidBody(expected))
                .forEachEntry((field, column) -> {
                    require(column.isTextual() && !column.asText().isBlank(), expected);
                    require(
                            ReadOptions.isField(field),
                            expected + ", and " + FieldNames.shown(field) + " is not a field");
                    require(
                            mapping.values().stream().noneMatch(column.asText()::equalsIgnoreCase),
                            "mapping names a column twice");
                    mapping.put(field, column.asText());
                });
        return mapping;
    }

    private static List<String> ignore(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(column -> !column.isEmpty())
                .toList();
    }

    /** Projects differ in the key, and nearly all have the same other three. */
    private static ReadOptions.@Nullable FirebaseHashing firebase(MultiMap fields) {
        if (FIREBASE.stream().noneMatch(fields::contains)) {
            return null;
        }
        var hashing = new ReadOptions.FirebaseHashing(
                base64(fields, "firebase_signer_key", ""),
                base64(fields, "firebase_salt_separator", "Bw=="),
                number(fields, "firebase_rounds", 8),
                number(fields, "firebase_mem_cost", 14));
        require(
                Base64Url.decodeEitherAlphabet(hashing.signerKey()).orElseThrow().length == 64,
                "firebase_signer_key must be the project's base64_signer_key, which has 64 bytes");
        return hashing;
    }

    private static String base64(MultiMap fields, String name, String fallback) {
        String value = requireNonNullElse(fields.get(name), fallback).strip();
        require(Base64Url.decodeEitherAlphabet(value).isPresent(), name + " must be base64");
        return value;
    }

    /** The usual value is also the greatest that Firebase allows. */
    private static int number(MultiMap fields, String name, int usual) {
        String value =
                requireNonNullElse(fields.get(name), String.valueOf(usual)).strip();
        require(value.matches("[1-9]\\d?") && Integer.parseInt(value) <= usual, name + " must be from 1 to " + usual);
        return Integer.parseInt(value);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw ApiError.invalidBody("encoding must name a character set, such as windows-1252");
        }
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw ApiError.invalidBody(message);
        }
    }
}
