package dev.lintel.authn.delivery;

import dev.lintel.authn.engine.Identifier;
import dev.lintel.platform.config.Settings;
import dev.lintel.platform.outbound.Outbounds;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The real transports, built from environment variables. */
record Senders(DeliverySettings delivery, Settings general) {
    static final Vertx VERTX = Vertx.vertx();
    static final Duration WAIT = Duration.ofSeconds(20);

    /** Takes names, without {@code LINTEL_}, and values in turn. A later value replaces an earlier one. */
    static Senders with(List<String> usual, String... own) {
        List<String> pairs = new ArrayList<>(
                List.of("PUBLIC_URL", "https://id.example.com", "OUTBOUND_PRIVATE_RANGES", "127.0.0.1/32"));
        Stream.of("MASTER_KEY", "SERVICE_CREDENTIAL", "DB_URL", "DB_USER", "DB_PASSWORD", "REDIS_URL")
                .forEach(name -> pairs.addAll(List.of(name, "unused")));
        pairs.addAll(usual);
        pairs.addAll(List.of(own));
        Map<String, String> environment = new HashMap<>();
        for (int at = 0; at < pairs.size(); at += 2) {
            environment.put("LINTEL_" + pairs.get(at), pairs.get(at + 1));
        }
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withSources(new EnvConfigSource(environment, EnvConfigSource.ORDINAL))
                .withConverter(Duration.class, 200, new DurationConverter())
                .withValidateUnknown(false)
                .withMapping(Settings.class)
                .withMapping(DeliverySettings.class)
                .build();
        return new Senders(config.getConfigMapping(DeliverySettings.class), config.getConfigMapping(Settings.class));
    }

    SmtpTransport smtp() {
        return new SmtpTransport(delivery, general, templates(), VERTX);
    }

    TwilioTransport twilio() {
        return new TwilioTransport(delivery, Outbounds.create(VERTX, general), templates());
    }

    WebhookTransport webhook() {
        return new WebhookTransport(delivery, Outbounds.create(VERTX, general), templates());
    }

    /** Each check as one line. */
    static List<String> diagnose(Transport transport, Channel channel, String... to) {
        return SenderDiagnosis.run(
                        transport, channel, Stream.of(to).map(Identifier::of).findFirst())
                .await()
                .atMost(WAIT)
                .checks()
                .stream()
                .map(check -> check.status() + " " + check.name() + ": " + check.message())
                .toList();
    }

    static void sendAtOnce(int count, Transport transport, Channel channel, String to) {
        List<Uni<Void>> sends = Stream.generate(
                        () -> transport.sendTest(channel, Identifier.of(to)).replaceWithVoid())
                .limit(count)
                .toList();
        Uni.join().all(sends).andFailFast().await().atMost(WAIT);
    }

    private MessageTemplates templates() {
        try {
            return new MessageTemplates(delivery);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
