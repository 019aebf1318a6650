package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The CSV export of Clerk's dashboard, and the users of its Backend API. */
final class ClerkReader implements SourceReader {
    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAny("password_hasher", "primary_email_address_id")
                || (marks.hasAny("primary_email_address") && marks.hasAny("verified_email_addresses"));
    }

    @Override
    public List<String> bookkeeping() {
        return List.of(
                "object",
                "updated_at",
                "last_sign_in_at",
                "last_active_at",
                "password_enabled",
                "has_image",
                "profile_image_url",
                "password_last_updated_at",
                "mfa_enabled_at",
                "mfa_disabled_at",
                "backup_code_enabled",
                "lockout_expires_in_seconds",
                "verification_attempts_remaining");
    }

    @Override
    public void read(Row row, Draft user) {
        readContact(row, "email_address", "email_addresses", "email", "email_verified", user);
        JsonNode numbers = Values.parsed(row.remaining().getOrDefault("phone_numbers", MissingNode.getInstance()));
        readContact(row, "phone_number", "phone_numbers", "phone_number", "phone_verified", user);
        numbers.valueStream()
                .filter(number -> number.path("reserved_for_second_factor").asBoolean())
                .findFirst()
                .ifPresent(number ->
                        user.addPhoneFactor(number.path("phone_number").asText()));
        user.set("picture", row.take("image_url"));
        // Only unsafe_metadata is for its user to change.
        user.set("user_metadata", row.take("unsafe_metadata"));
        user.set("app_metadata", row.take("public_metadata"));
        user.putAppMetadata("private_metadata", Values.parsed(row.take("private_metadata")));
        user.putAppMetadata("external_id", row.take("external_id"));
        row.list("external_accounts")
                .forEach(link -> user.addIdentity(
                        link.path("provider").asText().replaceFirst("^oauth_", ""),
                        link.path("provider_user_id").asText()));
        String hasher = row.text("password_hasher").toLowerCase(Locale.ROOT);
        String digest = row.text("password_digest");
        if (!digest.isEmpty()) {
            user.set("password_hash", hash(hasher, digest));
        }
    }

    /** The CSV lists a user's email addresses or numbers with bars between them, and the API as objects. */
    private static void readContact(Row row, String one, String many, String field, String flag, Draft user) {
        List<String> verified = new ArrayList<>(split(row.text("verified_" + many)));
        List<String> all = new ArrayList<>(split(row.text("primary_" + one)));
        String primaryId = row.text("primary_" + one + "_id");
        for (JsonNode entry : row.list(many)) {
            String value = entry.path(one).asText();
            all.add(entry.path("id").asText().equals(primaryId) ? 0 : all.size(), value);
            if (entry.at("/verification/status").asText().equals("verified")) {
                verified.add(value);
            }
        }
        all.addAll(verified);
        all.addAll(split(row.text("unverified_" + many)));
        if (!all.isEmpty()) {
            user.set(field, all.getFirst());
            user.raise(flag, verified.contains(all.getFirst()));
        }
        if (Set.copyOf(all).size() > 1) {
            user.losses().drop("further " + many, "a user has one here");
        }
    }

    private static List<String> split(String cell) {
        return Arrays.stream(cell.split("[|,]", -1))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static String hash(String hasher, String digest) {
        String[] parts = digest.split("\\$", -1);
        return switch (hasher) {
            case "", "bcrypt", "argon2i", "argon2id", "pbkdf2_sha256_django", "bcrypt_sha256_django", "ldap_ssha" ->
                digest;
            // Unlike Django's, this salt is base64.
            case "pbkdf2_sha256" ->
                parts.length == 4 ? "$pbkdf2-sha256$i=%s$%s$%s".formatted(parts[1], parts[2], parts[3]) : mismatch();
            case "scrypt_firebase" ->
                parts.length == 6 && (parts[4] + " " + parts[5]).matches("\\d{1,2} \\d{1,2}")
                        ? new ReadOptions.FirebaseHashing(
                                        parts[2], parts[3], Integer.parseInt(parts[4]), Integer.parseInt(parts[5]))
                                .hash(parts[1], parts[0])
                        : mismatch();
            case "md5", "sha256" ->
                digest.matches("(\\p{XDigit}{32}){1,2}")
                        ? "{" + hasher + "}"
                                + Base64.getEncoder()
                                        .encodeToString(HexFormat.of().parseHex(digest))
                        : mismatch();
            default -> throw new BadRow("password_hasher names a scheme that Lintel cannot check");
        };
    }

    private static String mismatch() {
        throw new BadRow("password_digest is not in the form of its password_hasher");
    }
}
