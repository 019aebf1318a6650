package dev.lintel.authn.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.Diagnosis.Check;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.outbound.OutboundHttp;
import dev.lintel.platform.outbound.Webhook;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Hands SMS and WhatsApp messages to the operator's own gateway. */
@Startup
@Singleton
final class WebhookTransport implements Transport {
    private final Optional<Webhook> webhook;
    private final OutboundHttp outbound;
    private final MessageTemplates templates;

    WebhookTransport(DeliverySettings settings, OutboundHttp outbound, MessageTemplates templates) {
        this.webhook = settings.phone()
                .webhook()
                .map(hook -> Webhook.of(hook.url(), hook.secret())
                        .orElseThrow(() -> new IllegalArgumentException(
                                "LINTEL_PHONE_WEBHOOK_SECRET must be whsec_ and the base64 of at least 24 bytes.")));
        this.outbound = outbound;
        this.templates = templates;
    }

    @Override
    public boolean serves(Channel channel) {
        return webhook.isPresent() && channel != Channel.EMAIL;
    }

    @Override
    public Uni<?> send(OutgoingMessage message) {
        return send(
                message.tenant().id(),
                message.channel(),
                message.to(),
                templates.render("phone.txt", message.values()),
                message.secret());
    }

    @Override
    public Uni<?> sendTest(Channel channel, Identifier to) {
        return send(Tenant.DEFAULT, channel, to, TEST_TEXT, TEST_CODE);
    }

    private Uni<?> send(String tenantId, Channel channel, Identifier to, String text, String code) {
        Map<String, String> data = Map.of(
                "tenant_id", tenantId, "channel", channel.wireName(), "to", to.value(), "text", text, "code", code);
        return post("message.send", data).invoke(reply -> {
            if (!reply.succeeded()) {
                throw new SendFailure("message", answerOf(reply));
            }
        });
    }

    /** Posts a signed event that has no recipient. A gateway need not know that type. */
    @Override
    public Uni<List<Check>> check(Channel channel) {
        Check connection = Check.passed("connection", "The gateway answers at " + host() + ".");
        return post("sender.test", Map.of("channel", channel.wireName())).map(reply -> {
            if (reply.succeeded()) {
                return List.of(connection, Check.passed("credentials", "The gateway accepts a signed request."));
            }
            return switch (reply.status()) {
                case 401, 403 ->
                    List.of(
                            connection,
                            Check.failed("credentials", "Check LINTEL_PHONE_WEBHOOK_SECRET. " + answerOf(reply)));
                case 400, 422, 500, 501 ->
                    List.of(
                            connection,
                            Check.unknown(
                                    "credentials",
                                    "The gateway may not know the type sender.test. " + answerOf(reply)));
                default -> List.of(Check.failed("connection", "Check LINTEL_PHONE_WEBHOOK_URL. " + answerOf(reply)));
            };
        });
    }

    /** A gateway's URL may hold a token in its path or query. */
    @Override
    public Redactor redactor() {
        Webhook hook = webhook.orElseThrow();
        String afterHost = hook.url().replaceFirst("^\\w+://[^/?]*/?", "");
        return Redactor.of(List.of(Base64.getEncoder().encodeToString(hook.key()), afterHost));
    }

    @Override
    public String host() {
        return Urls.parseWeb(webhook.orElseThrow().url()).map(URI::getHost).orElse("");
    }

    private Uni<OutboundHttp.Reply> post(String type, Map<String, String> data) {
        return webhook.orElseThrow()
                .send(outbound, type, data)
                .onFailure()
                .transform(failure -> SendFailure.unreachable("The gateway", failure));
    }

    private static String answerOf(OutboundHttp.Reply reply) {
        String body = new String(reply.body(), UTF_8);
        return "The gateway answered with status " + reply.status() + (body.isBlank() ? "." : ": " + body);
    }
}
