package dev.lintel.token.grant;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.token.Authorization;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Scopes;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.protocol.audience.Audiences;
import dev.lintel.token.access.AccessTokens;
import dev.lintel.token.access.ActiveToken;
import dev.lintel.token.family.Family;
import dev.lintel.token.family.GrantValidator;
import dev.lintel.token.jwt.TokenFactories;
import dev.lintel.token.jwt.TokenReply;
import dev.lintel.token.jwt.UserGrant;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** RFC 8693: a service swaps a user's access token for one at another API, in which it is named as the actor. */
@Singleton
final class TokenExchangeGrant implements Grant {
    private static final List<String> TOKEN_TYPES =
            List.of(TokenReply.ACCESS_TOKEN_TYPE, "urn:ietf:params:oauth:token-type:jwt");

    /** The most actors that one token can name. */
    private static final int MAX_ACTORS = 5;

    private final AccessTokens accessTokens;
    private final Catalog catalog;
    private final GrantValidator grantValidator;
    private final TokenFactories tokenFactories;

    TokenExchangeGrant(
            AccessTokens accessTokens, Catalog catalog, GrantValidator grantValidator, TokenFactories tokenFactories) {
        this.accessTokens = accessTokens;
        this.catalog = catalog;
        this.grantValidator = grantValidator;
        this.tokenFactories = tokenFactories;
    }

    @Override
    public GrantType type() {
        return GrantType.TOKEN_EXCHANGE;
    }

    @Override
    public Uni<TokenReply> redeem(TokenRequest request) {
        Parameters parameters = request.parameters();
        checkType("subject_token_type", parameters.required("subject_token_type"));
        parameters.optional("requested_token_type").ifPresent(type -> checkType("requested_token_type", type));
        return checkActorToken(request)
                .chain(() -> accessTokens.active(request.http().tenant(), parameters.required("subject_token")))
                .map(found -> found.filter(subject -> subject.grant() != null)
                        .orElseThrow(TokenExchangeGrant::invalidSubject))
                .chain(subject -> target(request).chain(api -> exchange(request, subject, api)));
    }

    private Uni<TokenReply> exchange(TokenRequest request, ActiveToken subject, ResourceServer api) {
        UserGrant held = requireNonNull(subject.grant());
        Client actor = request.client();
        JsonNode earlierActor = subject.token().actor();
        if (earlierActor != null
                && !earlierActor.at("/act".repeat(MAX_ACTORS - 1)).isMissingNode()) {
            throw OAuthError.INVALID_REQUEST.because("subject_token has been exchanged too often.");
        }
        List<String> scopes = Scopes.narrow(
                allowedScopes(rulesFor(actor, held, api), held, api), Scopes.requested(request.parameters()));
        Family family = new Family(held.familyId(), held.authorization(), null, false);
        return grantValidator
                .validateForActor(held.authorization(), actor, api.identifier(), held.organization())
                .map(found -> UserGrant.exchanged(
                        family,
                        api,
                        found.orElseThrow(TokenExchangeGrant::invalidSubject),
                        held.organization(),
                        scopes))
                .chain(grant -> tokenFactories
                        .prepare(request.http().tenant(), actor, api)
                        .map(factory -> factory.boundTo(request.dpopKey())
                                .forExchange(
                                        grant, earlierActor, subject.token().expiry())));
    }

    private static List<Client.Exchange> rulesFor(Client actor, UserGrant held, ResourceServer api) {
        List<Client.Exchange> rules = actor.tokenExchange().stream()
                .filter(rule -> rule.to().equals(api.identifier()))
                .toList();
        if (rules.isEmpty()) {
            throw invalidTarget();
        }
        List<Client.Exchange> met = rules.stream()
                .filter(rule -> rule.from().equals(held.api().identifier())
                        && held.scopes().containsAll(rule.requires()))
                .toList();
        if (met.isEmpty()) {
            throw OAuthError.INVALID_REQUEST.because(
                    "subject_token is for an API that this client may not exchange from, or lacks a scope that the exchange requires.");
        }
        return met;
    }

    /**
     * An exchange never widens a token. A scope that both APIs define must be in the user's token already, and a chain of
     * exchanges that returns to the login's API gets only the login's scopes.
     */
    private static List<String> allowedScopes(List<Client.Exchange> rules, UserGrant held, ResourceServer api) {
        Authorization login = held.authorization();
        return rules.stream()
                .flatMap(rule -> rule.scope().stream())
                .distinct()
                .filter(scope -> !held.api().defines(scope) || held.scopes().contains(scope))
                .filter(scope -> !api.identifier().equals(login.audience())
                        || login.scopes().contains(scope))
                .toList();
    }

    private Uni<ResourceServer> target(TokenRequest request) {
        String audience = Audiences.named(request.parameters())
                .orElseThrow(
                        () -> OAuthError.INVALID_REQUEST.because("The parameter audience or resource is missing."));
        return catalog.resourceServer(request.http().tenant(), audience)
                .map(found -> found.orElseThrow(TokenExchangeGrant::invalidTarget));
    }

    /** §2.1. The actor is always the client, so an actor token can only be the client's own. */
    private Uni<?> checkActorToken(TokenRequest request) {
        Optional<String> token = request.parameters().optional("actor_token");
        if (token.isEmpty()) {
            return Unis.done();
        }
        checkType("actor_token_type", request.parameters().required("actor_token_type"));
        return accessTokens
                .active(request.http().tenant(), token.get())
                .map(found -> found.filter(actor -> actor.grant() == null
                                && actor.token()
                                        .clientId()
                                        .equals(request.client().clientId()))
                        .orElseThrow(() -> OAuthError.INVALID_REQUEST.because(
                                "actor_token is not this client's own access token.")));
    }

    private static void checkType(String parameter, String type) {
        if (!TOKEN_TYPES.contains(type)) {
            throw OAuthError.INVALID_REQUEST.because(parameter + " must be " + TokenReply.ACCESS_TOKEN_TYPE + ".");
        }
    }

    /** §2.2.2 */
    private static OAuthException invalidSubject() {
        return OAuthError.INVALID_REQUEST.because(
                "subject_token is not an active access token of a user whom this client admits.");
    }

    private static OAuthException invalidTarget() {
        return OAuthError.INVALID_TARGET.because("The client may not exchange tokens for this API.");
    }
}
