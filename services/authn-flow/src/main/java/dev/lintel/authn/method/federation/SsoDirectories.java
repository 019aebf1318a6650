package dev.lintel.authn.method.federation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.engine.Identifier;
import java.util.Locale;

/** Only an organization's own directory speaks for its domains, although a provider may serve many directories. */
final class SsoDirectories {
    /** The directory of all personal Microsoft accounts. */
    private static final String PERSONAL_ACCOUNTS = "9188040d-6c67-4c5b-b112-36a304b66dad";

    private SsoDirectories() {}

    static void require(ProviderLogin login, StoredSsoDomains.Owner organization) {
        ProviderRefusal.unless(
                isOwn(login, organization), "the user is not from the own directory of the SSO domain's organization");
    }

    private static boolean isOwn(ProviderLogin login, StoredSsoDomains.Owner organization) {
        Connection connection = login.connection();
        JsonNode claims = login.claims();
        String directory = claims.path(connection.reachesGoogle() ? "hd" : "tid")
                .asText("")
                .toLowerCase(Locale.ROOT);
        if (!organization.directories().isEmpty()) {
            return organization.directories().contains(directory);
        }
        // Google sends hd only for an account that a Workspace manages.
        if (connection.reachesGoogle()) {
            return organization.domains().contains(directory);
        }
        if (!login.manyDirectories()) {
            return true;
        }
        if (directory.equals(PERSONAL_ACCOUNTS)) {
            return false;
        }
        // Of several allowed directories, any may be a partner's.
        if (connection.allowedTenants().size() == 1
                && !connection.allowedTenants().contains("*")) {
            return true;
        }
        // xms_edov speaks only for the claim email. It is also true for a guest, whose idp is another directory.
        return ProviderUser.isTrue(claims.path("xms_edov").asText())
                && organization.has(Identifier.of(claims.path("email").asText()))
                && claims.path("idp").asText(directory).toLowerCase(Locale.ROOT).contains(directory);
    }

    /** An organization's own provider seldom sends a flag, and is believed for its domains without one. */
    static boolean vouchesForEmail(ProviderUser user, boolean inOwnDomain) {
        Connection connection = user.connection();
        return switch (user.verification()) {
            case VERIFIED -> true;
            case UNVERIFIED -> false;
            case UNSTATED ->
                (inOwnDomain && !connection.hasNoDirectory())
                        || connection.options().unverifiedEmail() == Connection.UnverifiedEmail.TRUST;
        };
    }
}
