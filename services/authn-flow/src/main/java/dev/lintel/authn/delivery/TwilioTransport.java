package dev.lintel.authn.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.Diagnosis;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.outbound.OutboundHttp;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** SMS and WhatsApp through Twilio's Messages resource. */
@Startup
@Priority(1)
@Singleton
final class TwilioTransport implements Transport {
    private static final String WHATSAPP = "whatsapp:";

    private final Optional<DeliverySettings.Twilio> settings;
    private final OutboundHttp outbound;
    private final MessageTemplates templates;

    TwilioTransport(DeliverySettings delivery, OutboundHttp outbound, MessageTemplates templates) {
        this.settings = delivery.phone().twilio();
        this.outbound = outbound;
        this.templates = templates;
        // Twilio would queue such a message, and only later fail it with error 63016.
        if (serves(Channel.WHATSAPP)
                && settings.orElseThrow().whatsappTemplate().isEmpty()) {
            throw new IllegalArgumentException("LINTEL_PHONE_TWILIO_WHATSAPP_TEMPLATE is required with"
                    + " LINTEL_PHONE_TWILIO_WHATSAPP_FROM: WhatsApp takes no free text as a first message.");
        }
    }

    @Override
    public boolean serves(Channel channel) {
        return from(channel).isPresent();
    }

    @Override
    public Uni<?> send(OutgoingMessage message) {
        return send(message.channel(), message.to(), templates.render("phone.txt", message.values()), message.secret());
    }

    @Override
    public Uni<?> sendTest(Channel channel, Identifier to) {
        return send(channel, to, TEST_TEXT, TEST_CODE);
    }

    private Uni<?> send(Channel channel, Identifier to, String text, String code) {
        String prefix = channel == Channel.WHATSAPP ? WHATSAPP : "";
        String from = from(channel).orElseThrow();
        Map<String, String> form = new LinkedHashMap<>(Map.of("To", prefix + to.value()));
        form.putAll(
                from.matches("MG\\p{XDigit}{32}")
                        ? Map.of("MessagingServiceSid", from)
                        : Map.of("From", prefix + from));
        if (channel == Channel.WHATSAPP) {
            form.put("ContentSid", settings.orElseThrow().whatsappTemplate().orElseThrow());
            form.put("ContentVariables", Json.write(Map.of("1", code)));
        } else {
            form.put("Body", text);
        }
        return api().post("/Messages.json", form).invoke(TwilioTransport::requireAccepted);
    }

    private static void requireAccepted(OutboundHttp.Reply reply) {
        if (!reply.succeeded()) {
            throw new SendFailure("message", TwilioApi.errorOf(reply));
        }
        JsonNode message = TwilioApi.bodyOf(reply);
        if (List.of("failed", "undelivered").contains(message.path("status").asText())) {
            throw new SendFailure(
                    "message",
                    "Twilio failed the message with error "
                            + message.path("error_code").asText() + ": "
                            + message.path("error_message").asText(""));
        }
    }

    @Override
    public Uni<List<Diagnosis.Check>> check(Channel channel) {
        return new TwilioChecks(api(), channel, from(channel).orElseThrow()).run();
    }

    @Override
    public Redactor redactor() {
        DeliverySettings.Twilio twilio = settings.orElseThrow();
        return Redactor.of(List.of(twilio.authToken(), twilio.accountSid(), api().authorization()));
    }

    @Override
    public String host() {
        return Urls.parseWeb(api().baseUrl()).map(URI::getHost).orElse("");
    }

    private TwilioApi api() {
        return new TwilioApi(settings.orElseThrow(), outbound);
    }

    /** Twilio's console shows a WhatsApp sender with its prefix, and a number with spaces. */
    private Optional<String> from(Channel channel) {
        return settings.flatMap(twilio -> switch (channel) {
                    case EMAIL -> Optional.<String>empty();
                    case SMS -> twilio.smsFrom();
                    case WHATSAPP -> twilio.whatsappFrom();
                })
                .map(from -> from.strip().replaceFirst("(?i)^" + WHATSAPP + " *", ""))
                .map(from -> from.startsWith("+") ? from.replaceAll("[ ().-]", "") : from);
    }
}
