package dev.lintel.authorize.request;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.organization.Invitation;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.ClientCredentials;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.redis.TtlStore;
import dev.lintel.protocol.login.UnfinishedLoginLimiter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores pushed authorization requests (RFC 9126). Each yields one code. */
@Singleton
public final class PushedRequests {
    public static final Duration LIFETIME = Duration.ofSeconds(90);

    private static final String PREFIX = "urn:ietf:params:oauth:request_uri:";

    private final TtlStore store;
    private final UnfinishedLoginLimiter unfinishedLogins;
    private final Clock clock;

    /**
     * Stored as this JSON. Only the challenge endpoint sets a user or an invitation; no parameter can.
     *
     * @param userId the only user who may finish the login
     */
    private record Pushed(
            Map<String, String> parameters,
            @Nullable String userId,
            @Nullable Invitation invitation) {}

    /** The parameters that count, and what the pushed request carries beside them. */
    public record Resolved(
            @Nullable String id,
            Parameters parameters,
            @Nullable String userId,
            @Nullable Invitation invitation) {}

    PushedRequests(TtlStore store, UnfinishedLoginLimiter unfinishedLogins, Clock clock) {
        this.clock = clock;
        this.store = store;
        this.unfinishedLogins = unfinishedLogins;
    }

    public static boolean areReferredTo(Parameters parameters) {
        return parameters
                .optional("request_uri")
                .filter(uri -> uri.startsWith(PREFIX))
                .isPresent();
    }

    /** Returns the {@code request_uri}, which counts as an unfinished login until it is used. */
    public Uni<String> push(
            String tenantId, String ip, Client client, Map<String, String> parameters, @Nullable String dpopKey) {
        String uri = newUri();
        return unfinishedLogins
                .charge(tenantId, ip, parameters, uri)
                .chain(() -> store(tenantId, client, uri, new Pushed(kept(client, parameters, dpopKey), null, null)));
    }

    /** Pushes an open request, so that its login can continue in a browser for the same user and invitation. */
    public Uni<String> handOver(Client client, AuthorizationRequest request, Map<String, String> parameters) {
        return store(
                request.login().tenantId(),
                client,
                newUri(),
                new Pushed(
                        kept(client, parameters, request.dpopKey()),
                        request.hintedUser(),
                        request.login().invitation()));
    }

    private static Map<String, String> kept(Client client, Map<String, String> parameters, @Nullable String dpopKey) {
        Map<String, String> kept = new HashMap<>(parameters);
        ClientCredentials.PARAMETERS.forEach(kept::remove);
        kept.put("client_id", client.clientId());
        Optional.ofNullable(dpopKey).ifPresent(key -> kept.put("dpop_jkt", key));
        return kept;
    }

    private static String newUri() {
        return PREFIX + Secrets.randomToken();
    }

    private Uni<String> store(String tenantId, Client client, String uri, Pushed pushed) {
        return store.put(key(tenantId, idOf(client, uri)), pushed, LIFETIME).replaceWith(uri);
    }

    /**
     * §4: if the request refers to pushed parameters, only those count, and only for the client that pushed them. Loading the
     * page uses nothing up, because browsers preload and reload it (FAPI 2.0 Security Profile §5.3.2.2, note 3).
     */
    public Uni<Resolved> resolve(String tenantId, Client client, Parameters sent) {
        return resolve(tenantId, client, sent, key -> store.get(key, Pushed.class));
    }

    /** For an app, which sends its request only once. */
    public Uni<Resolved> take(String tenantId, Client client, Parameters sent) {
        return resolve(tenantId, client, sent, key -> store.take(key, Pushed.class));
    }

    /** Of the logins that began with one pushed request, only the first gets a code. That one may try again after an outage. */
    public Uni<?> use(AuthorizationRequest request) {
        String id = request.pushedId();
        if (id == null || request.direct()) {
            return Unis.done();
        }
        LoginRequest login = request.login();
        TtlStore.Key usedBy = new TtlStore.Key(login.tenantId(), "pushed-used", id);
        return store.putIfAbsent(
                        usedBy,
                        login.requestId(),
                        login.timeToKeep(clock.instant()).plus(LIFETIME))
                .chain(() -> store.get(usedBy, String.class))
                .map(first -> first.filter(login.requestId()::equals).orElseThrow(PushedRequests::invalid))
                .call(() -> store.delete(key(login.tenantId(), id)));
    }

    private Uni<Resolved> resolve(
            String tenantId, Client client, Parameters sent, Function<TtlStore.Key, Uni<Optional<Pushed>>> read) {
        if (!areReferredTo(sent)) {
            return Unis.just(new Resolved(null, sent, null, null));
        }
        String uri = sent.required("request_uri");
        return read.apply(key(tenantId, idOf(client, uri)))
                .map(found -> found.orElseThrow(PushedRequests::invalid))
                .invoke(() -> unfinishedLogins.refund(tenantId, uri))
                .map(pushed -> new Resolved(
                        idOf(client, uri), Parameters.of(pushed.parameters()), pushed.userId(), pushed.invitation()));
    }

    private static OAuthException invalid() {
        return OAuthError.INVALID_REQUEST_URI.because("request_uri is unknown, used, expired or another client's.");
    }

    private static String idOf(Client client, String uri) {
        return Secrets.hash(client.uniqueId() + " " + uri);
    }

    private static TtlStore.Key key(String tenantId, String id) {
        return new TtlStore.Key(tenantId, "pushed", id);
    }
}
