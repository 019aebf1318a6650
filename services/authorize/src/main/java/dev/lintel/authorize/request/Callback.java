package dev.lintel.authorize.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Urls;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where and how the authorization response is sent. Errors may go to the client only once this is known (RFC 6749
 * §4.1.2.1).
 *
 * @param untrusted whether it is a site that only the client itself has named. Anyone can register one, so an error goes
 *     there only when the user chooses (RFC 9700 §4.11.2).
 */
public record Callback(
        String redirectUri, ResponseMode mode, @Nullable String state, String issuer, boolean untrusted) {

    /** Fails only with errors that must not be sent to the redirect URI. {@link RequestChecks} finds the others. */
    public static Callback read(Tenant tenant, Client client, Parameters parameters) {
        String redirectUri = parameters.required("redirect_uri");
        client.requireCallback(redirectUri);
        ResponseMode mode = ResponseMode.of(parameters, redirectUri).orElseGet(() -> ResponseMode.usualFor(parameters));
        boolean untrusted = client.registeredItself()
                && Urls.parse(redirectUri).filter(Urls::isLoopback).isEmpty();
        return new Callback(redirectUri, mode, parameters.optional("state").orElse(null), tenant.issuer(), untrusted);
    }

    /** The challenge endpoint needs a redirect URI only for magic links and {@code redirect_to_web}, so it is optional. */
    static Callback forChallenge(Tenant tenant, Client client, Parameters parameters) {
        String redirectUri = parameters
                .optional("redirect_uri")
                .or(() -> client.callbacks().stream().findFirst())
                .orElse("");
        return new Callback(redirectUri, ResponseMode.DIRECT, null, tenant.issuer(), false);
    }

    /** A device gets its answer by polling, so the browser ends on a page of Lintel's. */
    static Callback forDevice(Tenant tenant) {
        return new Callback(tenant.urlOf(Endpoint.DEVICE_DONE), ResponseMode.QUERY, null, tenant.issuer(), false);
    }

    /** Adds what every response carries: the state, and the issuer (RFC 9207 §2). */
    public Map<String, String> response(Map<String, String> result) {
        Map<String, String> parameters = new LinkedHashMap<>(result);
        Optional.ofNullable(state).ifPresent(value -> parameters.put("state", value));
        parameters.put("iss", issuer);
        return parameters;
    }

    public Map<String, String> error(OAuthException refusal) {
        return response(
                new TreeMap<>(Map.of("error", refusal.error().code(), "error_description", refusal.description())));
    }

    public Map<String, String> unfinished() {
        return error(OAuthError.LOGIN_REQUIRED.because("The login was not finished."));
    }

    /**
     * RFC 6749 appendix B encodes a space as a plus sign. Some clients do not decode that in {@code state}, so it gets
     * %20.
     */
    public String url(Map<String, String> response) {
        String form = response.entrySet().stream()
                .map(entry -> entry.getKey() + "="
                        + (entry.getKey().equals("state")
                                ? Urls.encode(entry.getValue())
                                : URLEncoder.encode(entry.getValue(), UTF_8)))
                .collect(Collectors.joining("&"));
        return redirectUri + (mode == ResponseMode.FRAGMENT ? "#" : redirectUri.contains("?") ? "&" : "?") + form;
    }
}
