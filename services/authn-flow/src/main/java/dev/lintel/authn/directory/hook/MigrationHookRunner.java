package dev.lintel.authn.directory.hook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.login.UserStatus;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.Requester;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;

/** Asks the tenant's migration hook whether a password is right. Neither the request nor the reply is logged. */
@Singleton
public final class MigrationHookRunner {
    private final MigrationHooks hooks;
    private final OutboundHttp outbound;

    MigrationHookRunner(MigrationHooks hooks, OutboundHttp outbound) {
        this.hooks = hooks;
        this.outbound = outbound;
    }

    /** Fails as an outage unless the hook says yes or no. */
    public Uni<Boolean> confirms(Requester requester, Account account, String password) {
        // An LDAP server takes an empty password for an anonymous bind, which succeeds (RFC 4513 §5.1.2).
        if (password.isEmpty() || account.status().blocked()) {
            return Unis.just(false);
        }
        return hooks.of(requester.tenantId())
                .chain(hook -> hook.isEmpty()
                        ? Unis.just(false)
                        : hook.get()
                                .webhook()
                                .send(outbound, "user.migration", payload(requester, account, password))
                                .map(MigrationHookRunner::read))
                .onFailure(OutboundHttp.Unreachable.class)
                .transform(failure -> {
                    Log.warnf(
                            "The migration hook of the tenant %s gave no usable answer: %s",
                            requester.tenantId(), failure.getMessage());
                    return Outages.unavailable();
                });
    }

    /** A status alone is no answer, or a server that accepts every request would accept every password. */
    private static boolean read(OutboundHttp.Reply reply) {
        return reply.json()
                .map(body -> body.path("valid"))
                .filter(JsonNode::isBoolean)
                .orElseThrow(() -> new OutboundHttp.Unreachable(
                        reply.succeeded() ? "its reply has no boolean named valid" : "HTTP status " + reply.status()))
                .booleanValue();
    }

    private static Map<String, Object> payload(Requester requester, Account account, String password) {
        UserStatus.Profile profile = account.status().profile();
        ObjectNode user = Json.MAPPER
                .createObjectNode()
                .put("id", account.id())
                .put("email", profile.email())
                .put("username", profile.username())
                .put("phoneNumber", profile.phoneNumber())
                .removeNulls();
        return Map.of(
                "tenantId",
                requester.tenantId(),
                "clientId",
                requester.clientId(),
                "ip",
                requester.ip(),
                "user",
                user,
                "password",
                password);
    }
}
