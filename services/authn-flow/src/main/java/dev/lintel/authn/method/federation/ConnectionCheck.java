package dev.lintel.authn.method.federation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.Diagnosis;
import dev.lintel.management.Diagnosis.Check;
import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import dev.lintel.protocol.jose.UnverifiedJws;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tries what a login at a connection needs, past every cache, and says in plain words what is wrong. */
@Singleton
public final class ConnectionCheck {
    /** How Microsoft, GitHub, LinkedIn and the providers that follow RFC 6749 §5.2 refuse a client. */
    private static final Set<String> WRONG_CLIENT =
            Set.of("invalid_client", "unauthorized_client", "incorrect_client_credentials", "invalid_client_id");

    private static final Set<String> WRONG_CODE = Set.of("invalid_grant", "bad_verification_code");

    private final OutboundHttp outbound;
    private final ProviderClient client;

    ConnectionCheck(OutboundHttp outbound, ProviderClient client) {
        this.outbound = outbound;
        this.client = client;
    }

    /** It stops at the first check that the later ones depend on. */
    public Uni<Diagnosis> run(Tenant tenant, Connection connection) {
        List<Check> checks = new ArrayList<>();
        Uni<Optional<ProviderMetadata>> found = connection.strategy().isOpenId()
                ? discover(connection, checks)
                : Unis.just(Optional.of(ProviderMetadata.ofOAuth2(connection)));
        return found.call(known -> known.isEmpty()
                        ? Unis.done()
                        : (connection.strategy().isOpenId() ? keys(known.get()) : profile(known.get()))
                                .invoke(checks::add)
                                .chain(() -> secret(tenant, connection, known.get()))
                                .invoke(checks::add))
                .replaceWith(() -> Diagnosis.of(checks));
    }

    private Uni<Optional<ProviderMetadata>> discover(Connection connection, List<Check> checks) {
        String url = connection.discoveryUrl();
        return outbound.getJson(url)
                .map(document -> {
                    Check issuer = issuer(connection, document.path("issuer").asText());
                    Optional<ProviderMetadata> provider = issuer.status() == Diagnosis.Status.FAILED
                            ? Optional.empty()
                            : Optional.of(ProviderMetadata.read(document, connection.issuer()));
                    checks.addAll(
                            List.of(Check.passed("discovery", "The discovery document is at " + url + "."), issuer));
                    return provider;
                })
                .onFailure(OutboundHttp.Unreachable.class)
                .recoverWithItem(failure -> {
                    checks.add(
                            unreachable("discovery", "The discovery document at " + url + " cannot be used", failure));
                    return Optional.empty();
                });
    }

    private static Check issuer(Connection connection, String named) {
        if (!ProviderMetadata.names(named, connection.issuer())) {
            return Check.failed(
                    "issuer",
                    "The discovery document names the issuer \"" + Text.oneLine(named, 200)
                            + "\", but the connection has \"" + connection.issuer()
                            + "\". Set issuer to the first, and discovery_url if the document is not under it.");
        }
        return named.contains(ProviderMetadata.TENANT_ID)
                        && connection.allowedTenants().isEmpty()
                ? Check.failed("issuer", "This issuer serves many directories, and allowed_tenants lists none.")
                : Check.passed("issuer", "The discovery document names the connection's issuer.");
    }

    private Uni<Check> keys(ProviderMetadata provider) {
        return outbound.getJson(provider.jwksUri())
                .map(document -> UnverifiedJws.keysIn(document).orElse(List.of()).stream()
                        .filter(key ->
                                !"enc".equals(key.getUse()) && !key.getKeyType().equals("oct"))
                        .count())
                .map(count -> count == 0
                        ? Check.failed("keys", provider.jwksUri() + " holds no public signing key.")
                        : Check.passed("keys", provider.jwksUri() + " holds " + count + " signing key(s)."))
                .onFailure(OutboundHttp.Unreachable.class)
                .recoverWithItem(failure -> unreachable("keys", "The keys cannot be fetched", failure));
    }

    /** Without a token, a profile URL should answer, and refuse. */
    private Uni<Check> profile(ProviderMetadata provider) {
        String url = provider.userinfoEndpoint().orElseThrow();
        return outbound.get(url, Map.of())
                .map(reply -> reply.status() == 404 || reply.status() >= 500
                        ? Check.failed("profile", url + " gave status " + reply.status() + ".")
                        : Check.passed("profile", url + " answers."))
                .onFailure(OutboundHttp.Unreachable.class)
                .recoverWithItem(failure -> unreachable("profile", url + " cannot be reached", failure));
    }

    /** Microsoft and Facebook look at a code before the secret, so they are asked for the client's own token instead. */
    private Uni<Check> secret(Tenant tenant, Connection connection, ProviderMetadata provider) {
        if (connection.secret() == null && connection.nativeSdk()) {
            return Unis.just(Check.unknown(
                    "secret", "The connection has no secret. Native mode needs none, but logins in a browser may."));
        }
        Map<String, String> grant = switch (connection.strategy()) {
            case MICROSOFT ->
                Map.of("grant_type", "client_credentials", "scope", "https://graph.microsoft.com/.default");
            case FACEBOOK -> Map.of("grant_type", "client_credentials");
            default ->
                ProviderClient.codeGrant(
                        connection, Secrets.randomToken(), connection.callbackUrl(tenant), Secrets.randomToken());
        };
        return Unis.done()
                .chain(() -> client.requestTokens(connection, provider, grant))
                .map(sent -> judge(connection, sent))
                .onFailure(OutboundHttp.Unreachable.class)
                .recoverWithItem(failure -> unreachable("secret", "The token endpoint cannot be used", failure));
    }

    private static Check judge(Connection connection, ProviderClient.TokenReply sent) {
        int status = sent.reply().status();
        JsonNode body = ProviderErrors.bodyOf(sent.reply());
        String error = body.path("error").asText();
        String said = ProviderErrors.describe("The token endpoint", sent.reply(), sent.secrets());
        if (body.has("access_token") || WRONG_CODE.contains(error)) {
            return Check.passed(
                    "secret",
                    "The provider did not object to the client id and secret. Only a real login shows whether the callback is registered.");
        }
        // LinkedIn answers an unknown code with 401 and invalid_request.
        if (WRONG_CLIENT.contains(error)
                || (status == 401 && !error.equals("invalid_request"))
                || (connection.strategy() == Strategy.FACEBOOK && status == 400)) {
            return Check.failed("secret", "The provider refuses the client id or the secret. " + said);
        }
        return status == 404 || status >= 500
                ? Check.failed("secret", said)
                : Check.unknown("secret", "The reply does not show whether the secret is right. " + said);
    }

    private static Check unreachable(String name, String what, Throwable failure) {
        String reason = Text.oneLine(requireNonNull(failure.getMessage()), 500);
        return reason.contains("TLS certificate")
                ? Check.failed(
                        "certificate", what + ": " + reason + ". A private authority goes in LINTEL_OUTBOUND_CA_FILE.")
                : Check.failed(name, what + ": " + reason + ".");
    }
}
