package dev.lintel.authn.directory.hook;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.hook.Hook;
import dev.lintel.platform.outbound.OutboundHttp;
import dev.lintel.platform.postgres.Database;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks the tenant's hooks about a sign-up, before anything is sent or stored. Any reply but a success refuses it. */
@Singleton
public final class SignUpHookRunner {
    private static final int MAX_METADATA = 16_384;
    private static final int MAX_TEXT = 300;
    private static final int MAX_FIELDS = 30;

    private final SignUpHooks hooks;
    private final Database database;
    private final OutboundHttp outbound;

    /** Who wants to sign up, with the id that they will have. The method is {@code password}, the one that sends the code, or the provider's. */
    public record Applicant(
            String userId,
            LoginMethod method,
            @Nullable Identifier identifier,
            boolean verified,
            Input.Details details) {}

    private static final class Refusal extends RuntimeException {
        private final transient Message reason;

        Refusal(Message reason) {
            super(null, null, false, false);
            this.reason = reason;
        }
    }

    SignUpHookRunner(SignUpHooks hooks, Database database, OutboundHttp outbound) {
        this.hooks = hooks;
        this.database = database;
        this.outbound = outbound;
    }

    /** Continues with the {@code app_metadata} that the hooks returned, or refuses the answer. */
    public Uni<StepResult> run(
            StepContext context, Applicant applicant, Function<Map<String, Object>, Uni<StepResult>> next) {
        Map<String, Object> metadata = new LinkedHashMap<>();
        return hooks.of(database, context.tenantId())
                .map(all -> all.stream()
                        .filter(hook -> hook.covers(context.client().clientId())
                                || Optional.ofNullable(context.flow().request().invitation())
                                        .map(Invitation::clientId)
                                        .filter(hook::covers)
                                        .isPresent())
                        .toList())
                .chain(due -> Unis.inOrder(
                        due, hook -> ask(hook, payload(context, applicant)).invoke(metadata::putAll)))
                .chain(() -> next.apply(metadata))
                .onFailure(Refusal.class)
                .recoverWithItem(refusal -> context.refused(refusal.reason));
    }

    private Uni<Map<String, Object>> ask(Hook hook, Map<String, Object> payload) {
        return hook.webhook()
                .send(outbound, "user.signup", payload)
                .map(SignUpHookRunner::read)
                .onFailure(OutboundHttp.Unreachable.class)
                .transform(failure -> {
                    Log.warnf("The sign-up hook %s gave no usable answer: %s", hook.name(), failure.getMessage());
                    return new Refusal(MessageId.SIGNUP_UNAVAILABLE.message());
                });
    }

    private static Map<String, Object> read(OutboundHttp.Reply reply) {
        JsonNode body = Json.object(reply.body()).orElseGet(Json.MAPPER::createObjectNode);
        if (reply.status() == 422) {
            throw new Refusal(refusal(body));
        }
        JsonNode metadata = body.path("app_metadata");
        if (!reply.succeeded()
                || !Json.isStorable(metadata)
                || metadata.toString().length() > MAX_METADATA) {
            throw new OutboundHttp.Unreachable(
                    reply.succeeded()
                            ? "its app_metadata is too large or is not text"
                            : "HTTP status " + reply.status());
        }
        return Json.members(metadata);
    }

    private static Message refusal(JsonNode body) {
        String text = body.path("message").asText("");
        Message message = text.isBlank()
                ? MessageId.SIGNUP_REFUSED.message()
                : MessageId.SIGNUP_REFUSED.message().with(Message.OWN_TEXT, Text.shorten(text, MAX_TEXT));
        for (var field :
                body.path("fieldErrors").properties().stream().limit(MAX_FIELDS).toList()) {
            message = message.with(
                    Message.FIELD + Text.shorten(field.getKey(), MAX_TEXT),
                    Text.shorten(field.getValue().asText(), MAX_TEXT));
        }
        return message;
    }

    private static Map<String, Object> payload(StepContext context, Applicant applicant) {
        Map<String, Object> user =
                new LinkedHashMap<>(Map.of("id", applicant.userId(), "verified", applicant.verified()));
        Optional.ofNullable(applicant.identifier())
                .ifPresent(
                        name -> user.put(name.kind() == Identifier.Kind.PHONE ? "phoneNumber" : "email", name.value()));
        Optional.ofNullable(applicant.details().name()).ifPresent(name -> user.put("displayName", name));
        Map<String, Object> payload = new LinkedHashMap<>(Map.of(
                "tenantId",
                context.tenantId(),
                "clientId",
                context.client().clientId(),
                "method",
                applicant.method().name(),
                "ip",
                context.loginContext().ip(),
                "user",
                user,
                "customFields",
                applicant.details().customFields()));
        Optional.ofNullable(context.flow().request().invitation())
                .map(Invitation::organization)
                .map(invited ->
                        Map.of("id", invited.id(), "name", invited.name(), "displayName", invited.displayName()))
                .or(() -> Optional.ofNullable(applicant.details().organizationName())
                        .map(name -> Map.of("displayName", name)))
                .ifPresent(organization -> payload.put("organization", organization));
        return payload;
    }
}
