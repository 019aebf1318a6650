package dev.lintel.platform.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.platform.config.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PfxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls an https server on loopback, whose certificate for {@code localhost} is its own authority. */
class OutboundHttpTest {
    private static final String PASSWORD = "for-tests";
    private static final Vertx VERTX = Vertx.vertx();

    @TempDir
    static Path folder;

    private static Path authority;
    private static int port;

    @BeforeAll
    static void serve() throws Exception {
        Path store = folder.resolve("server.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "server",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "SAN=dns:localhost",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        PASSWORD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        byte[] certificate = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray())
                .getCertificate("server")
                .getEncoded();
        authority = Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                        + "\n-----END CERTIFICATE-----\n");
        port = VERTX.createHttpServer(new HttpServerOptions()
                        .setSsl(true)
                        .setKeyCertOptions(
                                new PfxOptions().setPath(store.toString()).setPassword(PASSWORD)))
                .requestHandler(request -> request.response().end("{}"))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .get()
                .actualPort();
    }

    @AfterAll
    static void stop() {
        VERTX.close();
    }

    private static int get(String host, @Nullable String range, @Nullable Path caFile) {
        Settings.Outbound outbound = new Settings.Outbound() {
            @Override
            public Optional<List<String>> privateRanges() {
                return Optional.ofNullable(range).map(List::of);
            }

            @Override
            public Optional<String> caFile() {
                return Optional.ofNullable(caFile).map(Path::toString);
            }
        };
        return new OutboundHttp(VERTX, outbound, Clock.systemUTC())
                .get("https://" + host + ":" + port + "/", Map.of())
                .await()
                .indefinitely()
                .status();
    }

    @Test
    void theCaFileAddsAnAuthorityAndTheHostIsStillChecked() {
        assertThatThrownBy(() -> get("localhost", "127.0.0.1", null))
                .hasMessageContaining("certificate is not trusted");
        assertThat(get("localhost", "127.0.0.1", authority)).isEqualTo(200);
        assertThatThrownBy(() -> get("127.0.0.1", "127.0.0.1", authority))
                .hasMessageContaining("certificate is not trusted");
    }

    @Test
    void theAuthoritiesOfTheJdkStay() {
        X509TrustManager trust = (X509TrustManager)
                TrustedAuthorities.jdkAnd(authority.toString()).getTrustManagers()[0];
        assertThat(trust.getAcceptedIssuers()).hasSizeGreaterThan(1);
    }

    @Test
    void aFileWithoutACertificateIsRefused() throws IOException {
        for (String content : List.of("", "junk")) {
            Path file = Files.writeString(folder.resolve("wrong.pem"), content);
            assertThatThrownBy(() -> TrustedAuthorities.jdkAnd(file.toString()))
                    .hasMessageContaining("LINTEL_OUTBOUND_CA_FILE");
        }
    }

    @Test
    void loopbackIsNotCalledUnlessItIsListed() {
        assertThatThrownBy(() -> get("localhost", null, authority))
                .hasMessageContaining("LINTEL_OUTBOUND_PRIVATE_RANGES");
    }
}
