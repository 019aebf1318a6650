package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Auth0's user export, its bulk-import files, and the export of password hashes that its support sends. */
final class Auth0Reader implements SourceReader {
    private static final String DATABASE = "auth0";

    /** Their users sign in at Auth0 itself, and have no identity elsewhere. */
    private static final Set<String> OWN = Set.of(DATABASE, "email", "sms");

    /** In their ids, the connection's name comes before the subject. */
    private static final Set<String> NAMED = Set.of("oidc", "oauth2", "okta", "samlp", "adfs", "ad", "pingfederate");

    private static final Set<String> SOCIAL = Set.of(
            "google-oauth2",
            "google-apps",
            "apple",
            "facebook",
            "github",
            "linkedin",
            "twitter",
            "windowslive",
            "waad",
            "amazon",
            "bitbucket",
            "line",
            "yahoo");

    /** The part of an id before the bar, if it is one of Auth0's. */
    static Optional<String> providerOf(String id) {
        String provider = id.substring(0, Math.max(0, id.indexOf('|')));
        return Stream.of(OWN, NAMED, SOCIAL).anyMatch(known -> known.contains(provider))
                ? Optional.of(provider)
                : Optional.empty();
    }

    /** Auth0 keeps a user for each connection, so one email address may be in several rows. */
    static boolean isFromAnotherConnection(ObjectNode row) {
        return row.propertyStream()
                .filter(member -> FieldNames.means(member.getKey(), "user_id"))
                .map(member -> member.getValue().asText())
                .anyMatch(id -> id.contains("|") && !id.startsWith(DATABASE + "|"));
    }

    @Override
    public boolean recognizes(Marks marks) {
        return marks.has(Marks.Sign.AUTH0_ID)
                || marks.has(Marks.Sign.APOSTROPHES)
                || marks.hasAnyExactly("custom_password_hash", "mfa_factors", "alt_id", "logins_count")
                || (marks.hasAnyExactly("_id", "_ID") && marks.hasAnyExactly("passwordHash"));
    }

    @Override
    public List<String> bookkeeping() {
        return List.of(
                "logins_count",
                "last_login",
                "last_ip",
                "updated_at",
                "last_password_reset",
                "password_set_date",
                "multifactor_last_modified",
                "tenant",
                "connection",
                "identities[0].connection",
                "version",
                "identifiers",
                "_tmp_is_unique");
    }

    @Override
    public void read(Row row, Draft user) {
        if ((row.has("_id") || row.has("_ID")) && (row.has("passwordHash") || row.has("tenant"))) {
            user.markAsHashOnly();
        }
        PlainReader.readId(row, user);
        List<JsonNode> identities = row.list("identities");
        identities.forEach(identity -> addIdentity(
                identity.path("provider").asText(),
                identity.path("connection").asText(),
                identity.path("user_id").asText(),
                user));
        String id = user.fields().path("user_id").asText();
        if (identities.isEmpty()) {
            String connection = connectionOf(row);
            providerOf(id)
                    .ifPresent(
                            provider -> addIdentity(provider, connection, id.substring(provider.length() + 1), user));
        }
    }

    /** An export without {@code identities}, as every CSV file is, may name the connection in a column. */
    private static String connectionOf(Row row) {
        return row.remaining().entrySet().stream()
                .filter(member -> FieldNames.bare(member.getKey()).matches("(identities0)?connection")
                        && !Row.isEmpty(member.getValue()))
                .map(member -> member.getValue().asText().strip())
                .findFirst()
                .orElse("");
    }

    /** Without a connection's name, the id gives it. */
    private static void addIdentity(String provider, String connection, String id, Draft user) {
        if (OWN.contains(provider)) {
            return;
        }
        int bar = NAMED.contains(provider) ? id.indexOf('|') : -1;
        String inId = bar < 0 ? provider : id.substring(0, bar);
        user.addIdentity(connection.isEmpty() ? inId : connection, id.substring(bar + 1));
    }
}
