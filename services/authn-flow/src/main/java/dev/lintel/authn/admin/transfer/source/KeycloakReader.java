package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Pattern;

/** Keycloak's {@code UserRepresentation}, from a realm export or the admin API. */
final class KeycloakReader implements SourceReader {
    /** Keycloak gives these to every user, and they mean nothing outside it. */
    private static final Pattern BUILT_IN_ROLE = Pattern.compile("default-roles-.*|offline_access|uma_authorization");

    @Override
    public boolean recognizes(Marks marks) {
        return marks.has(Marks.Sign.REALM)
                || marks.hasAnyExactly(
                        "realmRoles",
                        "requiredActions",
                        "federatedIdentities",
                        "disableableCredentialTypes",
                        "serviceAccountClientId")
                || (marks.hasAnyExactly("realm") && marks.hasAnyExactly("users"))
                || (marks.hasAnyExactly("username")
                        && marks.hasAnyExactly("enabled", "credentials")
                        && (marks.has(Marks.Sign.WRAPPED) || marks.hasAnyExactly("createdTimestamp", "credentials")));
    }

    /** A service account belongs to a client. */
    @Override
    public boolean skips(ObjectNode row) {
        return row.hasNonNull("serviceAccountClientId");
    }

    @Override
    public void read(Row row, Draft user) {
        if (!row.take("realm").isMissingNode()) {
            throw new BadRow("the row is a whole realm: export each realm to a file of its own");
        }
        // Keycloak treats a user with no enabled flag as disabled.
        user.raise("blocked", !row.flag("enabled"));
        user.set("created_at", row.take("createdTimestamp"));
        // Not user_metadata: some attributes are not for their user to change.
        user.set("app_metadata", row.take("attributes"));
        user.putAppMetadata("groups", row.take("groups"));
        row.list("credentials").forEach(credential -> KeycloakCredentials.read(credential, user));
        if (row.flag("totp") && !user.fields().has("totp_secret")) {
            throw new BadRow("totp is set, but the row has no seed: use a realm export");
        }
        row.list("requiredActions").forEach(action -> readAction(action.asText(), user));
        row.list("realmRoles").stream()
                .map(JsonNode::asText)
                .filter(BUILT_IN_ROLE.asMatchPredicate().negate())
                .forEach(user::addRole);
        row.list("federatedIdentities")
                .forEach(link -> user.addIdentity(
                        link.path("identityProvider").asText(),
                        link.path("userId").asText()));
        // No token or session comes along, and access says what the caller of the admin API may do.
        List.of("notBefore", "access", "disableableCredentialTypes", "userProfileMetadata")
                .forEach(row::take);
    }

    private static void readAction(String action, Draft user) {
        switch (FieldNames.bare(action)) {
            case "updatepassword" -> user.raise("password_temporary", true);
            case "configuretotp", "webauthnregister" -> user.needsSecondFactor("requiredActions");
            default -> user.losses().ignore("required action " + action);
        }
    }
}
