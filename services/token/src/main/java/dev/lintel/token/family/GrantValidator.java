package dev.lintel.token.family;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.consent.ConsentApi;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.UserApi;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.token.Authorization;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Asks the services that own the user and the consent whether a past login is still valid. It does not rely on events,
 * which may be late.
 */
@Singleton
public final class GrantValidator {
    private static final int MAX_ORGANIZATION_NAME = 100;

    private final UserApi users;
    private final ConsentApi consent;
    private final Catalog catalog;

    GrantValidator(UserApi users, ConsentApi consent, Catalog catalog) {
        this.catalog = catalog;
        this.users = users;
        this.consent = consent;
    }

    /** The user's current status at an API, or empty if the login is no longer valid or may not act in this organization. */
    public Uni<Optional<UserStatus>> validate(
            Authorization authorization, Client client, String audience, @Nullable String organization) {
        return acceptingUser(authorization, client, audience, organization)
                .chain(user -> isConsented(authorization, client)
                        .map(consented -> user.filter(found -> consented && found.mayUse(client, organization))))
                .map(found -> found.filter(user -> organization == null
                        || user.refusal(authorization.authentication(), organization)
                                .isEmpty()));
    }

    /** For a token exchange: the login must still be valid for its own client, and the user be one that the actor admits. */
    public Uni<Optional<UserStatus>> validateForActor(
            Authorization authorization, Client actor, String audience, @Nullable String organization) {
        return clientThatReachesApi(authorization)
                .chain(Unis.ifPresent(client -> validate(authorization, client, audience, organization)))
                .map(found -> found.filter(user -> user.mayUse(actor, organization)));
    }

    private Uni<Optional<Client>> clientThatReachesApi(Authorization authorization) {
        return catalog.tenant(authorization.tenantId())
                .chain(tenant -> catalog.resourceServer(tenant, authorization.audience())
                        .chain(Unis.ifPresent(api -> catalog.client(tenant.id(), authorization.clientId())
                                .map(found -> found.filter(client -> ClientLimits.reaches(tenant, client, api))))));
    }

    public Uni<UserStatus> require(Authorization authorization, Client client) {
        return validate(
                        authorization,
                        client,
                        authorization.audience(),
                        authorization.authentication().organizationId())
                .map(found -> found.orElseThrow(GrantValidator::ended));
    }

    /** For a refresh, which may name another organization than the login's. */
    public Uni<UserStatus> requireIn(Authorization authorization, Client client, @Nullable String organization) {
        return acceptingUser(authorization, client, authorization.audience(), organization)
                .map(found -> found.orElseThrow(GrantValidator::ended))
                .call(user -> requireConsent(authorization, client, switchedTo(authorization, user, organization)))
                .call(user -> Optional.ofNullable(organization)
                        .flatMap(name -> user.refusal(authorization.authentication(), name)
                                .map(refusal -> refuse(authorization, name, refusal)))
                        .orElseGet(Unis::done))
                .invoke(user -> {
                    if (!user.mayUse(client, organization)) {
                        throw switchedTo(authorization, user, organization) == null
                                ? OAuthError.INVALID_GRANT.because(
                                        "The user no longer has a role that this client requires.")
                                : UserStatus.lacksRole();
                    }
                });
    }

    /** The id of the named organization, if the user is a member of it and it is not the login's. */
    private static @Nullable String switchedTo(Authorization authorization, UserStatus user, @Nullable String named) {
        return Optional.ofNullable(named)
                .flatMap(user::membershipOf)
                .map(membership -> membership.organization().id())
                .filter(id -> !id.equals(authorization.authentication().organizationId()))
                .orElse(null);
    }

    private Uni<?> requireConsent(Authorization authorization, Client client, @Nullable String otherOrganization) {
        if (otherOrganization == null || client.firstParty()) {
            return isConsented(authorization, client).invoke(consented -> {
                if (!consented) {
                    throw ended();
                }
            });
        }
        return consent.coverage(ConsentApi.Access.of(authorization, client).in(otherOrganization))
                .invoke(coverage -> {
                    if (!coverage.missingScopes().isEmpty()) {
                        throw ended();
                    }
                    if (!coverage.organization()) {
                        throw OAuthError.ACCESS_DENIED.because(
                                "The user has not allowed this client in that organization.");
                    }
                });
    }

    /** An unknown organization is the caller's mistake, unless the login's own organization has been deleted. */
    private Uni<Void> refuse(Authorization authorization, String organization, OAuthException refusal) {
        String tenantId = authorization.tenantId();
        String own = authorization.authentication().organizationId();
        return users.organization(tenantId, Text.shorten(organization, MAX_ORGANIZATION_NAME))
                .chain(named -> {
                    if (named.isPresent()) {
                        throw refusal;
                    }
                    Uni<Boolean> deleted = own == null
                            ? Unis.just(false)
                            : users.organization(tenantId, own).map(Optional::isEmpty);
                    return deleted.chain(gone -> Uni.createFrom()
                            .failure(
                                    gone
                                            ? ended()
                                            : OAuthError.INVALID_REQUEST.because("The organization is unknown.")));
                });
    }

    private Uni<Optional<UserStatus>> acceptingUser(
            Authorization authorization, Client client, String audience, @Nullable String organization) {
        if (!client.hasRegistration(authorization.clientRegistrationId())) {
            return Unis.just(Optional.empty());
        }
        Authentication login = authorization.authentication();
        return users.status(
                        authorization.tenantId(),
                        login.userId(),
                        audience,
                        organization == null ? null : Text.shorten(organization, MAX_ORGANIZATION_NAME))
                .map(found -> found.filter(status -> status.accepts(login)));
    }

    private static OAuthException ended() {
        return OAuthError.INVALID_GRANT.because("The login has ended. Sign in again.");
    }

    private Uni<Boolean> isConsented(Authorization authorization, Client client) {
        return ConsentApi.Access.of(authorization, client).missingAt(consent).map(List::isEmpty);
    }
}
