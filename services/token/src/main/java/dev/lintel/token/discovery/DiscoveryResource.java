package dev.lintel.token.discovery;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.token.RequestedClaims;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Pkce;
import dev.lintel.oauth.Scopes;
import dev.lintel.oauth.SigningAlgorithm;
import dev.lintel.pages.Texts;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantResolver;
import dev.lintel.protocol.jose.UnverifiedJws;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Server metadata (OpenID Connect Discovery §3, RFC 8414 §2). It lists only what works. */
@Path(Endpoint.DISCOVERY_PATH)
public class DiscoveryResource {
    private static final Duration MAX_AGE = Duration.ofMinutes(5);
    private static final List<String> TOKEN_CLAIMS = List.of(
            "iss",
            "sub",
            "aud",
            "exp",
            "iat",
            "auth_time",
            "nonce",
            "acr",
            "amr",
            "sid",
            "org_id",
            "org_name",
            "roles",
            "tenant_roles");

    private final TenantResolver tenantResolver;

    DiscoveryResource(TenantResolver tenantResolver) {
        this.tenantResolver = tenantResolver;
    }

    @GET
    public Uni<Response> metadata(RoutingContext routing) {
        return tenantResolver.resolve(routing).map(http -> Replies.cacheable(metadata(http.tenant()), MAX_AGE));
    }

    private static Map<String, Object> metadata(Tenant tenant) {
        Map<String, Object> metadata = new LinkedHashMap<>();
        metadata.put("issuer", tenant.issuer());
        metadata.put("authorization_endpoint", tenant.urlOf(Endpoint.AUTHORIZE));
        metadata.put("authorization_challenge_endpoint", tenant.urlOf(Endpoint.CHALLENGE));
        metadata.put("pushed_authorization_request_endpoint", tenant.urlOf(Endpoint.PUSH));
        metadata.put("device_authorization_endpoint", tenant.urlOf(Endpoint.DEVICE_AUTHORIZATION));
        metadata.put("authn_endpoint", tenant.urlOf(Endpoint.AUTHN));
        metadata.put("token_endpoint", tenant.urlOf(Endpoint.TOKEN));
        metadata.put("userinfo_endpoint", tenant.urlOf(Endpoint.USERINFO));
        metadata.put("jwks_uri", tenant.urlOf(Endpoint.JWKS));
        metadata.put("introspection_endpoint", tenant.urlOf(Endpoint.INTROSPECT));
        metadata.put("revocation_endpoint", tenant.urlOf(Endpoint.REVOKE));
        metadata.put("end_session_endpoint", tenant.urlOf(Endpoint.LOGOUT));
        if (tenant.dynamicClients().registration()) {
            metadata.put("registration_endpoint", tenant.urlOf(Endpoint.REGISTRATION));
        }
        if (tenant.dynamicClients().metadataDocuments()) {
            metadata.put("client_id_metadata_document_supported", true);
        }
        metadata.put("response_types_supported", List.of("code"));
        metadata.put("response_modes_supported", List.of("query", "fragment", "form_post", "web_message", "direct"));
        metadata.put("prompt_values_supported", List.of("none", "login", "consent", "select_account", "create"));
        metadata.put("authorization_response_iss_parameter_supported", true);
        metadata.put("backchannel_logout_supported", true);
        metadata.put("backchannel_logout_session_supported", true);
        metadata.put("grant_types_supported", GrantType.values());
        metadata.put("claims_parameter_supported", true);
        metadata.put("ui_locales_supported", Texts.supported());
        metadata.put("subject_types_supported", List.of("public"));
        metadata.put("scopes_supported", Scopes.OPENID_CONNECT);
        metadata.put(
                "claims_supported",
                Stream.concat(TOKEN_CLAIMS.stream(), RequestedClaims.standardClaims().stream())
                        .toList());
        metadata.put(
                "acr_values_supported",
                Arrays.stream(Assurance.values()).map(Assurance::acr).toList());
        metadata.put("id_token_signing_alg_values_supported", SigningAlgorithm.values());
        metadata.put("code_challenge_methods_supported", List.of(Pkce.METHOD));
        metadata.put("token_endpoint_auth_methods_supported", ClientAuthMethod.values());
        metadata.put("revocation_endpoint_auth_methods_supported", ClientAuthMethod.values());
        metadata.put(
                "introspection_endpoint_auth_methods_supported",
                EnumSet.complementOf(EnumSet.of(ClientAuthMethod.NONE)));
        Stream.of("dpop", "token_endpoint_auth", "revocation_endpoint_auth", "introspection_endpoint_auth")
                .forEach(use -> metadata.put(use + "_signing_alg_values_supported", UnverifiedJws.ALGORITHMS));
        // The default is true, so it must be stated. It does not apply to pushed requests (RFC 9126 §5).
        metadata.put("request_uri_parameter_supported", false);
        return metadata;
    }
}
