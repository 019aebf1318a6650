package dev.lintel.authorize.issue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.UserAccess;
import dev.lintel.api.login.UserApi;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.token.CustomClaims;
import dev.lintel.api.token.HookClaims;
import dev.lintel.authorize.catalog.storage.LoginHooks;
import dev.lintel.authorize.request.AuthorizationRequest;
import dev.lintel.authorize.session.SessionWriter;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.outbound.OutboundHttp;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Asks the tenant's login hooks before each code. A hook that gives no usable answer stops the login, which can be tried again. */
@Singleton
final class LoginHookRunner {
    /** The login engine waits 4 s for the whole completion, so the hooks are asked at once and get less. */
    private static final Duration DEADLINE = Duration.ofMillis(2500);

    private static final int MAX_CLAIMS = 4096;

    private final LoginHooks hooks;
    private final UserApi users;
    private final OutboundHttp outbound;
    private final RefusalAudit audit;

    LoginHookRunner(LoginHooks hooks, UserApi users, OutboundHttp outbound, RefusalAudit audit) {
        this.hooks = hooks;
        this.users = users;
        this.outbound = outbound;
        this.audit = audit;
    }

    /** Fails with {@code access_denied} if a hook refuses the login. */
    Uni<HookClaims> run(AuthorizationRequest request, SessionWriter.SignIn signIn) {
        return hooks.of(signIn.tenantId())
                .map(all -> all.stream()
                        .filter(hook -> hook.covers(signIn.client().clientId()))
                        .toList())
                .chain(due -> due.isEmpty() ? Unis.just(HookClaims.NONE) : askAll(due, request, signIn));
    }

    private Uni<HookClaims> askAll(List<Hook> due, AuthorizationRequest request, SessionWriter.SignIn signIn) {
        Authentication login = signIn.login();
        return users.status(signIn.tenantId(), login.userId(), request.audience(), login.organizationId())
                .map(found -> payload(
                        request,
                        signIn,
                        found.orElseThrow(() -> OAuthError.ACCESS_DENIED.because("The user no longer exists."))))
                .chain(payload -> Uni.join()
                        .all(due.stream().map(hook -> ask(hook, payload)).toList())
                        .andFailFast())
                .map(LoginHookRunner::merged)
                .onFailure(OAuthError.ACCESS_DENIED::matches)
                .recoverWithUni(refusal -> audit.refuse(request, login, (OAuthException) refusal));
    }

    private Uni<HookClaims> ask(Hook hook, Map<String, Object> payload) {
        return hook.webhook()
                .send(outbound, "user.login", payload)
                .ifNoItem()
                .after(DEADLINE)
                .failWith(() -> new OutboundHttp.Unreachable("no reply came in time"))
                .map(reply -> read(hook, reply))
                .onFailure(OutboundHttp.Unreachable.class)
                .transform(failure -> {
                    Log.warnf("The login hook %s gave no usable answer: %s", hook.name(), failure.getMessage());
                    return Outages.unavailable();
                });
    }

    private static HookClaims read(Hook hook, OutboundHttp.Reply reply) {
        Optional<ObjectNode> json = Json.object(reply.body());
        JsonNode body = json.orElseGet(Json.MAPPER::createObjectNode);
        if (reply.status() == 422 || reply.status() == 403) {
            String message = body.path("message").asText("");
            throw OAuthError.ACCESS_DENIED.because(message.isBlank() ? "The login was refused." : message);
        }
        if (!reply.succeeded()) {
            throw new OutboundHttp.Unreachable("HTTP status " + reply.status());
        }
        // A body such as "OK" adds nothing, but broken JSON may have been meant to add claims.
        if (json.isEmpty() && new String(reply.body(), UTF_8).stripLeading().startsWith("{")) {
            throw new OutboundHttp.Unreachable("its JSON cannot be read");
        }
        return new HookClaims(
                claims(hook, body.path("access_token_claims"), CustomClaims::isReserved),
                claims(
                        hook,
                        body.path("id_token_claims"),
                        name -> CustomClaims.isReserved(name) || CustomClaims.isStandard(name)));
    }

    private static Map<String, Object> claims(Hook hook, JsonNode given, Predicate<String> reserved) {
        if (!(given.isObject() || given.isMissingNode() || given.isNull())
                || given.toString().length() > MAX_CLAIMS) {
            throw new OutboundHttp.Unreachable("its claims are not an object of at most " + MAX_CLAIMS + " characters");
        }
        if (!Json.isStorable(given)) {
            throw new OutboundHttp.Unreachable(
                    "its claims hold a value that cannot be stored, such as a NUL character");
        }
        Map<String, Object> claims = new LinkedHashMap<>(Json.members(given));
        claims.values().removeIf(Objects::isNull);
        if (claims.keySet().removeIf(reserved)) {
            Log.warnf("The login hook %s sent reserved claims, which were left out.", hook.name());
        }
        return claims;
    }

    /** Hooks are in the order of their names, and a later one's claim replaces an earlier one's. */
    private static HookClaims merged(List<HookClaims> all) {
        HookClaims merged = new HookClaims(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (HookClaims claims : all) {
            merged.accessToken().putAll(claims.accessToken());
            merged.idToken().putAll(claims.idToken());
        }
        return merged;
    }

    private static Map<String, Object> payload(
            AuthorizationRequest request, SessionWriter.SignIn signIn, UserStatus status) {
        Authentication login = signIn.login();
        UserAccess access = status.access();
        Map<String, Object> user =
                new LinkedHashMap<>(Json.members(Json.MAPPER.<JsonNode>valueToTree(status.profile())));
        user.putAll(Map.of(
                "id",
                login.userId(),
                "roles",
                access.tenantRoles(),
                "appMetadata",
                access.appMetadata(),
                "userMetadata",
                access.userMetadata()));
        Map<String, Object> payload = new LinkedHashMap<>(Map.of(
                "tenantId",
                signIn.tenantId(),
                "clientId",
                signIn.client().clientId(),
                "audience",
                request.audience(),
                "scopes",
                request.scopes(),
                "amr",
                login.amr(),
                "authTime",
                login.time(),
                "ip",
                signIn.ip(),
                "user",
                user));
        Optional.ofNullable(login.organizationId())
                .flatMap(status::membershipOf)
                .ifPresent(held -> payload.put(
                        "organization",
                        Map.of(
                                "id",
                                held.organization().id(),
                                "name",
                                held.organization().name(),
                                "displayName",
                                held.organization().displayName(),
                                "roles",
                                held.roles(),
                                "metadata",
                                access.organizationMetadata())));
        return payload;
    }
}
