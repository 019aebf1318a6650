package dev.lintel.authorize.request;

import static dev.lintel.oauth.OAuthError.INVALID_REQUEST;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.AccountApi;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.oauth.AppNativeError;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Pkce;
import dev.lintel.oauth.Scopes;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;

/** The checks that {@link RequestChecks} lists. Each one refuses a request with an OAuth error, or does nothing. */
public final class RequestRules {
    private static final int MAX_UI_CONTEXT = 2048;
    private static final List<LoginMethod> ENROLLABLE = List.of(LoginMethod.PASSKEY, LoginMethod.TOTP);

    private RequestRules() {}

    static void pkceAlways(IncomingRequest request) {
        Pkce.challenge(request.parameters(), true);
    }

    static void pushedIfRequired(IncomingRequest request) {
        if (request.client().requirePushedAuthorizationRequests()
                && !request.context().pushed()) {
            throw INVALID_REQUEST.because("This client must push its authorization requests.");
        }
    }

    static void directLoginAllowed(IncomingRequest request) {
        requireDirectLogin(request.client(), request.parameters());
    }

    /** The challenge endpoint also applies this rule to each later request of a login. */
    public static void requireDirectLogin(Client client, Parameters parameters) {
        if (!client.allowsDirectLogin()) {
            throw AppNativeError.NOT_ENABLED.because(
                    OAuthError.UNAUTHORIZED_CLIENT, "Direct login is only for first-party clients with direct_login.");
        }
        if (parameters.words("prompt").contains("none")) {
            throw OAuthError.LOGIN_REQUIRED.because("Direct login always prompts. Use the refresh token instead.");
        }
    }

    /** Pushed parameters replace those that were sent, so they must ask for direct mode themselves. */
    static void pushedForDirectMode(IncomingRequest request) {
        if (!ResponseMode.isDirect(request.parameters())) {
            throw INVALID_REQUEST.because("The pushed request must have response_mode=direct too.");
        }
    }

    /** A step-up keeps the key, or the lack of one, that its {@code auth_session} began with. */
    static void dpopProofIfRequired(IncomingRequest request) {
        boolean stepUp = request.context().goal() instanceof Goal.Challenge challenge && challenge.stepUp();
        if (!stepUp) {
            request.client()
                    .requireDpopIfBound(Optional.ofNullable(request.context().dpopKey()));
        }
    }

    static void requestUriNotPushed(IncomingRequest request) {
        if (request.has("request_uri")) {
            throw INVALID_REQUEST.because("request_uri cannot be pushed.");
        }
    }

    static void redirectUri(IncomingRequest request) {
        Callback.read(request.tenant(), request.client(), request.parameters());
    }

    static void redirectUriIfSent(IncomingRequest request) {
        request.parameters().optional("redirect_uri").ifPresent(request.client()::requireCallback);
    }

    /** Checks {@code prompt}, {@code max_age} and {@code connection}. */
    static void promptParameters(IncomingRequest request) {
        PromptParameters.read(request.client(), request.parameters());
    }

    static void codeGrantAllowed(IncomingRequest request) {
        request.client().requireGrantType(GrantType.AUTHORIZATION_CODE);
    }

    static void deviceGrantAllowed(IncomingRequest request) {
        request.client().requireGrantType(GrantType.DEVICE_CODE);
    }

    static void responseMode(IncomingRequest request) {
        if (ResponseMode.of(request.parameters(), request.callback().redirectUri())
                .isEmpty()) {
            throw INVALID_REQUEST.because("This response_mode is unknown, or needs an http or https redirect_uri.");
        }
    }

    /** Direct mode has rules of its own, which only a POST to the authorization endpoint applies. */
    static void notDirectMode(IncomingRequest request) {
        if (ResponseMode.isDirect(request.parameters())) {
            throw INVALID_REQUEST.because("response_mode=direct is only for a POST to the authorization endpoint.");
        }
    }

    static void notSilent(IncomingRequest request) {
        if (request.prompts("none")) {
            throw OAuthError.LOGIN_REQUIRED.because(
                    "The step API always prompts. Send prompt=none to the authorization endpoint.");
        }
    }

    static void responseType(IncomingRequest request) {
        if (!request.parameters().required("response_type").equals("code")) {
            throw OAuthError.UNSUPPORTED_RESPONSE_TYPE.because("response_type must be code.");
        }
    }

    /** Ignoring a request object would silently drop the parameters inside it. */
    static void noRequestObject(IncomingRequest request) {
        if (request.has("request")) {
            throw OAuthError.REQUEST_NOT_SUPPORTED.because("Request objects are not supported.");
        }
        if (request.has("request_uri")) {
            throw OAuthError.REQUEST_URI_NOT_SUPPORTED.because(
                    "request_uri must come from the pushed authorization request endpoint.");
        }
    }

