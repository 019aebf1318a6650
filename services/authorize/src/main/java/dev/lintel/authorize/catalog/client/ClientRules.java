package dev.lintel.authorize.catalog.client;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Client.RefreshPolicy;
import dev.lintel.api.catalog.ComplianceLevel;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.declaration.Declaration.ClientEntry;
import dev.lintel.api.declaration.Declaration.ClientGrantEntry;
import dev.lintel.api.declaration.Declaration.RefreshTokenEntry;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.token.CustomClaims;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.RedirectUris;
import dev.lintel.oauth.SigningAlgorithm;
import dev.lintel.oauth.Urls;
import dev.lintel.protocol.jose.UnverifiedJws;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What makes a client valid, and its defaults. */
public final class ClientRules {
    /** Secrets are stored under a fast hash, which protects only long ones. */
    private static final int MIN_SECRET = 16;

    private static final int MAX_LEEWAY = 600;
    private static final Pattern APP_ORIGIN = Pattern.compile("(?!https?:)[a-z][a-z0-9+.-]*://[\\w.-]+(:\\d{1,5})?/?");

    private static final Map<String, Object> DEFAULTS = Map.of(
            "is_first_party",
            true,
            "grant_types",
            List.of(GrantType.AUTHORIZATION_CODE, GrantType.REFRESH_TOKEN),
            "login_ui",
            LoginUi.HOSTED,
            "id_token_signed_response_alg",
            SigningAlgorithm.RS256);

    /** The APIs that a client can refer to. Only its own tokens can be for the management API. */
    public record Apis(Map<String, ResourceServer> withManagementApi, String managementAudience) {
        public static final Apis NONE = new Apis(Map.of(), "");

        Map<String, ResourceServer> own() {
            Map<String, ResourceServer> own = new HashMap<>(withManagementApi);
            own.remove(managementAudience);
            return own;
        }
    }

    private ClientRules() {}

    /** A client that is being changed keeps its grants, and its secret unless a new one is given. */
    public static Client read(ValidationContext validation, ClientEntry entry, Apis apis, @Nullable Client current) {
        String clientId = validation
                .at("client_id")
                .matching(entry.clientId(), Client.ID, "up to 128 letters, digits and . _ : @ -");
        // A client has the same member names as its entry. What is not set below is copied, and a missing flag is
        // false.
        Map<String, @Nullable Object> members = new HashMap<>(DEFAULTS);
        members.put("name", clientId);
        members.putAll(Json.members(Json.MAPPER.<JsonNode>valueToTree(entry)));
        members.put("client_id", clientId);
        members.putAll(credentials(entry, current));
        members.put("callbacks", validation.at("callbacks").each(entry.callbacks(), ClientRules::callback));
        members.put("web_origins", validation.at("web_origins").each(entry.webOrigins(), ClientRules::origin));
        members.put(
                "allowed_logout_urls",
                validation.at("allowed_logout_urls").each(entry.allowedLogoutUrls(), ClientRules::callback));
        members.put("login_steps", LoginStepRules.read(validation.at("login_steps"), entry.loginSteps()));
        if (entry.initiateLoginUri() != null) {
            callback(validation.at("initiate_login_uri"), entry.initiateLoginUri());
        }
        members.put("mobile", MobileRules.read(validation.at("mobile"), entry.mobile()));
        members.put("refresh_token", refreshPolicy(validation.at("refresh_token"), entry.refreshToken()));
        members.put(
                "client_grants",
                current == null
                        ? grants(validation.at("client_grants"), entry.clientGrants(), apis.withManagementApi())
                        : current.clientGrants());
        members.put(
                "allowed_apis",
                AccessRules.allowedApis(validation.at("allowed_apis"), entry.allowedApis(), apis.own(), current));
        members.put(
                "token_exchange",
                AccessRules.tokenExchange(validation.at("token_exchange"), entry.tokenExchange(), apis.own(), current));
        members.put("claims", CustomClaims.read(validation.at("claims"), entry.claims()));
        if (entry.complianceLevel() == ComplianceLevel.FAPI2) {
            members.putAll(Fapi2Rules.SETTINGS);
        }
        Client client = Json.MAPPER.convertValue(members, Client.class);
        Fapi2Rules.check(validation, client);
        AccessRules.checkExchanger(validation, client);
        AccessRules.checkRequiredRoles(validation, client, current);
        ResourceServer namesake = apis.withManagementApi().get(clientId);
        validation
                .at("client_id")
                .check(
                        current != null
                                || namesake == null
                                || !namesake.tokenDialect().isPlainJwt(),
                        "is the identifier of an API whose token_dialect would let it accept this client's ID tokens");

        checkSecret(validation.at("client_secret"), client, entry.clientSecret());
        checkKeys(validation, client);
        checkSettings(validation, client);
        return client;
    }

