package dev.lintel.authn.engine.runtime;

import dev.lintel.api.login.LoginRequest;
import dev.lintel.authn.engine.Flow;
import dev.lintel.crypto.Secrets;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.platform.redis.TtlStore;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Remembers a completed login of the step API, so that a page that is reloaded, or has lost the reply, learns that it succeeded. */
@Singleton
public final class CompletedLogins {
    private final TtlStore store;

    /** Stored as this JSON. */
    record Completed(@Nullable String bindingHash, int steps) {}

    CompletedLogins(TtlStore store) {
        this.store = store;
    }

    /** The session has started whether or not this is stored, so a failure is ignored. */
    public Uni<Void> remember(Flow flow, int steps) {
        LoginRequest request = flow.request();
        return store.put(
                        key(request.tenantId(), flow.id()),
                        new Completed(request.bindingHash(), steps),
                        LoginRequest.KEPT_AFTER_EXPIRY)
                .onFailure()
                .recoverWithNull();
    }

    /** How many steps the login had. Fails with {@link FlowNotAvailable} unless this browser completed it. */
    public Uni<Integer> stepsOf(TenantRequest http, String flowId) {
        String binding = http.browser().binding();
        return store.get(key(http.tenant().id(), flowId), Completed.class)
                .map(found -> found.filter(completed -> binding != null
                                && completed.bindingHash() != null
                                && Secrets.same(Secrets.hash(binding), completed.bindingHash()))
                        .orElseThrow(FlowNotAvailable::unknown)
                        .steps());
    }

    private static TtlStore.Key key(String tenantId, String flowId) {
        return new TtlStore.Key(tenantId, "steps-completed", Secrets.hash(flowId));
    }
}
