package dev.lintel.authorize.request;

import static java.util.Objects.requireNonNullElseGet;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.login.UserApi;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.token.RequestedClaims;
import dev.lintel.api.token.TokenApi;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.Text;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.protocol.audience.Audiences;
import dev.lintel.protocol.login.LoginSettings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs {@link RequestChecks} on the parameters from any entry point, and builds the request that is stored. */
@Singleton
public final class RequestReader {
    private static final int MAX_ORGANIZATION_NAME = 100;

    private final Audiences audiences;
    private final UserApi users;
    private final TokenApi tokens;
    private final LoginDialects dialects;
    private final Duration lifetime;
    private final Clock clock;

    RequestReader(
            Audiences audiences,
            UserApi users,
            TokenApi tokens,
            LoginDialects dialects,
            LoginSettings settings,
            Clock clock) {
        this.audiences = audiences;
        this.users = users;
        this.tokens = tokens;
        this.dialects = dialects;
        this.lifetime = settings.lifetime();
        this.clock = clock;
    }

    /** A login in a browser is in the browser's language, unless {@code ui_locales} names one that Lintel has. */
    public Uni<AuthorizationRequest> read(
            TenantRequest http, Client client, Parameters parameters, RequestContext context) {
        Texts texts = Texts.preferring(
                parameters.optional("ui_locales").orElse(null),
                context.binding() == null ? null : http.header("Accept-Language"),
                http.tenant().defaultLanguage());
        return read(http.tenant(), client, parameters.with("ui_locales", texts.language()), context);
    }

    public Uni<AuthorizationRequest> read(Tenant tenant, Client client, Parameters parameters, RequestContext context) {
        IncomingRequest.Lookups lookups = lookups(tenant, client, parameters, context);
        IncomingRequest request =
                new IncomingRequest(tenant, client, dialects.of(client), parameters, context, lookups);
        return RequestChecks.run(request)
                .chain(() -> Uni.combine()
                        .all()
                        .unis(lookups.api(), lookups.organization(), lookups.invitation(), lookups.hintedSession())
                        .with((api, organization, invitation, hinted) ->
                                build(request, api, organization, invitation, hinted)));
    }

    private IncomingRequest.Lookups lookups(
            Tenant tenant, Client client, Parameters parameters, RequestContext context) {
        return new IncomingRequest.Lookups(
                Unis.done()
                        .chain(() -> audiences.resolveForUser(tenant, client, parameters))
                        .memoize()
                        .indefinitely(),
                loadOnce(
                        () -> parameters.optional("organization"),
                        name -> users.organization(tenant.id(), Text.shorten(name, MAX_ORGANIZATION_NAME))),
                context.invitation() != null
                        ? Unis.just(Optional.of(context.invitation()))
                        : loadOnce(
                                () -> IncomingRequest.invitationToken(parameters),
                                token -> users.invitation(new UserApi.InvitationToken(tenant.id(), token))),
                loadOnce(
                        () -> parameters.optional("id_token_hint"),
                        hint -> tokens.readHint(new TokenApi.Hint(tenant.id(), hint))));
    }

    private static <T> Uni<Optional<T>> loadOnce(
            Supplier<Optional<String>> parameter, Function<String, Uni<Optional<T>>> load) {
        return Uni.createFrom()
                .item(parameter)
                .chain(Unis.ifPresent(load))
                .memoize()
                .indefinitely();
    }

    private AuthorizationRequest build(
            IncomingRequest request,
            ResourceServer api,
            Optional<Organization> organization,
            Optional<Invitation> invitation,
            Optional<TokenApi.Session> hinted) {
        RequestContext context = request.context();
        Parameters parameters = request.parameters();
        Callback callback = request.callback();
        ClaimsParameter claims = ClaimsParameter.read(parameters);
        List<String> scopes = scopes(request, api, claims.standardClaims());
        String id = requireNonNullElseGet(
                context.requestId(), () -> request.dialect().requestIdPrefix() + Secrets.randomToken());
        LoginRequest login = new LoginRequest(
                request.tenant().id(),
                id,
                request.client().clientId(),
                callback.redirectUri(),
                request.journey(invitation),
                demands(request, claims, organization, invitation),
                clock.instant().plus(lifetime),
                context.binding() == null ? null : Secrets.hash(context.binding()),
                PresentationReader.of(request, id, callback, scopes));
        // RFC 8628 §5.4: the user always confirms a device. A client that registered itself could use a consent for
        // one host at another of its redirect URIs, and any local program could pose as it (RFC 8252 §8.6).
        boolean reconsent = context.goal() instanceof Goal.Device
                || request.client().registeredItself()
                || (request.prompts("consent") && !request.client().firstParty());
        return new AuthorizationRequest(
                login,
                context.goal(),
                callback,
                api.identifier(),
                scopes,
                parameters.optional("nonce").orElse(null),
                parameters.optional("code_challenge").orElse(null),
                parameters.optional("dpop_jkt").orElse(context.dpopKey()),
                reconsent,
                context.userId() == null
                        ? hinted.map(TokenApi.Session::userId)
                                .or(claims::subject)
                                .orElse(null)
                        : context.userId(),
                request.client().registrationId(),
                claims.standardClaims(),
                context.pushedId());
    }

    /** A used invitation only selects its organization. */
    private static LoginRequest.Demands demands(
            IncomingRequest request,
            ClaimsParameter claims,
            Optional<Organization> organization,
            Optional<Invitation> invitation) {
        return new LoginRequest.Demands(
                Collections.max(List.of(
                        Assurance.requested(request.parameters().words("acr_values")),
                        Assurance.requested(claims.acrValues()))),
                request.methodToEnrol().orElse(null),
                organization
                        .or(() -> invitation.map(Invitation::organization))
                        .map(Organization::id)
                        .orElse(null),
                invitation.filter(found -> !found.accepted()).orElse(null));
    }

    /** OpenID Connect Core §3.1.2.1: unknown scopes are left out, not refused. Some SDKs add their own. */
    private static List<String> scopes(IncomingRequest request, ResourceServer api, RequestedClaims claims) {
        boolean mayRefresh = request.client().grantTypes().contains(GrantType.REFRESH_TOKEN);
        List<String> asked = new ArrayList<>(Scopes.requested(request.parameters()));
        // A claim whose scope needs consent must not come without it.
        claims.scopes().stream()
                .filter(scope -> !request.client().firstParty()
                        && Scopes.needsConsent(scope, request.client().registeredItself()))
                .forEach(asked::add);
        // MCP clients ask for refresh tokens by their grant types. As a scope, that shows on the consent screen.
        if (request.client().registeredItself()) {
            asked.add(Scopes.OFFLINE_ACCESS);
        }
        return ClientLimits.scopes(request.client(), api, asked).stream()
                .distinct()
                .filter(scope -> mayRefresh || !scope.equals(Scopes.OFFLINE_ACCESS))
                .toList();
    }
}
