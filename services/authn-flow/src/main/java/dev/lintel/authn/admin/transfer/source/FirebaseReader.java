package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What {@code firebase auth:export} writes, and the users of the Identity Toolkit API and the Admin SDK. */
public final class FirebaseReader implements SourceReader {
    private static final List<String> CSV_PROVIDERS =
            List.of("google.com", "facebook.com", "twitter.com", "github.com");

    /** Its CSV has no header. */
    public static final List<String> CSV_COLUMNS = Stream.of(
                    Stream.of("localId", "email", "emailVerified", "passwordHash", "salt", "displayName", "photoUrl"),
                    CSV_PROVIDERS.stream()
                            .flatMap(provider -> Stream.of(" id", " email", " name", " photo")
                                    .map(provider::concat)),
                    Stream.of("createdAt", "lastSignedInAt", "phoneNumber", "disabled", "customAttributes"))
            .flatMap(names -> names)
            .toList();

    /** What stands for the hash if the caller may not read it. */
    private static final String REDACTED = "UkVEQUNURUQ=";

    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAnyExactly("localId")
                || (marks.hasAnyExactly("uid") && marks.hasAnyExactly("providerData", "tokensValidAfterTime"));
    }

    @Override
    public List<String> bookkeeping() {
        return Stream.concat(
                        Stream.of(
                                "lastSignedInAt",
                                "lastLoginAt",
                                "lastRefreshAt",
                                "passwordUpdatedAt",
                                "validSince",
                                "tokensValidAfterTime",
                                "version"),
                        CSV_COLUMNS.stream().filter(name -> name.matches(".* (email|name|photo)")))
                .toList();
    }

    @Override
    public void read(Row row, Draft user) {
        renameSdkMembers(row);
        user.set("user_id", row.take("localId"));
        user.set("name", row.take("displayName"));
        user.set("picture", row.take("photoUrl"));
        user.set("app_metadata", row.take("customAttributes"));
        String phone = row.text("phoneNumber");
        user.set("phone_number", phone);
        // Firebase signs a user in by a code to this number.
        user.raise("phone_verified", !phone.isEmpty());
        readPassword(row.text("passwordHash"), row.text("salt"), user);
        row.list("mfaInfo").forEach(factor -> {
            String number = factor.path("unobfuscatedPhoneInfo")
                    .asText(factor.path("phoneInfo")
                            .asText(factor.path("phoneNumber").asText()));
            if (number.isEmpty()) {
                user.needsSecondFactor("mfaInfo");
            } else {
                user.addPhoneFactor(number);
            }
        });
        readProviders(row, user);
    }

    /** The Admin SDK has the same values under other names. */
    private static void renameSdkMembers(Row row) {
        if (row.has("localId") || !row.has("uid")) {
            return;
        }
        row.put("localId", row.take("uid"));
        row.put("salt", row.take("passwordSalt"));
        row.put("customAttributes", row.take("customClaims"));
        row.put("providerUserInfo", row.take("providerData"));
        row.put("createdAt", row.take("metadata").path("creationTime"));
        // A multiFactor of another shape remains, and demands a second factor.
        if (row.remaining()
                .getOrDefault("multiFactor", MissingNode.getInstance())
                .has("enrolledFactors")) {
            row.put("mfaInfo", row.take("multiFactor").path("enrolledFactors"));
        }
    }

    private static void readProviders(Row row, Draft user) {
        for (JsonNode link : row.list("providerUserInfo")) {
            String provider = link.path("providerId").asText();
            if (!Set.of("password", "phone").contains(provider)) {
                user.addIdentity(
                        provider, link.path("rawId").asText(link.path("uid").asText()));
            }
        }
        for (String provider : CSV_PROVIDERS) {
            String subject = row.text(provider + " id");
            if (!subject.isEmpty()) {
                user.addIdentity(provider, subject);
            }
        }
    }

    private static void readPassword(String hash, String salt, Draft user) {
        ReadOptions.FirebaseHashing hashing = user.options().firebase();
        if (hash.equals(REDACTED)) {
            user.losses()
                    .drop("passwordHash", "Firebase redacted it, because the export's account may not read hashes");
        } else if (!hash.isEmpty() && hashing == null) {
            user.losses()
                    .drop(
                            "passwordHash",
                            "it needs the project's hash parameters: run the file again with firebase_signer_key and upsert");
        } else if (!hash.isEmpty() && hashing != null) {
            user.set("password_hash", hashing.hash(salt, hash));
        }
    }
}
