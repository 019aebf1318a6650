package dev.lintel.authorize.request;

import dev.lintel.api.login.LoginRequest;
import dev.lintel.platform.redis.TtlStore;
import dev.lintel.protocol.login.UnfinishedLoginLimiter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Stores authorization requests in Redis while their logins run, and their outcomes for a while afterwards. */
@Singleton
public final class AuthorizationRequests {
    private final TtlStore store;
    private final UnfinishedLoginLimiter unfinishedLogins;
    private final Clock clock;

    public enum Outcome {
        COMPLETED,
        FAILED
    }

    AuthorizationRequests(TtlStore store, UnfinishedLoginLimiter unfinishedLogins, Clock clock) {
        this.clock = clock;
        this.store = store;
        this.unfinishedLogins = unfinishedLogins;
    }

    /** Stores a new request, and counts it against the limit on unfinished logins. */
    public Uni<Void> open(AuthorizationRequest request, String ip) {
        return unfinishedLogins
                .charge(request.login().tenantId(), ip, request, request.login().requestId())
                .chain(() -> save(request));
    }

    /** Stops counting a request against the limit on unfinished logins. */
    public void refund(AuthorizationRequest request) {
        unfinishedLogins.refund(request.login().tenantId(), request.login().requestId());
        if (request.goal() instanceof Goal.Device device) {
            unfinishedLogins.refund(request.login().tenantId(), device.codeHash());
        }
    }

    public Uni<Void> save(AuthorizationRequest request) {
        LoginRequest login = request.login();
        return store.put(key(login.tenantId(), login.requestId()), request, login.timeToKeep(clock.instant()));
    }

    public Uni<Optional<AuthorizationRequest>> find(String tenantId, String requestId) {
        return store.get(key(tenantId, requestId), AuthorizationRequest.class);
    }

    /** Removes the request atomically, so that it yields at most one code. */
    public Uni<Optional<AuthorizationRequest>> take(String tenantId, String requestId) {
        return store.take(key(tenantId, requestId), AuthorizationRequest.class);
    }

    /** The outcome only selects the page for a browser that returns later, so a failure to store it is ignored. */
    public Uni<Void> recordOutcome(LoginRequest login, Outcome outcome) {
        return store.put(
                        new TtlStore.Key(login.tenantId(), "ending", login.requestId()),
                        outcome,
                        LoginRequest.KEPT_AFTER_EXPIRY)
                .call(() -> store.put(
                        appKey(login.tenantId(), login.requestId()),
                        AppOfLogin.of(login),
                        LoginRequest.KEPT_AFTER_EXPIRY))
                .onFailure()
                .recoverWithNull();
    }

    public Uni<Optional<Outcome>> outcome(String tenantId, String requestId) {
        return store.get(new TtlStore.Key(tenantId, "ending", requestId), Outcome.class);
    }

    /** The app of a login whose outcome is recorded. */
    public Uni<Optional<AppOfLogin>> appOfEnded(String tenantId, String requestId) {
        return store.get(appKey(tenantId, requestId), AppOfLogin.class);
    }

    private static TtlStore.Key appKey(String tenantId, String requestId) {
        return new TtlStore.Key(tenantId, "app-of-login", requestId);
    }

    private static TtlStore.Key key(String tenantId, String requestId) {
        return new TtlStore.Key(tenantId, "request", requestId);
    }
}
