package dev.lintel.local.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.api.Internal;
import dev.lintel.cli.Service;
import dev.lintel.cli.routing.RouteTable;
import dev.lintel.local.Loopback;
import dev.lintel.local.StubServer;
import dev.lintel.local.inbox.Inbox;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReverseProxyTest {
    private static final RouteTable ROUTES = RouteTable.parse("""
            authorize: {exact: [/authorize], prefix: [/api]}
            token: {exact: [/token, /.well-known/oauth-authorization-server]}
            """);

    private final StubServer authorize = new StubServer();
    private final StubServer token = new StubServer();
    private final ReverseProxy proxy = new ReverseProxy(0);

    @AfterEach
    void stop() {
        proxy.close();
        authorize.close();
        token.close();
    }

    private void open(String publicUrl) {
        proxy.open(
                publicUrl, ROUTES, Map.of(Service.AUTHORIZE, authorize.url(), Service.TOKEN, token.url()), new Inbox());
    }

    /** Over a bare socket, since an HTTP client would tidy the path and the headers. */
    private String send(String methodAndTarget, String body, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(
                List.of(methodAndTarget + " HTTP/1.1", "Host: id.example.com:8443", "Connection: close"));
        lines.addAll(List.of(headers));
        lines.addAll(List.of("Content-Length: " + body.length(), "", body));
        try (Socket socket = new Socket(InetAddress.ofLiteral(Loopback.HOST), proxy.port())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write(String.join("\r\n", lines).getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void aRequestAndItsReplyPassUnchanged() throws IOException {
        open("http://localhost");
        token.answer(request -> new StubServer.Reply(400, "refused"));
        String body = "code=" + "x".repeat(200_000);

        String reply = send("POST /token/?a=%2F..%2F&b=+", body, "Authorization: Basic YTpi");

        assertThat(reply).startsWith("HTTP/1.1 400").contains("one=1", "two=2", "refused");
        assertThat(authorize.requests()).isEmpty();
        assertThat(token.requests()).singleElement().satisfies(request -> {
            assertThat(request.method()).isEqualTo("POST");
            assertThat(request.target()).isEqualTo("/token/?a=%2F..%2F&b=+");
            assertThat(request.headers().get("Host")).containsExactly("id.example.com:8443");
            assertThat(request.headers().get("Authorization")).containsExactly("Basic YTpi");
            assertThat(request.body()).isEqualTo(body);
        });
    }

    @Test
    void headersThatAServiceTrustsCannotComeFromTheClient() throws IOException {
        open("http://localhost");

        send(
                "GET /token",
                "",
                "X-Forwarded-For: 203.0.113.1",
                "x-forwarded-for: 203.0.113.2",
                "X-FORWARDED-HOST: other.example.com",
                "X-Forwarded-Proto: https",
                "Forwarded: for=203.0.113.3",
                Internal.CREDENTIAL_HEADER + ": guess");

        var headers = token.requests().getFirst().headers();
        assertThat(headers.get("X-Forwarded-For")).containsExactly("127.0.0.1");
        assertThat(headers.keySet())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .isSubsetOf("host", "content-length", "x-forwarded-for");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/nowhere",
                "/internal/authorize/declaration",
                "/auth/internal/authorize/declaration",
                "/%69nternal/authorize/declaration",
                "/token/../internal/token/codes",
                "/api/../internal/authorize/declaration",
                "/api/%2e%2e%2finternal/authorize/declaration",
                "http://localhost/api/../internal/authorize/declaration"
            })
    void anUnroutedPathIsAJson404AndReachesNoService(String target) throws IOException {
        open("http://localhost/auth");

        assertThat(send("POST " + target, "{}"))
                .startsWith("HTTP/1.1 404")
                .contains("application/json", "\"error\":\"not_found\"");
        assertThat(authorize.requests()).isEmpty();
        assertThat(token.requests()).isEmpty();
    }

    @Test
    void thePublicUrlsPathIsStripped() throws IOException {
        open("https://example.com/auth");

        send("GET /auth/token?a=b", "");
        send("GET /.well-known/oauth-authorization-server/auth", "");
        send("GET /authorize", "");

        assertThat(token.requests())
                .map(StubServer.Request::target)
                .containsExactly("/token?a=b", "/.well-known/oauth-authorization-server");
        assertThat(authorize.requests()).map(StubServer.Request::target).containsExactly("/authorize");
    }

    @Test
    void theSingleProcessGetsEveryPathAsItWasSentExceptTheDevRoutes() throws IOException {
        proxy.openToSingleProcess("https://example.com/auth", token.url(), new Inbox());
        List<String> targets = List.of("/auth/token?a=b", "/", "/nowhere", "/auth/api/../internal/token/codes");

        for (String target : targets) {
            send("GET " + target, "", "X-Forwarded-For: 203.0.113.1");
        }

        assertThat(send("GET /auth/dev/messages", "")).startsWith("HTTP/1.1 200");
        assertThat(token.requests()).map(StubServer.Request::target).isEqualTo(targets);
        assertThat(token.requests())
                .allSatisfy(request ->
                        assertThat(request.headers().get("X-Forwarded-For")).containsExactly("127.0.0.1"));
    }

    @Test
    void aServiceThatIsDownIsA503AndTheOthersStillAnswer() throws IOException {
        open("http://localhost");
        assertThat(send("POST /token", "a=b")).startsWith("HTTP/1.1 200");

        token.close();

        assertThat(send("POST /token", "a=b"))
                .startsWith("HTTP/1.1 503")
                .contains("Retry-After: 2", "\"error\":\"temporarily_unavailable\"");
        assertThat(send("GET /authorize", "")).startsWith("HTTP/1.1 200");
    }

    @Test
    void untilItIsOpenedEverythingIsA503() throws IOException {
        assertThat(send("GET /token", "")).startsWith("HTTP/1.1 503").contains("Lintel is starting.");
    }

    @Test
    void theRootPointsToDiscovery() throws IOException {
        open("https://example.com/auth");

        assertThat(send("GET /auth/", ""))
                .startsWith("HTTP/1.1 200")
                .contains("https://example.com/auth/.well-known/openid-configuration");
    }

    @Test
    void tlsIsServedWithACertificateThatIsMadeOnce(@TempDir Path folder) throws Exception {
        open("http://localhost");
        token.answer(request -> new StubServer.Reply(200, "behind"));
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        try (InputStream pem = Files.newInputStream(
                LocalCertificate.readOrCreate(folder.resolve("tls")).pem())) {
            trusted.setCertificateEntry(
                    "first", CertificateFactory.getInstance("X.509").generateCertificate(pem));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        int port = proxy.addTls(0, LocalCertificate.readOrCreate(folder.resolve("tls")));

        try (HttpClient client = HttpClient.newBuilder()
                .sslContext(tls)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()) {
            HttpRequest request = HttpRequest.newBuilder(URI.create("https://localhost:" + port + "/token"))
                    .build();
            assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("behind");
        }
        try (SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket("localhost", port)) {
            socket.setEnabledProtocols(new String[] {"TLSv1.2"});
            socket.setEnabledCipherSuites(Arrays.stream(socket.getEnabledCipherSuites())
                    .filter(suite -> suite.contains("_CBC_"))
                    .toArray(String[]::new));
            assertThat(socket.getEnabledCipherSuites()).isNotEmpty();
            assertThatThrownBy(socket::startHandshake).isInstanceOf(SSLHandshakeException.class);
        }
        assertThatThrownBy(() -> proxy.addTls(authorize.url().getPort(), new LocalCertificate(folder.resolve("tls"))))
                .hasMessageContaining("LINTEL_TLS_PORT");
    }

    @Test
    void unescapedTextKeepsItsBytes() throws IOException {
        open("http://localhost");

        send("GET /api/é?state=é", "");

        assertThat(authorize.requests()).map(StubServer.Request::target).containsExactly("/api/%C3%A9?state=%C3%A9");
    }
}
