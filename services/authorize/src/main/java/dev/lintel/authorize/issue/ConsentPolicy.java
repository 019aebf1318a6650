package dev.lintel.authorize.issue;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.consent.ConsentApi;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.UserApi;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a third party needs the user's consent for: scopes, any API but the default one, and an organization
 * that it chose in place of the session's. A client that registered itself needs consent for everything.
 */
@Singleton
final class ConsentPolicy {
    private final Catalog catalog;
    private final ConsentApi consent;
    private final Sessions sessions;
    private final UserApi users;

    /** What the user has yet to allow. */
    private record Missing(
            List<String> scopes, boolean audience, @Nullable String organizationId) {
        static final Missing NOTHING = new Missing(List.of(), false, null);
    }

    ConsentPolicy(Catalog catalog, ConsentApi consent, Sessions sessions, UserApi users) {
        this.catalog = catalog;
        this.consent = consent;
        this.sessions = sessions;
        this.users = users;
    }

    /** Fails with {@code consent_required} if anything is missing. */
    Uni<?> require(AuthorizationRequest request, Client client, Authentication login) {
        return missing(request, client, login).invoke(missing -> {
            if (!missing.scopes().isEmpty()) {
                throw OAuthError.CONSENT_REQUIRED.because(
                        "Consent required for scope(s): " + String.join(" ", missing.scopes()));
            }
            if (missing.audience()) {
                throw OAuthError.CONSENT_REQUIRED.because("Consent required for audience: " + request.audience());
            }
            if (missing.organizationId() != null) {
                throw OAuthError.CONSENT_REQUIRED.because("Consent required for the organization.");
            }
        });
    }

    /** What the consent screen must list, or empty if no screen is needed. */
    Uni<Optional<List<ResourceServer.Scope>>> question(
            AuthorizationRequest request, Client client, Authentication login) {
        return missing(request, client, login)
                .chain(missing -> missing.equals(Missing.NOTHING) && !request.reconsent()
                        ? Unis.just(Optional.empty())
                        : catalog.tenant(request.login().tenantId())
                                .chain(tenant -> catalog.resourceServer(tenant, request.audience())
                                        .map(api -> describe(tenant, request, client, missing, api)))
                                .chain(items -> withOrganization(request, missing, items))
                                .map(Optional::of));
    }

    Uni<Void> grant(AuthorizationRequest request, Client client, Authentication login) {
        return client.firstParty() ? Unis.done() : consent.grant(access(request, client, login));
    }

    private Uni<Missing> missing(AuthorizationRequest request, Client client, Authentication login) {
        if (client.firstParty()) {
            return Unis.just(Missing.NOTHING);
        }
        return catalog.tenant(request.login().tenantId())
                .chain(tenant -> consent.coverage(access(request, client, login))
                        .chain(coverage -> (coverage.organization() ? Unis.just(false) : leavesSession(request, login))
                                .map(switches -> new Missing(
                                        coverage.missingScopes(),
                                        !coverage.audience()
                                                && (client.registeredItself()
                                                        || !isDefault(tenant, request.audience())),
                                        switches ? login.organizationId() : null))));
    }

    /**
     * Whether the request reuses a session for another organization than the session's. A user who signs in for an
     * organization, or accepts its invitation, has chosen it.
     */
    private Uni<Boolean> leavesSession(AuthorizationRequest request, Authentication login) {
        String named = request.login().demands().organizationId();
        String sessionId = login.buildsOn();
        if (named == null || sessionId == null || request.login().invitation() != null) {
            return Unis.just(false);
        }
        return sessions.withId(request.login().tenantId(), sessionId)
                .map(session -> session.isEmpty()
                        || !named.equals(session.get().authentication().organizationId()));
    }

    private static boolean isDefault(Tenant tenant, String audience) {
        return audience.equals(tenant.defaultAudience()) || audience.equals(tenant.userinfoAudience());
    }

    /** The API is listed by its name if none of its own scopes is there to say what the client would reach. */
    private static List<ResourceServer.Scope> describe(
            Tenant tenant, AuthorizationRequest request, Client client, Missing missing, Optional<ResourceServer> api) {
        List<String> scopes = request.reconsent() || missing.scopes().isEmpty() ? request.scopes() : missing.scopes();
        List<ResourceServer.Scope> items = new ArrayList<>();
        scopes.forEach(scope -> items.add(
                api.flatMap(server -> server.scope(scope)).orElseGet(() -> new ResourceServer.Scope(scope, null))));
        if ((missing.audience() || client.registeredItself())
                && api.isPresent()
                && !request.audience().equals(tenant.userinfoAudience())
                && scopes.stream().noneMatch(api.get()::defines)) {
            items.add(new ResourceServer.Scope(request.audience(), api.get().name()));
        }
        return items;
    }

    private Uni<List<ResourceServer.Scope>> withOrganization(
            AuthorizationRequest request, Missing missing, List<ResourceServer.Scope> items) {
        return Unis.just(Optional.ofNullable(missing.organizationId()))
                .chain(Unis.ifPresent(id -> users.organization(request.login().tenantId(), id)))
                .map(organization -> {
                    List<ResourceServer.Scope> all = new ArrayList<>(items);
                    organization.ifPresent(found ->
                            all.add(new ResourceServer.Scope("organization:" + found.name(), found.displayName())));
                    return all;
                });
    }

    private static ConsentApi.Access access(AuthorizationRequest request, Client client, Authentication login) {
        return new ConsentApi.Access(
                request.login().tenantId(),
                login.userId(),
                client.clientId(),
                client.firstParty(),
                request.audience(),
                request.scopes(),
                login.organizationId(),
                client.registeredItself());
    }
}
