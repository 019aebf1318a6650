package dev.lintel.cluster.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.api.Internal;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The tests share one install and run in order, because each start takes a while: a trial install, an upgrade to production, and a new master key. */
@Tag("install")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InstallTest {
    private static final String SEED = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP";
    private static final String USER = "lin@example.com";
    private static final String VALUES = """
            publicUrl: https://id.example.com
            defaults: {javaOptions: "-XX:TieredStopAtLevel=1"}
            declaration:
              tenants:
                - id: default
                  clients:
                    - {client_id: app, direct_login: true, callbacks: ["%s"], refresh_token: {token_lifetime: 7776000}}
                  users:
                    - {email: %s, email_verified: true, password: %s, totp_secret: %s}
                  webhooks:
                    - {name: unused, enabled: false, url: "%1$s", events: ["*"], secret: whsec_%4$s}
            """.formatted(App.CALLBACK, USER, User.PASSWORD, SEED);

    private static Chart chart;
    private static TestHost host;
    private static Release release;
    private static Tokens tokens;
    private static String jwks;

    /** Two replicas migrate one empty schema at the same moment. */
    @BeforeAll
    static void install() throws Exception {
        chart = Chart.render(VALUES + "services: {token: {replicas: 2}}\nsettings: {LINTEL_HTTP_DRAIN_DELAY: 2s}");
        host = new TestHost("install", chart);
        release = new Release(host, chart);
    }

    @AfterAll
    static void uninstall() throws IOException {
        try (TestHost _ = host;
                Release _ = release) {
            chart = null;
        }
    }

    @Test
    @Order(1)
    void aUserSignsInThroughTheIngressAndHelmsTestPasses() throws Exception {
        IngressApp app = new IngressApp(release::to, "app");
        tokens = app.signIn(USER, SEED, 0);
        jwks = app.jwks();
        assertThat(Tokens.verify(tokens.id(), "JWT", jwks))
                .containsEntry("iss", "https://id.example.com/")
                .containsEntry("email", USER);

        assertThat(release.inTestPod()).contains("A user signed in", "The strict security profile is off");
        assertThat(host.sql("SELECT count(*) FROM authn.account")).isEqualTo("1");
    }

    @Test
    @Order(2)
    void nothingInternalOrOfTheDemoIsPublic() {
        assertThat(List.of("/dev/messages", "/internal/authn-flow/users/connections", "/q/metrics"))
                .allMatch(path -> release.ingress(path).isEmpty());
        assertThat(new IngressApp(release::to, "demo-native").start().statusCode())
                .isEqualTo(400);
        Release.Replica users = replica("authn-flow");
        Function<String, Integer> ask = port -> users.at(port)
                .header(Internal.CREDENTIAL_HEADER, chart.secret("lintel").get("service-credential"))
                .get("/internal/authn-flow/users/connections?tenant=default")
                .statusCode();
        assertThat(ask.apply("internal")).isEqualTo(200);
        assertThat(ask.apply("http")).isEqualTo(401);
        assertThat(users.at("http").get("/q/metrics").statusCode()).isEqualTo(404);
    }

    @Test
    @Order(3)
    void theImportCommandReportsEachFailedRow() throws Exception {
        Path file =
                Files.writeString(host.data.temp().resolve("users.csv"), "email\nada@example.com\ngrace@example.com\n");
        assertThat(release.inTestPod("import", file.toString())).contains("Imported: 2 inserted");
        Files.writeString(file, "email\nada@example.com\nnobody\n");
        assertThatThrownBy(() -> release.inTestPod("import", "--upsert", file.toString()))
                .hasMessageContaining("line 3")
                .hasMessageContaining("1 failed");
    }

    @Test
    @Order(4)
    void everyMetricOfTheAlertsAndDashboardExistsAndLabelsAreBounded() throws IOException {
        release.to("/me/a-path-that-a-caller-made-up").get();
        assertThat(assertTheAlertsAndDashboardUseMetricsOf(release))
                .contains("factor=\"totp\"", "grant=\"refresh_token\"")
                .doesNotContain("made-up");
    }

    /** Returns the metrics of all replicas. */
    static String assertTheAlertsAndDashboardUseMetricsOf(Release release) throws IOException {
        String metrics = release.replicas.stream()
                .map(replica -> replica.at("management").get("/q/metrics").asString())
                .collect(Collectors.joining());
        String queries = Files.readString(Chart.SOURCE.resolve("alerts.yaml"))
                + Files.readString(Chart.SOURCE.resolve("dashboard.json"));
        assertThat(Pattern.compile("[a-z]+_\\w+(?=\\{)")
                        .matcher(queries)
                        .results()
                        .map(MatchResult::group))
                .hasSizeGreaterThan(10)
                .allMatch(name -> metrics.contains("\n" + name));
        return metrics;
    }

    @Test
    @Order(5)
    void withoutKafkaEveryProbePasses() throws Exception {
        host.servers.kafka().stop();
        assertThat(release.replicas)
                .allSatisfy(replica -> assertThat(List.of(
                                replica.container().getStartupProbe(),
                                replica.container().getLivenessProbe(),
                                replica.container().getReadinessProbe()))
                        .allMatch(probe -> replica.probe(probe.getHttpGet()).statusCode() == 200));
        host.servers.kafka().start();
    }

    @Test
    @Order(6)
    void aStoppingReplicaIsUnreadyButStillAnswers() throws InterruptedException {
        Release.Replica token = replica("token");
        Thread stopping = Thread.startVirtualThread(token.process()::stop);
        Awaitility.await()
                .pollInterval(Duration.ofMillis(20))
                .until(() -> token.probe(token.container().getReadinessProbe().getHttpGet())
                                .statusCode()
                        == 503);
        Response reply = token.at("http").get("/jwks");
        assertThat(reply.statusCode()).isEqualTo(200);
        assertThat(reply.header("Connection")).isEqualTo("close");
        stopping.join();
    }

    @Test
    @Order(7)
    void inProductionServersAreSecuredAndOneLoginIsOneTrace() throws Exception {
        Map<String, String> secret = chart.secret("lintel");
        secret.put("master-key-fallback", secret.put("master-key", Secrets.randomToken()));
        secret.put("kafka-password", TestHost.KAFKA_PASSWORD);
        try (MockServer collector = new MockServer(_ -> new MockServer.Reply(200, ""))) {
            upgrade("monitoring: {otlpEndpoint: '%s', traceRatio: 1}".formatted(collector.url()), secret);
            IngressApp app = new IngressApp(release::to, "app");
            String session = (String)
                    Tokens.verify(app.signIn(USER, SEED, 1).id(), "JWT", jwks).get("sid");
            assertThat(
                            host.sql(
                                    "SELECT count(*) > 0 AND bool_and(ssl) FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE datname = 'lintel'"))
                    .isEqualTo("t");

            String trace = Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> Spans.of(collector).traceWith("redeem", "consume event"), Objects::nonNull);
            Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> Spans.of(collector).servicesIn(trace).size() == 4);
            assertThat(collector.requestsTo("/v1/traces"))
                    .noneMatch(request ->
                            request.body().contains("user=") || request.body().contains(session));
        }
        for (String service : List.of("authn-flow", "token", "consent")) {
            Awaitility.await()
                    .atMost(Duration.ofSeconds(90))
                    .until(() -> release.logOf(replica(service)).contains("none is left under the fallback key"));
            assertThat(release.logOf(replica(service)).lines())
                    .allMatch(line -> Json.object(line.getBytes(UTF_8)).isPresent());
        }
    }

    @Test
    @Order(8)
    void afterTheRotationTheOldKeyIsNotNeeded() throws Exception {
        Map<String, String> secret = chart.secret("lintel");
        secret.remove("master-key-fallback");
        upgrade("", secret);
        IngressApp app = new IngressApp(release::to, "app");
        assertThat(Tokens.verify(app.refresh(tokens.refresh()).id(), "JWT", jwks))
                .containsEntry("email", USER);
        // Bytes 2 to 5 of an encrypted value are the id of its key.
        assertThat(host.sql(
                        "SELECT bool_and(substr(secret, 2, 4) = substr(seed, 2, 4)) FROM consent.webhook, authn.totp"))
                .isEqualTo("t");
        host.sql("UPDATE authn.totp SET last_step = 0");
        assertThat(app.signIn(USER, SEED, 0).refresh()).isNotNull();
    }

    private static void upgrade(String more, Map<String, String> secret) throws Exception {
        release.close();
        chart = Chart.render(
                        VALUES + """
                settings: {LINTEL_HTTP_DRAIN_DELAY: 0s}
                existingSecret: lintel
                caConfigMap: ca
                postgres: {url: "%s"}
                redis: {urls: ["rediss://127.0.0.1:%d"]}
                kafka: {servers: "127.0.0.1:%d", sasl: {mechanism: PLAIN, user: lintel}}
                %s""".formatted(host.access.dbUrl(), host.securedRedis.port(), host.securedKafka, more))
                .withSecret("lintel", secret);
        release = new Release(host, chart);
    }

    private static Release.Replica replica(String service) {
        return release.replicas.stream()
                .filter(replica -> replica.name().equals("lintel-" + service + "-0"))
                .findFirst()
                .orElseThrow();
    }
}