    /** The strict profile's rule for URLs. Those that the client has already are ignored when it is used. */
    public static void checkStrict(ValidationContext validation, Client client, @Nullable Client current) {
        checkSecure(validation.at("callbacks"), client.callbacks(), current == null ? List.of() : current.callbacks());
        checkSecure(
                validation.at("allowed_logout_urls"),
                client.allowedLogoutUrls(),
                current == null ? List.of() : current.allowedLogoutUrls());
    }

    private static void checkSecure(ValidationContext validation, List<String> uris, List<String> stored) {
        validation.forEach(
                uris,
                (at, uri) -> at.check(
                        RedirectUris.isSecure(uri) || stored.contains(uri),
                        "must be https, a loopback URL or an app's own scheme under the strict profile"));
    }

    private static Map<String, @Nullable Object> credentials(ClientEntry entry, @Nullable Client current) {
        String secret = entry.clientSecret();
        ClientAuthMethod method = entry.tokenEndpointAuthMethod();
        Map<String, @Nullable Object> members = new HashMap<>();
        members.put(
                "token_endpoint_auth_method",
                requireNonNullElse(
                        method, secret == null ? ClientAuthMethod.NONE : ClientAuthMethod.CLIENT_SECRET_BASIC));
        if (secret != null) {
            members.put("secret_hash", Secrets.hash(secret));
        } else if (current != null && (method == null || method.usesSecret())) {
            members.put("secret_hash", current.secretHash());
            members.put("previous_secret", current.previousSecret());
        }
        return members;
    }

    private static void checkSettings(ValidationContext validation, Client client) {
        validation
                .at("backchannel_logout_uri")
                .check(
                        client.backchannelLogoutUri() == null || Urls.isSecure(client.backchannelLogoutUri()),
                        "must be an https URL");
        // RFC 6749 §4.4
        validation
                .at("grant_types")
                .check(
                        client.confidential() || !client.grantTypes().contains(GrantType.CLIENT_CREDENTIALS),
                        "can hold client_credentials only for a confidential client");
        validation
                .at("direct_login")
                .check(client.firstParty() || !client.directLogin(), "is only for first-party clients");
        validation
                .at("app_type")
                .check(
                        client.appType() == null
                                || Set.of("spa", "native", "regular_web", "non_interactive")
                                        .contains(client.appType()),
                        "must be spa, native, regular_web or non_interactive");
        validation.at("signup_by_code").check(client.allowSignup() || !client.signupByCode(), "needs allow_signup");
        validation
                .at("login_url")
                .check(
                        client.loginUi() == LoginUi.HOSTED || client.loginUrl() != null,
                        "is required unless login_ui is hosted");
        validation
                .at("login_url")
                .check(
                        client.loginUrl() == null || client.loginUrl().isValid(),
                        "must be an http or https URL, with placeholders only in its path or query");
    }

