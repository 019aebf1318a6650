package dev.lintel.authorize.issue;

import dev.lintel.api.event.EventType;
import dev.lintel.api.login.Authentication;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.request.Goal;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;

/** Puts in the audit log the logins that a client's required roles or a hook refuse. */
@Singleton
final class RefusalAudit {
    private final Outbox outbox;

    RefusalAudit(Outbox outbox) {
        this.outbox = outbox;
    }

    /** Fails with the refusal. The login engine logs those that it is told of, which a browser's are not. */
    <T> Uni<T> refuse(AuthorizationRequest request, Authentication login, OAuthException refusal) {
        Map<String, String> data = Map.of(
                "client_id", request.login().clientId(), "reason", "msg_denied", "detail", refusal.description());
        Uni<Void> logged = request.direct() || request.goal() instanceof Goal.SessionOnly
                ? Unis.done()
                : outbox.add(EventType.LOGIN_FAILED.of(request.login().tenantId(), login.userId(), data));
        return logged.chain(() -> Uni.createFrom().failure(refusal));
    }
}
