package dev.lintel.authorize.catalog.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.TokenDialect;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.SigningAlgorithm;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientRulesTest {
    private static final String SECRET = "a-secret-of-enough-length";
    private static final ResourceServer API = new ResourceServer(
            "api",
            "API",
            List.of(new ResourceServer.Scope("read", null), new ResourceServer.Scope("write", null)),
            SigningAlgorithm.RS256,
            60,
            false,
            TokenDialect.RFC9068_PROFILE,
            Map.of(),
            false);

    private final ValidationContext validation = ValidationContext.top(Map.of());

    /** The members are JSON with single quotes and bare names, beside a valid client_id. */
    private Client read(String members, Client current) {
        String json =
                ("{" + members + "}").replaceAll("([{,] *)(\\w+):", "$1\"$2\":").replace('\'', '"');
        ObjectNode entry =
                Json.MAPPER.createObjectNode().put("client_id", "app").setAll(Json.read(json, ObjectNode.class));
        return ClientRules.read(
                validation,
                Json.MAPPER.convertValue(entry, Declaration.ClientEntry.class),
                new ClientRules.Apis(Map.of("api", API), ""),
                current);
    }

    @Test
    void anEntryWithOnlyAnIdIsStoredWithEveryDefault() {
        assertThat(Json.read(Json.write(read("", null)), JsonNode.class)).isEqualTo(Json.read("""
                {"client_id": "app", "name": "app", "is_first_party": true, "token_endpoint_auth_method": "none",
                 "dpop_bound_access_tokens": false, "require_pushed_authorization_requests": false,
                 "grant_types": ["authorization_code", "refresh_token"], "callbacks": [], "web_origins": [],
                 "allowed_logout_urls": [], "direct_login": false, "login_steps": [["password"]], "allow_signup": false,
                 "signup_by_code": false, "login_ui": "hosted", "mobile": {}, "id_token_signed_response_alg": "RS256",
                 "refresh_token": {"leeway": 60, "token_lifetime": 7776000, "idle_token_lifetime": 2592000},
                 "client_grants": [], "required_roles": [], "required_organization_roles": [], "claims": {},
                 "token_exchange": []}""", JsonNode.class));
        assertThat(validation.problems()).isEmpty();
    }

    @Test
    void aChangedClientKeepsItsGrantsAndItsSecretWhileItUsesOne() {
        Client current =
                read("client_secret: '" + SECRET + "', client_grants: [{audience: 'api', scope: ['*']}]", null);
        Client renamed = read("name: 'New', token_endpoint_auth_method: 'client_secret_post'", current);

        assertThat(current.tokenEndpointAuthMethod()).isEqualTo(ClientAuthMethod.CLIENT_SECRET_BASIC);
        assertThat(renamed.hasSecret(SECRET, Instant.EPOCH)).isTrue();
        assertThat(renamed.clientGrants()).containsExactly(new Client.Grant("api", List.of("read", "write")));
        assertThat(read("token_endpoint_auth_method: 'none'", current).secretHash())
                .isNull();
        assertThat(validation.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client_id: 'a b'                                   | /client_id must be up to 128
            client_secret: 'short'                             | /client_secret must be at least 16
            token_endpoint_auth_method: 'client_secret_post'   | /client_secret must be at least 16
            token_endpoint_auth_method: 'none', client_secret: 'x' | /client_secret cannot be set
            token_endpoint_auth_method: 'private_key_jwt'      | /jwks or else jwks_uri is required
            jwks_uri: 'https://keys.example'                   | /jwks or else jwks_uri is required
            token_endpoint_auth_method: 'private_key_jwt', jwks_uri: 'http://keys.example' | /jwks_uri must be an https URL
            token_endpoint_auth_method: 'private_key_jwt', jwks: {keys: []} | /jwks must hold public keys
            grant_types: ['client_credentials']                | /grant_types can hold client_credentials only
            callbacks: ['javascript:x']                        | /callbacks/0 must not use
            allowed_logout_urls: ['javascript:x']              | /allowed_logout_urls/0 must not use
            initiate_login_uri: 'javascript:x'                 | /initiate_login_uri must not use
            web_origins: ['https://app.example/path']          | /web_origins/0 must be an origin
            backchannel_logout_uri: 'http://app.example'       | /backchannel_logout_uri must be an https URL
            is_first_party: false, direct_login: true          | /direct_login is only for first-party clients
            app_type: 'toaster'                                | /app_type must be spa
            signup_by_code: true                               | /signup_by_code needs allow_signup
            login_ui: 'headless'                               | /login_url is required
            login_url: 'ftp://app.example'                     | /login_url must be an http or https URL
            login_steps: [['totp']]                            | /login_steps cannot start with totp
            login_steps: []                                    | /login_steps must have from 1 to 5 steps
            refresh_token: {leeway: 601}                       | /refresh_token/leeway must be from 0 to 600
            mobile: {ios: {team_id: 'x', app_bundle_identifier: 'a.b'}} | /mobile/ios/team_id must be
            client_grants: [{audience: 'other'}]               | /client_grants/0/audience names no resource server
            client_grants: [{audience: 'api', scope: ['own']}] | /client_grants/0/scope/0 is not a scope
            client_grants: [{audience: 'api'}, {audience: 'api'}] | /client_grants/1/audience is declared twice
            """)
    void refuses(String members, String expected) {
        read(members, null);

        assertThat(validation.problems().stream().map(problem -> problem.pointer() + " " + problem.message()))
                .singleElement()
                .asString()
                .startsWith(expected);
    }
}
