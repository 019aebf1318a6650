package dev.lintel.authn.admin.transfer.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.ImportedHash;
import dev.lintel.crypto.UnusableHash;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.NoSuchElementException;

/** Auth0's {@code custom_password_hash}. */
final class CustomHash {
    private static final Base64.Encoder BASE64 = Base64.getEncoder().withoutPadding();
    private static final byte[] NONE = new byte[0];

    private CustomHash() {}

    static ImportedHash read(JsonNode custom) {
        String algorithm = custom.path("algorithm").asText().toLowerCase(Locale.ROOT);
        byte[] salt = custom.hasNonNull("salt") ? bytes(custom, "salt", "utf8") : NONE;
        // scrypt takes its salt apart from the password.
        byte[] added = algorithm.equals("scrypt") ? NONE : salt;
        ImportedHash.Input input = switch (custom.at("/salt/position").asText("prefix")) {
            case "prefix" -> new ImportedHash.Input(charset(custom), added, NONE);
            case "suffix" -> new ImportedHash.Input(charset(custom), NONE, added);
            default -> throw bad("salt.position must be prefix or suffix");
        };
        try {
            return ImportedHash.of(text(algorithm, custom, salt), input);
        } catch (UnusableHash e) {
            throw bad("hash " + e.getMessage());
        }
    }

    private static String text(String algorithm, JsonNode custom, byte[] salt) {
        return switch (algorithm) {
            case "bcrypt", "argon2", "pbkdf2", "ldap" ->
                custom.at("/hash/value").asText().strip();
            case "md4", "md5", "sha1", "sha256", "sha512" -> "{" + algorithm + "}" + hash(custom);
            case "hmac" ->
                "$hmac-%s$%s$%s"
                        .formatted(
                                custom.at("/hash/digest").asText("none"),
                                BASE64.encodeToString(bytes(custom, "hash/key", "utf8")),
                                hash(custom));
            case "scrypt" -> scrypt(custom, salt);
            default ->
                throw bad(
                        "algorithm must be argon2, bcrypt, hmac, ldap, md4, md5, pbkdf2, scrypt, sha1, sha256 or sha512");
        };
    }

    private static String scrypt(JsonNode custom, byte[] salt) {
        long cost = custom.path("cost").asLong(16_384);
        if (cost < 2 || Long.bitCount(cost) != 1) {
            throw bad("cost must be a power of two");
        }
        if (custom.has("keylen") && custom.path("keylen").asInt() != bytes(custom, "hash", "").length) {
            throw bad("keylen is not the length of the hash");
        }
        return "$scrypt$ln=%s,r=%s,p=%s$%s$%s"
                .formatted(
                        Long.numberOfTrailingZeros(cost),
                        custom.path("blockSize").asLong(8),
                        custom.path("parallelization").asLong(1),
                        BASE64.encodeToString(salt),
                        hash(custom));
    }

    private static String hash(JsonNode custom) {
        return BASE64.encodeToString(bytes(custom, "hash", ""));
    }

    private static byte[] bytes(JsonNode custom, String path, String defaultEncoding) {
        JsonNode part = custom.at("/" + path);
        String name = path.replace('/', '.');
        if (!part.path("value").isTextual()) {
            throw bad(name + ".value is required");
        }
        String value = part.path("value").asText();
        try {
            return switch (part.path("encoding").asText(defaultEncoding)) {
                case "utf8" -> value.getBytes(UTF_8);
                case "hex" -> HexFormat.of().parseHex(value.strip());
                case "base64" -> Base64Url.decodeEitherAlphabet(value.strip()).orElseThrow();
                default -> throw bad(name + ".encoding must be hex, base64 or utf8");
            };
        } catch (IllegalArgumentException | NoSuchElementException e) {
            throw bad(name + ".value is not in its encoding");
        }
    }

    /** The names are Node's, which writes ascii as it does latin1. */
    private static Charset charset(JsonNode custom) {
        return switch (custom.at("/password/encoding").asText("utf8")) {
            case "utf8" -> UTF_8;
            case "utf16le", "ucs2" -> StandardCharsets.UTF_16LE;
            case "latin1", "binary", "ascii" -> StandardCharsets.ISO_8859_1;
            default -> throw bad("password.encoding must be utf8, utf16le, ucs2, latin1, binary or ascii");
        };
    }

    private static BadRow bad(String message) {
        return new BadRow("custom_password_hash." + message);
    }
}
