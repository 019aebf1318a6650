package dev.lintel.authn.admin.transfer.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.authn.method.totp.Totp;
import dev.lintel.oauth.Json;

/** Keycloak's {@code CredentialRepresentation}. */
final class KeycloakCredentials {
    private KeycloakCredentials() {}

    /** A second factor that cannot come along fails the row, or the user would arrive with less protection. */
    static void read(JsonNode credential, Draft user) {
        JsonNode secret = inner(credential, "secretData");
        JsonNode data = inner(credential, "credentialData");
        String type = credential.path("type").asText();
        switch (type) {
            case "password" -> {
                if (credential.hasNonNull("value") && !credential.hasNonNull("secretData")) {
                    throw new BadRow(
                            "credentials has a password in plain text: import the file into Keycloak and export it again, or remove the password");
                }
                user.set("password_hash", hash(secret, data));
                user.raise("password_temporary", credential.path("temporary").asBoolean());
            }
            case "otp", "totp", "hotp" -> user.addSeed(seed(type, secret, data));
            case "recovery-authn-codes" -> {
                user.needsSecondFactor("a credential of type " + type);
                user.losses().ignore("credentials of type " + type);
            }
            case "password-history", "webauthn-passwordless" -> user.losses().ignore("credentials of type " + type);
            default ->
                throw new BadRow("credentials has a type other than password and otp, such as webauthn: remove it");
        }
    }

    /** JSON within a string. Before Keycloak 8, its members were the credential's own. */
    private static JsonNode inner(JsonNode credential, String name) {
        return credential.hasNonNull(name)
                ? Json.object(credential.path(name).asText().getBytes(UTF_8))
                        .orElseThrow(() -> new BadRow("credentials." + name + " must be a string of JSON"))
                : credential;
    }

    private static String hash(JsonNode secret, JsonNode data) {
        String algorithm = data.path("algorithm").asText();
        int iterations = data.path("hashIterations").asInt();
        String saltAndHash = secret.path("salt").asText() + "$" + value(secret);
        return switch (algorithm) {
            case "pbkdf2", "pbkdf2-sha256", "pbkdf2-sha512" ->
                "$%s$i=%s$%s".formatted(algorithm, iterations, saltAndHash);
            case "argon2" ->
                "$argon2%s$v=%s$m=%s,t=%s,p=%s$%s"
                        .formatted(
                                data.at("/additionalParameters/type/0").asText("id"),
                                data.at("/additionalParameters/version/0")
                                                .asText()
                                                .equals("1.0")
                                        ? 16
                                        : 19,
                                data.at("/additionalParameters/memory/0").asText("7168"),
                                iterations,
                                data.at("/additionalParameters/parallelism/0").asText("1"),
                                saltAndHash);
            case "bcrypt" -> value(secret);
            default -> throw new BadRow("credentials has a password that is not hashed by PBKDF2, Argon2 or bcrypt");
        };
    }

    /** The key is the bytes of the text itself, unless the credential names an encoding. */
    private static String seed(String type, JsonNode secret, JsonNode data) {
        if (data.path("subType").asText(type).equals("hotp")
                || !data.path("algorithm").asText("HmacSHA1").equals("HmacSHA1")
                || data.path("digits").asInt(6) != 6
                || data.path("period").asInt(30) != 30) {
            throw new BadRow("credentials has an OTP other than TOTP with SHA-1, 6 digits and 30 seconds: remove it");
        }
        return data.path("secretEncoding").asText().equalsIgnoreCase("BASE32")
                ? value(secret)
                : new Totp(value(secret).getBytes(UTF_8)).base32();
    }

    private static String value(JsonNode secret) {
        return secret.path("hashedSaltedValue").asText(secret.path("value").asText());
    }
}
