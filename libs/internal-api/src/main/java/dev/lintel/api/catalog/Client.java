package dev.lintel.api.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.policy.LoginSteps;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.RedirectUris;
import dev.lintel.oauth.SigningAlgorithm;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An application, with every default filled in. Stored as this JSON, so a new member needs a default here.
 *
 * @param requirePkce null leaves it to the flow and the kind of client
 * @param signupByCode a sign-in code goes to an unknown email address or phone number too, and leads to sign-up
 * @param offerPasskey whether a password login ends with an offer to add a passkey; null for no
 * @param clientGrants what the client may ask for in its own name
 * @param registrationId tells the client from a deleted one of the same id. Null if an earlier release created it.
 * @param allowedApis what it may ask for in a user's name; null for everything
 * @param requiredRoles with {@code requiredOrganizationRoles}, the roles of which its users need one
 * @param claims the source of each custom claim of its ID tokens and userinfo
 * @param dynamic null unless the client registered itself
 */
@JsonNaming(SnakeCaseStrategy.class)
public record Client(
        String clientId,
        String name,
        @Nullable String description,

        @Schema("enum: [spa, native, regular_web, non_interactive]") @Nullable
        String appType,

        @Nullable String logoUri,
        @JsonProperty("is_first_party") boolean firstParty,
        ClientAuthMethod tokenEndpointAuthMethod,
        @Nullable String secretHash,
        @Nullable PreviousSecret previousSecret,
        @Nullable KeySet jwks,
        @Nullable String jwksUri,
        boolean dpopBoundAccessTokens,
        boolean requirePushedAuthorizationRequests,
        List<GrantType> grantTypes,
        List<String> callbacks,
        List<String> webOrigins,
        List<String> allowedLogoutUrls,
        @Nullable String backchannelLogoutUri,
        @Nullable Boolean requirePkce,
        boolean directLogin,
        LoginSteps loginSteps,
        boolean allowSignup,
        boolean signupByCode,
        @Nullable Boolean offerPasskey,
        LoginUi loginUi,
        @Nullable LoginUrl loginUrl,
        @Nullable String initiateLoginUri,
        Mobile mobile,
        SigningAlgorithm idTokenSignedResponseAlg,
        RefreshPolicy refreshToken,
        List<Grant> clientGrants,
        @Nullable String registrationId,
        @Nullable List<ApiLimit> allowedApis,
        List<String> requiredRoles,
        List<String> requiredOrganizationRoles,
        Map<String, String> claims,
        List<Exchange> tokenExchange,
        DynamicClients.@Nullable Source dynamic,
        @Nullable ComplianceLevel complianceLevel) {

    public static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._:@-]{0,127}");
    private static final Pattern URL_ID = Pattern.compile("https?://[\\x21-\\x7E]{1,247}");

    /**
     * Lifetimes of refresh tokens, in seconds.
     *
     * @param leeway how long a used token still gets the same successor
     */
    @JsonNaming(SnakeCaseStrategy.class)
    public record RefreshPolicy(int leeway, int tokenLifetime, int idleTokenLifetime) {
        public static final int MAX_LIFETIME = 365 * 86_400;
        public static final RefreshPolicy DEFAULT = new RefreshPolicy(60, 90 * 86_400, 30 * 86_400);
    }

    /** A secret that was rotated out, and works a while longer. */
    public record PreviousSecret(String hash, Instant until) {}

    public record Grant(String audience, List<String> scope) {}

    /** Without a {@code scope}, every scope of the API is allowed. */
    public record ApiLimit(String audience, @Nullable List<String> scope) {}

    /**
     * Leave to exchange users' tokens for the API {@code from} (RFC 8693).
     *
     * @param scope the most that the new token for the API {@code to} can have
     * @param requires the scopes that the user's token must have
     */
    public record Exchange(String from, String to, List<String> scope, List<String> requires) {}

    public Client {
        allowedLogoutUrls = requireNonNullElse(allowedLogoutUrls, List.of());
        loginUi = requireNonNullElse(loginUi, LoginUi.HOSTED);
        requiredRoles = requireNonNullElse(requiredRoles, List.of());
        requiredOrganizationRoles = requireNonNullElse(requiredOrganizationRoles, List.of());
        claims = requireNonNullElse(claims, Map.of());
        tokenExchange = requireNonNullElse(tokenExchange, List.of());
    }

    /** Whether the id has the form of a metadata document's URL. */
    public static boolean isUrl(String clientId) {
        return URL_ID.matcher(clientId).matches();
    }

    public boolean registeredItself() {
        return dynamic != null;
    }

    /** MCP clients listen on {@code localhost}, at whichever port is free. */
    public boolean hasCallback(String redirectUri) {
        return RedirectUris.matches(callbacks, redirectUri)
                || (registeredItself() && RedirectUris.matchesOnLocalhost(callbacks, redirectUri));
    }

    public void requireCallback(String redirectUri) {
        if (!hasCallback(redirectUri)) {
            throw new RedirectUris.Mismatch();
        }
    }

    /** An id that no earlier or later client of the tenant has. */
    public String uniqueId() {
        return registrationId == null ? clientId : clientId + " " + registrationId;
    }

    /** Whether something that was issued under this registration is this client's. */
    public boolean hasRegistration(@Nullable String id) {
        return Objects.equals(registrationId, id);
    }

    public boolean followsFapi2() {
        return complianceLevel == ComplianceLevel.FAPI2;
    }

    public boolean requiresRole() {
        return !requiredRoles.isEmpty() || !requiredOrganizationRoles.isEmpty();
    }

    public boolean confidential() {
        return tokenEndpointAuthMethod != ClientAuthMethod.NONE;
    }

    public Optional<Grant> grantFor(String audience) {
        return clientGrants.stream()
                .filter(grant -> grant.audience().equals(audience))
                .findFirst();
    }

    public boolean hasSecret(String secret, Instant now) {
        Stream<String> previous = Stream.ofNullable(previousSecret)
                .filter(old -> old.until().isAfter(now))
                .map(PreviousSecret::hash);
        return Stream.concat(Stream.ofNullable(secretHash), previous)
                .anyMatch(hash -> Secrets.same(hash, Secrets.hash(secret)));
    }

    /** A copy with these members of its JSON changed. */
    public Client with(Map<String, ?> members) {
        return Json.MAPPER.convertValue(
                Json.MAPPER.<ObjectNode>valueToTree(this).setAll(Json.MAPPER.<ObjectNode>valueToTree(members)),
                Client.class);
    }

    public Client withGrant(Grant grant) {
        return with(Map.of(
                "client_grants",
                Stream.concat(withoutGrant(grant.audience()).clientGrants.stream(), Stream.of(grant))
                        .toList()));
    }

    public Client withoutGrant(String audience) {
        return with(Map.of(
                "client_grants",
                clientGrants.stream()
                        .filter(grant -> !grant.audience().equals(audience))
                        .toList()));
    }

    /** Without all that refers to an API, so that none of it passes to a later API of the same identifier. */
    public Client withoutApi(String audience) {
        Client rest = withoutGrant(audience)
                .with(Map.of(
                        "token_exchange",
                        tokenExchange.stream()
                                .filter(rule -> !rule.from().equals(audience)
                                        && !rule.to().equals(audience))
                                .toList()));
        return allowedApis == null
                ? rest
                : rest.with(Map.of(
                        "allowed_apis",
                        allowedApis.stream()
                                .filter(limit -> !limit.audience().equals(audience))
                                .toList()));
    }

    /** RFC 6749 §5.2 */
    public void requireGrantType(GrantType type) {
        if (!grantTypes.contains(type)) {
            throw OAuthError.UNAUTHORIZED_CLIENT.because("The client may not use the " + type.wireName() + " grant.");
        }
    }

    /** RFC 9449 §5.2 */
    public void requireDpopIfBound(Optional<String> provedKey) {
        if (dpopBoundAccessTokens && provedKey.isEmpty()) {
            throw OAuthError.INVALID_DPOP_PROOF.because("This client must send a DPoP proof.");
        }
    }

    public boolean allowsDirectLogin() {
        return directLogin && firstParty;
    }

    /** For a client that renders its own login. */
    public LoginUrl loginPage() {
        return requireNonNull(loginUrl);
    }

    /** The origins of its pages, its login page included. */
    public Stream<String> origins() {
        return Stream.concat(webOrigins.stream(), Stream.ofNullable(loginUrl).map(LoginUrl::origin));
    }

    /** A login page sees passwords and mailed links, and gives consent, so it must be on a first party's origin. */
    public boolean rendersLogin(LoginUi ui, Set<String> trustedOrigins) {
        return loginUi == ui && trustedOrigins.contains(loginPage().origin());
    }
}
