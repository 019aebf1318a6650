package dev.lintel.cluster.registration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cli.DirectHttp;
import dev.lintel.cli.Service;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Reply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.oauth.Urls;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Calls go past the reverse proxy, which would report the IP address that all other tests have. */
class IpLimitTest {
    private static final int LIMIT = 100;

    private final HttpClient http = DirectHttp.newClient();

    @AfterEach
    void close() {
        http.close();
    }

    private static HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(URI.create(Lintel.CLUSTER.urlOf(Service.AUTHORIZE) + path));
    }

    private Reply from(String ip, HttpRequest.Builder request) {
        return Reply.to(http, request.setHeader("X-Forwarded-For", ip).build());
    }

    @Test
    void registrationsAreLimited() {
        HttpRequest.Builder request = to("/oidc/register")
                .POST(HttpRequest.BodyPublishers.ofString(Agent.metadata("").toString()));
        assertThat(Stream.generate(() -> from("127.0.15.1", request).status()).limit(LIMIT))
                .containsOnly(201);

        Reply refused = from("127.0.15.1", request);
        assertThat(refused.status()).isEqualTo(429);
        assertThat(refused.header("Retry-After")).isNotEmpty();
        assertThat(from("127.0.15.2", request).status()).isEqualTo(201);
    }

    @Test
    void fetchesAreLimited() {
        try (DocumentHost host = new DocumentHost()) {
            HttpRequest.Builder request = to(Urls.withQuery("/oauth2/authorize", Tab.request(host.publish("", ""))));
            host.status = 204;
            host.body = "";
            assertThat(Stream.generate(() -> from("127.0.15.1", request).status())
                            .limit(LIMIT))
                    .containsOnly(400);

            assertThat(from("127.0.15.1", request).status()).isEqualTo(429);
            assertThat(host.fetches()).isEqualTo(LIMIT);
            assertThat(from("127.0.15.2", request).status()).isEqualTo(400);
        }
    }
}