    private static void checkKeys(ValidationContext validation, Client client) {
        long sources = Stream.of(client.jwks(), client.jwksUri())
                .filter(Objects::nonNull)
                .count();
        validation
                .at("jwks")
                .check(
                        sources == (client.tokenEndpointAuthMethod() == ClientAuthMethod.PRIVATE_KEY_JWT ? 1 : 0),
                        "or else jwks_uri is required for private_key_jwt, and only for that");
        validation
                .at("jwks_uri")
                .check(client.jwksUri() == null || Urls.isSecure(client.jwksUri()), "must be an https URL");
        JsonNode keySet = Json.MAPPER.valueToTree(client.jwks());
        validation
                .at("jwks")
                .check(
                        client.jwks() == null
                                || UnverifiedJws.keysIn(keySet)
                                        .filter(keys -> !keys.isEmpty()
                                                && keys.size()
                                                        == keySet.path("keys").size())
                                        .isPresent(),
                        "must hold public keys");
    }

    private static void checkSecret(ValidationContext validation, Client client, @Nullable String secret) {
        if (client.tokenEndpointAuthMethod().usesSecret()) {
            validation.check(
                    client.secretHash() != null && (secret == null || secret.length() >= MIN_SECRET),
                    "must be at least " + MIN_SECRET + " characters");
        } else {
            validation.check(secret == null, "cannot be set with this token_endpoint_auth_method");
        }
    }

    private static String callback(ValidationContext validation, String uri) {
        RedirectUris.fault(uri).ifPresent(validation::problem);
        return uri;
    }

    /** Hybrid apps and browser extensions have origins in schemes of their own, which are matched as they are written. */
    private static String origin(ValidationContext validation, String url) {
        if (APP_ORIGIN.matcher(url).matches() && RedirectUris.fault(url).isEmpty()) {
            return url.replaceFirst("/$", "");
        }
        Optional<String> origin = Urls.parseWeb(url)
                .filter(uri -> uri.getRawPath().length() <= 1 && uri.getRawQuery() == null)
                .map(Urls::origin);
        validation.check(
                origin.isPresent(), "must be an origin such as https://app.example.com, with no path or wildcard");
        return origin.orElse(url);
    }

    private static RefreshPolicy refreshPolicy(ValidationContext validation, @Nullable RefreshTokenEntry entry) {
        RefreshPolicy defaults = RefreshPolicy.DEFAULT;
        return entry == null
                ? defaults
                : new RefreshPolicy(
                        validation.at("leeway").between(entry.leeway(), defaults.leeway(), 0, MAX_LEEWAY),
                        validation
                                .at("token_lifetime")
                                .between(
                                        entry.tokenLifetime(), defaults.tokenLifetime(), 1, RefreshPolicy.MAX_LIFETIME),
                        validation
                                .at("idle_token_lifetime")
                                .between(
                                        entry.idleTokenLifetime(),
                                        defaults.idleTokenLifetime(),
                                        1,
                                        RefreshPolicy.MAX_LIFETIME));
    }

    private static List<Client.Grant> grants(
            ValidationContext validation,
            @Nullable List<ClientGrantEntry> entries,
            Map<String, ResourceServer> resourceServers) {
        return validation.unique(
                validation.each(entries, (at, grant) -> grant(at, grant, resourceServers)),
                "audience",
                Client.Grant::audience);
    }

    /** {@code *} stands for every scope that the API has now. */
    static Client.Grant grant(
            ValidationContext validation, ClientGrantEntry entry, Map<String, ResourceServer> resourceServers) {
        String audience = validation.at("audience").required(entry.audience());
        ResourceServer server = resourceServers.get(audience);
        validation
                .at("audience")
                .check(audience.isBlank() || server != null, "names no resource server of this tenant");
        if (server != null && List.of("*").equals(entry.scope())) {
            return new Client.Grant(
                    audience,
                    server.scopes().stream().map(ResourceServer.Scope::value).toList());
        }
        return new Client.Grant(audience, validation.at("scope").each(entry.scope(), (at, scope) -> {
            at.check(server == null || server.defines(scope), "is not a scope of that resource server");
            return scope;
        }));
    }
}
