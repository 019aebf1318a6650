package dev.lintel.authn.method.federation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.connection.ClaimMapping;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.ExternalIdentity;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;

/**
 * A user whom a provider has just signed in.
 *
 * @param claims those of the ID token, or a plain OAuth 2 provider's profile
 * @param manyDirectories whether the connection admits users of several directories
 * @param userinfo is fetched only if it is subscribed to
 */
record ProviderLogin(
        Connection connection,
        ExternalIdentity identity,
        ObjectNode claims,
        boolean manyDirectories,
        Uni<Optional<ObjectNode>> userinfo) {

    ProviderUser user() {
        return new ProviderUser(connection, claims);
    }

    /**
     * With what userinfo adds to the ID token, if that lacks something which is wanted. Okta, for one, says only there
     * whether an email address is verified, and GitLab may give the name only there.
     */
    Uni<ProviderUser> user(boolean wantsEmail, boolean wantsProfile) {
        ProviderUser inToken = user();
        ClaimMapping mapping = connection.mapping();
        boolean lacksMapped =
                (wantsProfile && !mapping.fields().values().stream().allMatch(inToken::has))
                        || (!mapping.groupRoles().isEmpty() && !inToken.has(mapping.groupsClaim()));
        if (lacksMapped || (wantsEmail && inToken.email().isEmpty())) {
            return userinfo.map(this::merged);
        }
        // These are worth a call, but not a failed login.
        boolean wantsName = wantsProfile && (mapping.everyLogin() || connection.strategy() == Strategy.GITLAB);
        boolean lacksUsual = (wantsEmail && inToken.verification() == ProviderUser.Verification.UNSTATED)
                || (wantsName && inToken.profile().name() == null);
        return lacksUsual
                ? userinfo.onFailure(OutboundHttp.Unreachable.class)
                        .recoverWithItem(Optional.empty())
                        .map(this::merged)
                : Unis.just(inToken);
    }

    /** The ID token's claims win, and a flag counts only for the email address that it came with. */
    private ProviderUser merged(Optional<ObjectNode> fetched) {
        if (fetched.isEmpty()) {
            return user();
        }
        ObjectNode all = fetched.get().deepCopy();
        boolean tokenHasEmail = user().has(connection.claimFor("email"));
        if (tokenHasEmail && !new ProviderUser(connection, all).email().equals(user().email())) {
            all.remove("email_verified");
        }
        // Only a signed token names the directory.
        all.remove(List.of("tid", "hd", "xms_edov", "idp"));
        all.setAll(claims.deepCopy().removeNulls());
        return new ProviderUser(connection, all);
    }
}
