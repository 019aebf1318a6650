package dev.lintel.authn.delivery;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.event.EventType;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.InvitationMailer;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import io.quarkus.arc.All;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Sends messages, and reports whether that worked. */
@Singleton
public final class MessageSender implements InvitationMailer {
    static final Duration DEADLINE = Duration.ofSeconds(8);
    private static final Attempt BEFORE_THE_FIRST = new Attempt(true, Duration.ofMillis(50));

    private final List<Transport> transports;
    private final Outbox outbox;
    private final RequestMail requestMail;
    private final Optional<Set<String>> countries;
    private final Map<Channel, Attempt> lastAttempts = new ConcurrentHashMap<>();

    private record Attempt(boolean delivered, Duration took) {}

    MessageSender(@All List<Transport> transports, Outbox outbox, RequestMail requestMail, DeliverySettings settings) {
        this.transports = transports;
        this.outbox = outbox;
        this.requestMail = requestMail;
        this.countries = settings.phone().countries();
    }

    public boolean isCountryAllowed(Identifier destination) {
        return destination.kind() != Identifier.Kind.PHONE
                || countries
                        .map(allowed ->
                                allowed.stream().map(String::strip).anyMatch(destination.country()::equalsIgnoreCase))
                        .orElse(true);
    }

    /**
     * A failure is also logged and audited. A user can choose a destination that fails, so such a send is not what
     * {@link #simulateSend} imitates.
     */
    public Uni<Boolean> send(OutgoingMessage message, boolean chosenByUser) {
        return requestMail.flush().chain(() -> sendNow(message, chosenByUser));
    }

    private Uni<Boolean> sendNow(OutgoingMessage message, boolean chosenByUser) {
        long start = System.nanoTime();
        Uni<?> sending = Uni.createFrom()
                .deferred(() -> transportFor(message.channel())
                        .orElseThrow(() -> notSetUp(message.channel()))
                        .send(message));
        return Outages.within(DEADLINE, sending)
                .map(_ -> Optional.<SendFailure>empty())
                .onFailure()
                .recoverWithItem(failure -> Optional.of(SendFailure.of(failure)))
                .call(failure -> failure.map(known -> report(message, known)).orElseGet(Unis::done))
                .invoke(failure -> {
                    if (!chosenByUser
                            && failure.filter(SendFailure::isOfRecipient).isEmpty()) {
                        lastAttempts.put(
                                message.channel(),
                                new Attempt(failure.isEmpty(), Duration.ofNanos(System.nanoTime() - start)));
                    }
                })
                .map(Optional::isEmpty);
    }

    @Override
    public Uni<Boolean> mailInvitation(Tenant tenant, Client client, Identifier to, InvitationMailer.Content content) {
        Map<String, String> values = Map.of(
                "organization",
                content.organization().displayName(),
                "inviter",
                content.inviter(),
                "date",
                LocalDate.ofInstant(content.expiresAt(), ZoneOffset.UTC).toString());
        OutgoingMessage.Wording wording =
                new OutgoingMessage.Wording(content.language(), "INVITATION", content.lifetime(), values);
        return send(new OutgoingMessage(tenant, client, Channel.EMAIL, to, content.url(), true, wording), true);
    }

    /** For a recipient who does not exist. It takes as long as the last real message, and has the same result. */
    public Uni<Boolean> simulateSend(Channel channel) {
        Attempt last = lastAttempts.getOrDefault(channel, BEFORE_THE_FIRST);
        return Unis.just(last.delivered() && transportFor(channel).isPresent())
                .onItem()
                .delayIt()
                .by(last.took());
    }

    Optional<Transport> transportFor(Channel channel) {
        return transports.stream()
                .filter(transport -> transport.serves(channel))
                .findFirst();
    }

    static SendFailure notSetUp(Channel channel) {
        return new SendFailure(
                "settings",
                "No sender is set up for " + channel.wireName() + ". Set "
                        + switch (channel) {
                            case EMAIL -> "LINTEL_SMTP_HOST.";
                            case SMS, WHATSAPP ->
                                "LINTEL_PHONE_WEBHOOK_URL, or Twilio's settings with LINTEL_PHONE_TWILIO_" + channel
                                        + "_FROM.";
                        });
    }

    private Uni<Void> report(OutgoingMessage message, SendFailure failure) {
        Optional<Transport> transport = transportFor(message.channel());
        Redactor redactor = transport
                .map(Transport::redactor)
                .orElseGet(() -> Redactor.of(List.of()))
                .hiding(List.of(message.secret()))
                .hidingRecipient(message.to().value());
        Log.warnf("Could not send by %s: %s", message.channel().wireName(), redactor.apply(failure.reason()));
        // Every tenant's admin reads its events, and only the default tenant's is the operator.
        Redactor forTenant = message.tenant().id().equals(Tenant.DEFAULT)
                ? redactor
                : redactor.hidingHost(transport.map(Transport::host).orElse(""));
        return outbox.add(EventType.MESSAGE_FAILED.of(
                message.tenant().id(),
                message.channel().wireName(),
                Map.of("client_id", message.client().clientId(), "detail", forTenant.apply(failure.reason()))));
    }
}