    /**
     * PKCE is optional in direct mode, where the code arrives over TLS and no redirect can be intercepted. The strict
     * profile requires it of every client (RFC 9700 §2.1.1).
     */
    static void pkce(IncomingRequest request) {
        Client client = request.client();
        boolean byDefault = !client.confidential() && request.callback().mode() != ResponseMode.DIRECT;
        Pkce.challenge(
                request.parameters(),
                request.tenant().isStrict() || requireNonNullElse(client.requirePkce(), byDefault));
    }

    static void dpopThumbprint(IncomingRequest request) {
        String named = request.parameters().optional("dpop_jkt").orElse(null);
        String proved = request.context().dpopKey();
        if (named != null && (!named.matches("[\\w-]{43}") || (proved != null && !named.equals(proved)))) {
            throw INVALID_REQUEST.because("dpop_jkt must be the SHA-256 thumbprint of the key of the DPoP proof.");
        }
    }

    /** The lookup itself refuses an unknown API, as it does at the token endpoint. */
    static Uni<?> audienceKnown(IncomingRequest request) {
        return request.lookups().api();
    }

    static void methodToEnrol(IncomingRequest request) {
        if (request.has("enroll")
                && request.methodToEnrol().filter(ENROLLABLE::contains).isEmpty()) {
            throw INVALID_REQUEST.because("enroll must be passkey or totp.");
        }
    }

    static Uni<?> organizationKnown(IncomingRequest request) {
        return request.lookups().organization().invoke(found -> {
            if (request.has("organization") && found.isEmpty()) {
                OAuthError error = request.prompts("none") ? OAuthError.LOGIN_REQUIRED : INVALID_REQUEST;
                throw error.because("The organization is unknown.");
            }
        });
    }

    static Uni<?> invitationValid(IncomingRequest request) {
        return request.lookups().invitation().invoke(found -> {
            boolean valid = found.isPresent()
                    && (!found.get().accepted() || request.dialect().allowsUsedInvitation());
            if (!valid && IncomingRequest.invitationToken(request.parameters()).isPresent()) {
                throw Invitation.invalid();
            }
        });
    }

    static Uni<?> invitationMatchesOrganization(IncomingRequest request) {
        IncomingRequest.Lookups lookups = request.lookups();
        return lookups.organization()
                .call(named -> lookups.invitation().invoke(invitation -> {
                    if (named.isPresent()
                            && invitation.isPresent()
                            && !named.get().equals(invitation.get().organization())) {
                        throw INVALID_REQUEST.because("The invitation is to another organization.");
                    }
                }));
    }

    static Uni<?> idTokenHint(IncomingRequest request) {
        return request.lookups().hintedSession().invoke(found -> {
            boolean ownToken = found.isPresent()
                    && found.get().clientId().equals(request.client().clientId());
            if (request.has("id_token_hint") && !ownToken) {
                throw INVALID_REQUEST.because("id_token_hint is not an ID token of this client.");
            }
        });
    }

    static Uni<?> notManagementApi(IncomingRequest request) {
        return request.lookups().api().invoke(api -> {
            if (api.identifier().equals(ManagementApi.audience(request.tenant().url()))) {
                throw OAuthError.ACCESS_DENIED.because("The management API takes no user's token.");
            }
        });
    }

    static Uni<?> accountApiForFirstParty(IncomingRequest request) {
        return request.lookups().api().invoke(api -> {
            if (api.identifier().equals(AccountApi.audience(request.tenant().url()))
                    && !request.client().firstParty()) {
                throw OAuthError.ACCESS_DENIED.because("The account API is only for first-party clients.");
            }
        });
    }

    static void claims(IncomingRequest request) {
        ClaimsParameter.read(request.parameters()).requireAttainableAcr();
    }

    static void scopeSyntax(IncomingRequest request) {
        Scopes.requested(request.parameters());
    }

    /** The client must allow sign-up or password reset if the request starts with one. */
    static Uni<?> journeyOffered(IncomingRequest request) {
        return request.lookups().invitation().map(request::journey).invoke(journey -> {
            if (!journey.isOfferedBy(request.client())) {
                throw INVALID_REQUEST.because("This client does not offer " + journey.label() + ".");
            }
        });
    }

    static void uiContextLength(IncomingRequest request) {
        if (request.parameters().optional("ui_context").orElse("").length() > MAX_UI_CONTEXT) {
            throw INVALID_REQUEST.because("ui_context is longer than " + MAX_UI_CONTEXT + " characters.");
        }
    }
}
