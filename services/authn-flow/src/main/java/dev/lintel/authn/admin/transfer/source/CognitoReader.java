package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/** Amazon Cognito's CSV, and the users of its {@code ListUsers} and {@code AdminGetUser} calls. None has a password hash. */
final class CognitoReader implements SourceReader {
    private static final String CUSTOM = "custom:";

    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAny("cognito:username", "cognito:mfa_enabled")
                || marks.hasAnyExactly("UserCreateDate", "UserAttributes")
                || (marks.hasAnyExactly("UserStatus") && marks.hasAnyExactly("Attributes", "sub"));
    }

    @Override
    public List<String> bookkeeping() {
        return List.of("updated_at", "UserLastModifiedDate", "PreferredMfaSetting");
    }

    @Override
    public void read(Row row, Draft user) {
        for (String list : List.of("Attributes", "UserAttributes")) {
            row.list(list).forEach(attribute -> row.put(attribute.path("Name").asText(), attribute.path("Value")));
        }
        String sub = row.text("sub");
        user.set("user_id", sub);
        user.set("created_at", row.take("UserCreateDate"));
        user.set("phone_verified", row.take("phone_number_verified"));
        List<JsonNode> identities = row.list("identities");
        identities.forEach(link -> user.addIdentity(
                link.path("providerName").asText(), link.path("userId").asText()));
        String status = row.text("UserStatus");
        readStatus(status, user);
        // A pool that signs in by email uses the sub as the username, and a provider's user gets a made-up one.
        Stream.of(row.text("cognito:username"), row.text("Username"), row.text("preferred_username"))
                .filter(name -> !name.isEmpty() && !name.equals(sub) && !status.equals("EXTERNAL_PROVIDER"))
                .distinct()
                .forEach(name -> {
                    if (user.fields().has("username")) {
                        user.losses().ignore("preferred_username");
                    } else {
                        user.set("username", name);
                    }
                });
        readSecondFactor(row, user);
        row.remaining().keySet().stream()
                .filter(name -> name.startsWith(CUSTOM))
                .forEach(name -> user.putAppMetadata(name.substring(CUSTOM.length()), row.takeExactly(name)));
    }

    private static void readStatus(String status, Draft user) {
        switch (status) {
            case "", "CONFIRMED", "EXTERNAL_PROVIDER" -> {}
            case "RESET_REQUIRED", "FORCE_CHANGE_PASSWORD" -> user.raise("password_temporary", true);
            // Cognito lets none of the others sign in, an unconfirmed user included.
            default -> user.raise("blocked", true);
        }
    }

    /** Cognito gives out no TOTP seeds, so only a text message can go on as the second factor. */
    private static void readSecondFactor(Row row, Draft user) {
        List<String> settings =
                row.list("UserMFASettingList").stream().map(JsonNode::asText).toList();
        boolean enabled = row.flag("cognito:mfa_enabled");
        boolean byText = !row.list("MFAOptions").isEmpty() || settings.contains("SMS_MFA") || enabled;
        if (byText || !settings.isEmpty()) {
            user.needsSecondFactor(
                    enabled ? "cognito:mfa_enabled" : settings.isEmpty() ? "MFAOptions" : "UserMFASettingList");
            user.raise(
                    "phone_factor",
                    byText && user.fields().path("phone_verified").asBoolean());
        }
    }
}
