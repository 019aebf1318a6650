package dev.lintel.api.login;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.organization.Membership;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A user as they are now.
 *
 * @param epoch rises when all of the user's logins must end, as after a password reset
 * @param realm the connection of the user's SSO domain, at which they must sign in
 * @param revocations by {@link LoginMethod#credential}
 * @param ssoValidSince logins from before this are older than the SSO domain's organization allows
 * @param access empty unless it was asked for
 */
public record UserStatus(
        boolean blocked,
        int epoch,
        Profile profile,
        @Nullable String realm,
        List<Membership> memberships,
        Map<String, Revocation> revocations,
        UserAccess access,
        @Nullable Instant ssoValidSince) {
    public UserStatus {
        revocations = requireNonNullElse(revocations, Map.of());
        access = requireNonNullElse(access, UserAccess.NONE);
    }

    public UserStatus(
            boolean blocked, int epoch, Profile profile, @Nullable String realm, List<Membership> memberships) {
        this(blocked, epoch, profile, realm, memberships, Map.of(), UserAccess.NONE, null);
    }

    public record Profile(
            @Nullable String email,
            boolean emailVerified,
            @Nullable String username,
            @Nullable String phoneNumber,
            boolean phoneVerified,
            @Nullable String name,
            @Nullable String givenName,
            @Nullable String familyName,
            @Nullable String nickname,
            @Nullable String picture,
            Instant updatedAt) {}

    /** Whether a past login still counts. */
    public boolean accepts(Authentication login) {
        return !blocked
                && epoch == login.epoch()
                && !hasRevoked(login)
                && (ssoValidSince == null || login.time().isAfter(ssoValidSince))
                && (realm == null || login.proofs().contains(LoginMethod.sso(realm)));
    }

    /** Whether the login proved a credential that someone else has removed or replaced since. */
    public boolean hasRevoked(Authentication login) {
        return login.proofs().stream()
                .flatMap(proof -> revocationOf(login, proof).stream())
                .anyMatch(revocation -> !login.time().equals(revocation.byLogin()));
    }

    /** The login without its proofs of credentials that are gone. If it replaced one itself, that proof carries over. */
    public Authentication withCurrentProofs(Authentication login) {
        Authentication current = login;
        for (LoginMethod proof : login.proofs()) {
            Optional<Revocation> since = revocationOf(login, proof);
            if (since.isPresent()) {
                current = since.get().replaced()
                                && login.time().equals(since.get().byLogin())
                        ? current.with(proof, since.get().version(), login.sourceOf(proof))
                        : current.without(proof::equals);
            }
        }
        return current;
    }

    public int versionOf(LoginMethod method) {
        Revocation last = revocations.get(method.credential());
        return last == null ? 0 : last.version();
    }

    public Optional<Membership> membershipOf(String idOrName) {
        return memberships.stream()
                .filter(membership -> membership.organization().isCalled(idOrName))
                .findFirst();
    }

    /** Whether the user holds a role that the client requires, if it requires any. */
    public boolean mayUse(Client client, @Nullable String organization) {
        return !client.requiresRole()
                || !Collections.disjoint(client.requiredRoles(), access.tenantRoles())
                || !Collections.disjoint(client.requiredOrganizationRoles(), rolesIn(organization));
    }

    public List<String> rolesIn(@Nullable String organization) {
        return Optional.ofNullable(organization)
                .flatMap(this::membershipOf)
                .map(Membership::roles)
                .orElse(List.of());
    }

    public static OAuthException lacksRole() {
        return OAuthError.ACCESS_DENIED.because("The user has no role that this client requires.");
    }

    /** Why a login cannot have an organization's tokens, if it cannot. */
    public Optional<OAuthException> refusal(Authentication login, String organization) {
        Optional<Membership> membership = membershipOf(organization);
        if (membership.isEmpty()) {
            return Optional.of(OAuthError.ACCESS_DENIED.because("User is not a member of the specified organization"));
        }
        return membership
                        .get()
                        .organization()
                        .assurance()
                        .metBy(withCurrentProofs(login).proofs())
                ? Optional.empty()
                : Optional.of(
                        OAuthError.ACCESS_DENIED.because("The organization requires multi-factor authentication"));
    }

    private Optional<Revocation> revocationOf(Authentication login, LoginMethod proof) {
        return Optional.ofNullable(revocations.get(proof.credential()))
                .filter(last -> last.version() > login.versionOf(proof));
    }
}
