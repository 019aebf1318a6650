package dev.lintel.authorize.registration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.DynamicClients;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authorize.catalog.storage.DynamicClientStore;
import dev.lintel.authorize.catalog.storage.RegistrationSettings;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.config.Settings;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.outbound.OutboundHttp;
import dev.lintel.platform.redis.RateLimiter;
import dev.lintel.platform.redis.TtlStore;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Client ID Metadata Documents (draft-ietf-oauth-client-id-metadata-document). Only an authorization request fetches one.
 * Every other endpoint uses the stored copy, so that a refresh never waits for the client's host.
 */
@Singleton
public final class MetadataDocuments {
    private static final int MAX_BYTES = 16_384;
    private static final Duration USUAL_FRESHNESS = Duration.ofMinutes(10);
    private static final Duration MAX_FRESHNESS = Duration.ofDays(1);
    private static final Pattern MAX_AGE = Pattern.compile("(?<![\\w-])max-age=(\\d{1,12})");
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?i)/(\\.|%2e){1,2}(/|$)");

    private final DynamicClientStore store;
    private final Catalog catalog;
    private final OutboundHttp outbound;
    private final RateLimiter rateLimiter;
    private final RateLimiter.Limit limit;
    private final boolean development;
    private final Clock clock;

    MetadataDocuments(
            DynamicClientStore store,
            Catalog catalog,
            OutboundHttp outbound,
            RateLimiter rateLimiter,
            RegistrationSettings limits,
            Settings settings,
            Clock clock) {
        this.store = store;
        this.catalog = catalog;
        this.outbound = outbound;
        this.rateLimiter = rateLimiter;
        this.limit = new RateLimiter.Limit(limits.perAddress(), Duration.ofMinutes(10));
        this.development = settings.development();
        this.clock = clock;
    }

    /** Makes sure that the stored copy is fresh, if the client id is a document's URL. */
    public Uni<?> refresh(TenantRequest http, String clientId) {
        Tenant tenant = http.tenant();
        if (!tenant.dynamicClients().metadataDocuments() || !Client.isUrl(clientId)) {
            return Unis.done();
        }
        checkUrl(clientId);
        return store.isFresh(tenant.id(), clientId)
                .call(fresh -> fresh
                        ? Unis.done()
                        : count(http)
                                .chain(() -> requireNoApi(tenant, clientId))
                                .chain(() -> fetch(http, clientId)));
    }

    /** §3. Plain http passes only for a developer's own machine. */
    private void checkUrl(String clientId) {
        boolean valid = Urls.parseWeb(clientId)
                .filter(url -> url.getScheme().equals("https") || (development && Urls.isLoopback(url)))
                .filter(url -> url.getRawPath().length() > 1
                        && !DOT_SEGMENT.matcher(url.getRawPath()).find())
                .isPresent();
        if (!valid) {
            throw OAuthError.INVALID_CLIENT.because(
                    "A client_id that is a URL must be https and have a path, with no dot segment, fragment or user name.");
        }
    }

    /** The ID tokens of such a client would have that API's audience. */
    private Uni<?> requireNoApi(Tenant tenant, String clientId) {
        return catalog.resourceServer(tenant, clientId)
                .invoke(api -> ClientMetadata.require(api.isEmpty(), "client_id is the identifier of an API"));
    }

    private Uni<?> count(TenantRequest http) {
        return rateLimiter
                .take(new TtlStore.Key(http.tenant().id(), "document-fetches", RateLimiter.network(http.ip())), limit)
                .invoke(wait -> {
                    if (wait.isPresent()) {
                        throw OAuthException.tooMany(
                                "Too many metadata documents were asked for. Try again later.", wait.get());
                    }
                });
    }

    /** §4.3 and §4.4: a failure ends the request, and is not stored. Its cause stays in the log, since the caller chose the URL. */
    private Uni<?> fetch(TenantRequest http, String url) {
        String tenantId = http.tenant().id();
        return outbound.get(url, Map.of())
                .call(reply -> store.put(
                        tenantId, read(url, reply), clock.instant().plus(freshness(reply.cacheControl())), http.ip()))
                .invoke(() -> catalog.forgetClient(tenantId, url))
                .onFailure(OutboundHttp.Unreachable.class)
                .transform(failure -> {
                    Log.infof("The metadata document %s could not be fetched: %s", url, failure.getMessage());
                    return OAuthError.INVALID_CLIENT.because("The client's metadata document could not be fetched.");
                });
    }

    /** §4.1 */
    private static Client read(String url, OutboundHttp.Reply reply) {
        if (reply.status() != 200 || reply.body().length > MAX_BYTES) {
            throw new OutboundHttp.Unreachable("status " + reply.status() + " with " + reply.body().length + " bytes");
        }
        ObjectNode document = reply.json().orElseThrow(() -> new OutboundHttp.Unreachable("it is not a JSON object"));
        ClientMetadata.require(
                url.equals(document.path("client_id").textValue()),
                "The client_id in the metadata document is not its URL");
        ClientMetadata.require(ClientMetadata.name(document).isPresent(), "client_name is required");
        return ClientMetadata.read(document, url, DynamicClients.Source.METADATA_DOCUMENT, "");
    }

    /** RFC 9111 §5.2.2 */
    private static Duration freshness(String cacheControl) {
        String directives = cacheControl.toLowerCase(Locale.ROOT);
        if (directives.contains("no-store") || directives.contains("no-cache")) {
            return Duration.ZERO;
        }
        Matcher maxAge = MAX_AGE.matcher(directives);
        return maxAge.find()
                ? Duration.ofSeconds(Math.min(Long.parseLong(maxAge.group(1)), MAX_FRESHNESS.toSeconds()))
                : USUAL_FRESHNESS;
    }
}
