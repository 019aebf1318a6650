package dev.lintel.authn.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A mail server on loopback that answers as it is told to, and remembers every line. */
final class MockSmtpServer implements AutoCloseable {
    /** The server's own certificate, which is for the IP address 127.0.0.1 alone. */
    static final Path CERTIFICATE = Path.of("target", "mock-smtp.pem").toAbsolutePath();

    private static final SSLContext TLS = newTls();

    final List<String> lines = new CopyOnWriteArrayList<>();
    final List<Socket> sockets = new CopyOnWriteArrayList<>();
    final List<String> extensions =
            new CopyOnWriteArrayList<>(List.of("STARTTLS", "AUTH XOAUTH2 PLAIN", "8BITMIME", "SMTPUTF8"));
    /** By verb; the greeting is under the empty string, and the end of a mail under a full stop. */
    final Map<String, String> replies = new ConcurrentHashMap<>(
            Map.of("", "220 mock", "AUTH", "235 2.7.0 Accepted", "DATA", "354 Go on", "STARTTLS", "220 Go on"));

    volatile boolean beginsWithTls;

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.ofLiteral("127.0.0.1"));

    MockSmtpServer() throws IOException {
        Thread.startVirtualThread(() -> untilClosed(() -> {
            while (!server.isClosed()) {
                Socket socket = server.accept();
                sockets.add(socket);
                Thread.startVirtualThread(() -> untilClosed(() -> {
                    try (socket) {
                        Socket first = beginsWithTls ? encrypted(socket) : socket;
                        reply(first, "");
                        converse(first);
                    }
                }));
            }
        }));
    }

    String port() {
        return String.valueOf(server.getLocalPort());
    }

    private void converse(Socket socket) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        boolean inMail = false;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            lines.add(line);
            String verb = line.replaceFirst(" .*", "");
            if (inMail && !line.equals(".")) {
                continue;
            }
            inMail = verb.equals("DATA");
            reply(socket, verb);
            if (verb.equals("STARTTLS")) {
                converse(encrypted(socket));
                return;
            }
        }
    }

    private void reply(Socket socket, String verb) throws IOException {
        String offers = verb.equals("EHLO") ? "250-mock\r\n250-" + String.join("\r\n250-", extensions) + "\r\n" : "";
        socket.getOutputStream().write((offers + replies.getOrDefault(verb, "250 OK") + "\r\n").getBytes(UTF_8));
    }

    private static Socket encrypted(Socket plain) throws IOException {
        return TLS.getSocketFactory().createSocket(plain, null, true);
    }

    private interface Work {
        void run() throws IOException;
    }

    private void untilClosed(Work work) {
        try {
            work.run();
        } catch (IOException e) {
            lines.add("(closed)");
        }
    }

    private static SSLContext newTls() {
        try {
            Path file = CERTIFICATE.resolveSibling("mock-smtp.p12");
            Files.deleteIfExists(file);
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-keystore",
                    file.toString()));
            command.addAll(
                    List.of("-genkeypair -alias mock -keyalg EC -dname CN=mock -ext san=ip:127.0.0.1 -storepass secret"
                            .split(" ")));
            new ProcessBuilder(command).start().waitFor();
            char[] password = "secret".toCharArray();
            KeyStore store = KeyStore.getInstance(file.toFile(), password);
            Files.writeString(
                    CERTIFICATE,
                    "-----BEGIN CERTIFICATE-----\n"
                            + Base64.getMimeEncoder()
                                    .encodeToString(store.getCertificate("mock").getEncoded())
                            + "\n-----END CERTIFICATE-----\n");
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(keys.getKeyManagers(), null, null);
            return tls;
        } catch (IOException | GeneralSecurityException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
