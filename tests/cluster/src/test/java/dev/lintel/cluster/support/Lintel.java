package dev.lintel.cluster.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.api.Internal;
import dev.lintel.cli.Service;
import dev.lintel.local.Loopback;
import dev.lintel.local.cluster.ClusterOptions;
import dev.lintel.local.cluster.LocalCluster;
import dev.lintel.local.cluster.Topology;
import dev.lintel.local.data.PrivateFiles;
import dev.lintel.local.process.Child;
import dev.lintel.local.server.Infra;
import io.restassured.RestAssured;
import io.restassured.config.EncoderConfig;
import io.restassured.config.RedirectConfig;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The one Lintel of the suite, in the topology that the property {@code lintel.topology} names. It starts at its first use, and its logs stay in target/single/logs or target/cluster/logs. */
public final class Lintel {
    public static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    public static final Topology TOPOLOGY =
            Topology.valueOf(System.getProperty("lintel.topology", "single").toUpperCase(Locale.ROOT));

    /** The suite hashes thousands of passwords. The quick run makes one Argon2id pass, and the cluster keeps the default. */
    public static final int HASH_PASSES = TOPOLOGY == Topology.SINGLE ? 1 : 5;

    public static final LocalCluster CLUSTER = start();
    public static final String URL = CLUSTER.publicUrl();
    public static final String API = "https://api.example.com";

    /** A lock for tests. One that starts a replica with a scheduler takes it, and one that checks what the scheduler sends reads it. */
    public static final String SCHEDULED_WORK = "scheduled work";

    private Lintel() {}

    private static LocalCluster start() {
        RestAssured.config = RestAssured.config()
                .redirect(RedirectConfig.redirectConfig().followRedirects(false))
                .encoderConfig(EncoderConfig.encoderConfig().defaultContentCharset(UTF_8));
        RestAssured.filters(new SeenSecrets());
        try {
            Path data =
                    Path.of("target", TOPOLOGY.name().toLowerCase(Locale.ROOT)).toAbsolutePath();
            PrivateFiles.deleteTree(data);
            LocalCluster cluster = LocalCluster.start(new ClusterOptions(ROOT, data)
                    .topology(TOPOLOGY)
                    .infra(Infra.named(System.getProperty("lintel.infra", "embedded")))
                    .serviceEnvironment(settings())
                    .wiring(redis()));
            Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
            return cluster;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of("LINTEL_KEYS_RELOAD", "1s"));
        settings.put(
                "LINTEL_TEXTS",
                ROOT.resolve("tests/cluster/src/test/resources/operator-texts").toString());
        if (TOPOLOGY == Topology.SINGLE) {
            settings.put("LINTEL_PASSWORD_PASSES", String.valueOf(HASH_PASSES));
        }
        return settings;
    }

    /** {@code make test-faults} runs the login tests once more, on a Redis Cluster. */
    private static UnaryOperator<Map<String, String>> redis() throws IOException, InterruptedException {
        return Boolean.getBoolean("lintel.redis.cluster")
                ? RedisNodes.inCluster("target/cluster-redis")::wire
                : UnaryOperator.identity();
    }

    /** A request to the public URL. */
    public static RequestSpecification http() {
        return RestAssured.given().baseUri(URL);
    }

    public static RequestSpecification internal(Service service) {
        return RestAssured.given()
                .baseUri(CLUSTER.urlOf(service).toString())
                .header(Internal.CREDENTIAL_HEADER, CLUSTER.serviceCredential())
                .contentType("application/json");
    }

    /** Applies members of the default tenant, given as YAML flow style. */
    public static int declare(String members) {
        return apply("tenants: [{id: default, " + members + "}]");
    }

    public static int apply(String yaml) {
        try {
            return CLUSTER.apply("test.yaml", yaml, Map.of());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * Starts another process of a service for the rest of the suite, and returns its base URL. It does no scheduled work,
     * which it would do for other tests too, under its own settings.
     */
    public static String replica(Service service, Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("QUARKUS_SCHEDULER_ENABLED", "false");
        return Replica.start(service, all).url();
    }

    /** Another process of a service, which the reverse proxy does not know. */
    public record Replica(String url, Child child) implements AutoCloseable {
        public static Replica start(Service service, Map<String, String> settings) {
            int port = Loopback.freePort();
            Child replica = CLUSTER.replica(service, port, settings);
            Runtime.getRuntime().addShutdownHook(new Thread(replica::stop));
            try {
                replica.start();
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
            return new Replica(Loopback.url(port).toString(), replica);
        }

        @Override
        public void close() {
            child.stop();
        }
    }

    public static void whileDown(String child, Runnable test) throws IOException, InterruptedException {
        CLUSTER.child(child).stop();
        try {
            test.run();
        } finally {
            CLUSTER.child(child).start();
        }
    }

    /** Shorter than the 30 s after which caches expire by themselves, so that passing shows an event at work. */
    public static ConditionFactory eventually() {
        return Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .atMost(Duration.ofSeconds(20));
    }

    public static String unique(String prefix) {
        return prefix + UUID.randomUUID().toString().substring(0, 8);
    }
}
