package dev.lintel.cluster.appnative;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.cli.Service;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A second authn-flow replica with an operator's settings, and the mock servers that those name. They last for the suite. */
final class ConfiguredReplica {
    static final String BREACHED = "violet anchor mosaic";
    static final String PADDING = "quartz lantern meadow";
    static final String UNCHECKED = "copper walrus ribbon";
    static final AtomicInteger TWILIO_STATUS = new AtomicInteger();
    static final MockServer TWILIO = new MockServer(ConfiguredReplica::twilio);
    static final MockServer BREACHES = new MockServer(ConfiguredReplica::range);
    static final String REPLICA = Lintel.replica(
            Service.AUTHN_FLOW,
            Login.pairs(
                    "LINTEL_TEMPLATES",
                    templates(),
                    "LINTEL_THROTTLE_LOCK",
                    "2s",
                    "LINTEL_THROTTLE_FAILURES_PER_ADDRESS",
                    "7",
                    "LINTEL_THROTTLE_CODE_GUESSES",
                    "6",
                    "LINTEL_RATE_LIMIT_DPOP_PROOFS",
                    "2",
                    "LINTEL_PASSWORD_BREACH_URL",
                    BREACHES.url() + "/range/",
                    "LINTEL_CODE_LIFETIME",
                    "3s",
                    "LINTEL_PASSWORD_PASSES",
                    "2",
                    "LINTEL_PHONE_COUNTRIES",
                    "US,CA",
                    "LINTEL_PHONE_TWILIO_URL",
                    TWILIO.url(),
                    "LINTEL_PHONE_TWILIO_ACCOUNT_SID",
                    "AC123",
                    "LINTEL_PHONE_TWILIO_AUTH_TOKEN",
                    "token",
                    "LINTEL_PHONE_TWILIO_SMS_FROM",
                    "+12025550100",
                    "LINTEL_PHONE_TWILIO_WHATSAPP_FROM",
                    "+12025550101",
                    "LINTEL_PHONE_TWILIO_WHATSAPP_TEMPLATE",
                    "HX456"));
    private static final AtomicInteger ADDRESSES = new AtomicInteger();

    private ConfiguredReplica() {}

    private static String templates() {
        try {
            Path folder = Files.createDirectories(Path.of("target", "templates").toAbsolutePath());
            Files.writeString(folder.resolve("subject.txt"), "Welcome to\n{client}");
            Files.writeString(folder.resolve("code.html"), "<b>{code}</b> for {client}");
            return folder.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A refusal repeats the recipient and the text, as a careless server might. */
    private static MockServer.Reply twilio(MockServer.Request request) {
        int status = TWILIO_STATUS.get();
        String error = "No permission for " + request.form("To") + " at 127.0.0.1: " + request.form("Body");
        return new MockServer.Reply(status, status < 400 ? "{}" : Json.write(Map.of("code", 21408, "message", error)));
    }

    private static MockServer.Reply range(MockServer.Request request) {
        return request.path().endsWith(sha1(UNCHECKED).substring(0, 5))
                ? new MockServer.Reply(503, "")
                : new MockServer.Reply(
                        200,
                        sha1(PADDING).substring(5) + ":0\r\n" + sha1(BREACHED).substring(5) + ":12");
    }

    static String sha1(String password) {
        try {
            return HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("SHA-1").digest(password.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static String newAddress() {
        return "127.0.9." + ADDRESSES.incrementAndGet();
    }
}
