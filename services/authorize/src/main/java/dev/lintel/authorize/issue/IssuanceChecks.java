package dev.lintel.authorize.issue;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.UserApi;
import dev.lintel.api.login.UserStatus;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.Goal;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Everything that must hold before a code is issued, also for a reused session. No dialect can skip it. */
@Singleton
final class IssuanceChecks {
    private final Catalog catalog;
    private final ConsentPolicy consent;
    private final UserApi users;
    private final RefusalAudit audit;

    IssuanceChecks(Catalog catalog, ConsentPolicy consent, UserApi users, RefusalAudit audit) {
        this.audit = audit;
        this.catalog = catalog;
        this.consent = consent;
        this.users = users;
    }

    /**
     * Checks everything except consent. Returns the client's current settings, or fails with the error to send to it.
     */
    Uni<Client> checkLogin(AuthorizationRequest request, Authentication login) {
        return catalog.client(request.login().tenantId(), request.login().clientId())
                .map(found -> found.filter(client ->
                                client.hasRegistration(request.clientRegistrationId()) && stillAllows(client, request))
                        .orElseThrow(() ->
                                OAuthError.UNAUTHORIZED_CLIENT.because("The client no longer allows this request.")))
                .invoke(client -> checkProofs(request, client, login))
                .call(client -> checkApi(request, client))
                .call(client -> checkUser(request, client, login));
    }

    Uni<Client> checkAll(AuthorizationRequest request, Authentication login) {
        return checkLogin(request, login).call(client -> consent.require(request, client, login));
    }

    /** A consent that was stored for a deleted API would pass to the next one with that identifier. */
    private Uni<?> checkApi(AuthorizationRequest request, Client client) {
        return catalog.tenant(request.login().tenantId())
                .chain(
                        tenant -> catalog.resourceServer(tenant, request.audience())
                                .map(
                                        found -> found.filter(api -> ClientLimits.reaches(tenant, client, api))
                                                .orElseThrow(
                                                        () -> OAuthError.ACCESS_DENIED.because(
                                                                "The API of this request no longer exists, or the client may no longer reach it."))));
    }

    /** The user's organization, and the roles that the client requires. */
    private Uni<?> checkUser(AuthorizationRequest request, Client client, Authentication login) {
        String asked = request.login().demands().organizationId();
        String organization = login.organizationId();
        if (asked != null && !asked.equals(organization)) {
            throw OAuthError.ACCESS_DENIED.because("The login is not for the organization that was asked for.");
        }
        if (organization == null && !client.requiresRole()) {
            return Unis.done();
        }
        return users.status(request.login().tenantId(), login.userId(), null, organization)
                .map(found -> found.orElseThrow(() -> OAuthError.ACCESS_DENIED.because("The user no longer exists.")))
                .invoke(user -> Optional.ofNullable(organization)
                        .flatMap(id -> user.refusal(login, id))
                        .ifPresent(refusal -> {
                            throw refusal;
                        }))
                .call(user -> user.mayUse(client, organization)
                        ? Unis.done()
                        : audit.refuse(request, login, UserStatus.lacksRole()));
    }

    private static boolean stillAllows(Client client, AuthorizationRequest request) {
        return switch (request.goal()) {
            case Goal.Device _ -> client.grantTypes().contains(GrantType.DEVICE_CODE);
            case Goal.Challenge _ -> client.allowsDirectLogin();
            case Goal.Code _, Goal.SessionOnly _ ->
                (!request.direct() || client.allowsDirectLogin())
                        && client.hasCallback(request.callback().redirectUri());
        };
    }

    private static void checkProofs(AuthorizationRequest request, Client client, Authentication login) {
        if (!client.loginSteps().metBy(login.proofs())
                || !request.login().demands().assurance().metBy(login.proofs())) {
            throw OAuthError.ACCESS_DENIED.because("The login did not prove what this client requires.");
        }
        // OpenID Connect Core §3.1.2.1
        if (request.hintedUser() != null && !request.hintedUser().equals(login.userId())) {
            throw OAuthError.LOGIN_REQUIRED.because("The user is not the one that the request names.");
        }
    }
}
