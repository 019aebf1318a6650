package dev.lintel.token.jwt;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.organization.Membership;
import dev.lintel.api.token.Authorization;
import dev.lintel.api.token.HookClaims;
import dev.lintel.token.family.Family;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What one token may say about its user, by the roles that the user holds now.
 *
 * @param organization the id or name of the organization that the token is for
 * @param limited whether the token may show no more than its scopes, as a third party's and an exchanged one
 */
public record UserGrant(
        UUID familyId,
        Authorization authorization,
        UserStatus user,
        @Nullable String organization,
        ResourceServer api,
        List<String> scopes,
        List<String> permissions,
        boolean limited) {

    /** The token gets those of the {@code wanted} scopes that the client and the user may have. */
    public static UserGrant of(
            Family family,
            Client client,
            ResourceServer api,
            UserStatus user,
            @Nullable String organization,
            List<String> wanted) {
        UserGrant grant = new UserGrant(
                family.id(),
                family.authorization(),
                user,
                organization,
                api,
                allowedBy(user, api, ClientLimits.scopes(client, api, wanted)),
                ClientLimits.scopes(client, api, user.access().permissions()),
                false);
        return client.firstParty() ? grant : grant.limitedTo(grant.scopes);
    }

    /** For a token that another client gets by an exchange. */
    public static UserGrant exchanged(
            Family family, ResourceServer api, UserStatus user, @Nullable String organization, List<String> wanted) {
        return new UserGrant(
                        family.id(),
                        family.authorization(),
                        user,
                        organization,
                        api,
                        List.of(),
                        user.access().permissions(),
                        true)
                .limitedTo(allowedBy(user, api, api.known(wanted)));
    }

    public String userId() {
        return authorization.authentication().userId();
    }

    public Optional<Membership> membership() {
        return Optional.ofNullable(organization).flatMap(user::membershipOf);
    }

    /** A role would let a limited token do more than its scopes allow. */
    public List<String> tenantRoles() {
        return limited ? List.of() : user.access().tenantRoles();
    }

    /** The hooks were asked about one API and organization, so their claims go into no other's token. */
    HookClaims hookClaims() {
        boolean sameOrganization = Objects.equals(
                membership().map(held -> held.organization().id()).orElse(null),
                authorization.authentication().organizationId());
        HookClaims claims = sameOrganization ? authorization.hookClaims() : HookClaims.NONE;
        return api.identifier().equals(authorization.audience()) ? claims : new HookClaims(Map.of(), claims.idToken());
    }

    private UserGrant limitedTo(List<String> allowed) {
        return new UserGrant(
                familyId,
                authorization,
                user,
                organization,
                api,
                allowed,
                permissions.stream().filter(allowed::contains).toList(),
                true);
    }

    private static List<String> allowedBy(UserStatus user, ResourceServer api, List<String> scopes) {
        return scopes.stream()
                .filter(scope -> !api.enforcePolicies()
                        || !api.defines(scope)
                        || user.access().permissions().contains(scope))
                .toList();
    }
}
