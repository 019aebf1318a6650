package dev.lintel.platform.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** Every service. */
@ConfigMapping(prefix = "lintel")
public interface Settings {
    /** Where users and apps reach the default tenant, path prefix included. It must be https, except on loopback. */
    String publicUrl();

    /** The default tenant's issuer, if not the public URL with a trailing slash. The declarative file's {@code issuer} wins. */
    Optional<String> issuer();

    /** At least 32 random characters. It encrypts stored secrets. */
    String masterKey();

    /** A second key that can decrypt stored secrets, during a rotation. */
    Optional<String> masterKeyFallback();

    /** At least 32 random characters. It opens the routes under {@code /internal}. */
    String serviceCredential();

    /** Allows plain http public URLs off loopback. {@code make run} sets it. */
    @WithDefault("false")
    boolean development();

    /** How long to wait for Postgres, Redis or another service. */
    @WithDefault("4s")
    Duration timeout();

    /** The IP addresses or ranges of proxies whose {@code X-Forwarded-For} is trusted. Limits per IP address depend on it. */
    Optional<List<String>> trustedProxies();

    /** A PEM file of the authorities that sign the certificates of Postgres, Redis and Kafka, in place of the JDK's. */
    Optional<String> caFile();

    /** A folder of properties files that change texts or add languages. Give every service the same. */
    Optional<String> texts();

    Http http();

    Optional<Services> services();

    Db db();

    Redis redis();

    Kafka kafka();

    Outbound outbound();

    Telemetry telemetry();

    interface Http {
        /** The IP address to listen on. */
        @WithDefault("0.0.0.0")
        String host();

        /** For the public routes. */
        @WithDefault("8080")
        int port();

        /** If set, the routes under {@code /internal} answer on this port alone. The single process serves them only if it is set. */
        OptionalInt internalPort();

        /** For health and metrics. */
        @WithDefault("9000")
        int managementPort();

        /** Threads that serve requests; unset, one for every two cores. Waking a thread costs more than most requests do. */
        OptionalInt threads();

        /** After SIGTERM, how long the service reports itself unready but still takes requests. */
        @WithDefault("5s")
        Duration drainDelay();
    }

    interface Services {
        /** The {@code authorize} service's base URL, for internal calls. The four services require this and the next three; the single process needs none. */
        URI authorize();

        /** The {@code authn-flow} service's base URL. */
        URI authnFlow();

        /** The {@code token} service's base URL. */
        URI token();

        /** The {@code consent} service's base URL. */
        URI consent();
    }

    interface Db {
        /** {@code postgresql://host:port/database} */
        String url();

        /** Must be allowed to create schemas. */
        String user();

        /** That user's password. */
        String password();

        /** {@code disable}, {@code require} (encrypted, but unverified) or {@code verify-full}. */
        @WithDefault("disable")
        Tls tls();

        /** The size of each process's pool. */
        @WithDefault("10")
        int connections();

        enum Tls {
            DISABLE,
            REQUIRE,
            VERIFY_FULL;

            /** As Postgres clients name it. */
            public String sslMode() {
                return name().toLowerCase(Locale.ROOT).replace('_', '-');
            }
        }
    }

    interface Redis {
        /** {@code redis://host:port}, or {@code rediss://} for TLS; Redis 6.2 or later. Commas separate several sentinels or nodes. */
        List<String> url();

        /** Unless it is in the URL. Sentinels must have the same. */
        Optional<String> password();

        /** {@code standalone}, {@code sentinel} or {@code cluster}. */
        @WithDefault("standalone")
        Mode mode();

        /** The name under which the sentinels know the master. */
        @WithDefault("mymaster")
        String master();

        enum Mode {
            STANDALONE,
            SENTINEL,
            CLUSTER
        }
    }

    interface Kafka {
        /** Bootstrap servers. The four services require them; the single process works without Kafka. */
        Optional<String> servers();

        /** For all events. Those that cannot be handled go to this name with {@code .set-aside} added. */
        @WithDefault("lintel.events")
        String topic();

        /** Whether to connect with TLS. */
        @WithDefault("false")
        boolean tls();

        Optional<Sasl> sasl();
    }

    interface Sasl {
        /** {@code PLAIN}, {@code SCRAM-SHA-256} or {@code SCRAM-SHA-512}. */
        String mechanism();

        /** Required with a mechanism. */
        String user();

        /** Required with a mechanism. */
        String password();
    }

    interface Outbound {
        /** Private IP ranges, such as {@code 10.1.0.0/16}, that providers, hooks and other configured URLs may be in. */
        Optional<List<String>> privateRanges();

        /** A PEM file of authorities that are trusted for those URLs, beside the JDK's. */
        Optional<String> caFile();
    }

    interface Telemetry {
        /** Whether the log is JSON, one object a line. {@code make run} turns it off. */
        @WithDefault("true")
        boolean jsonLog();

        /** An OTLP/HTTP collector, such as {@code http://collector:4318}. Without one, nothing is traced. */
        Optional<URI> otlpEndpoint();

        /** The share of traces to keep. */
        @WithDefault("1")
        double traceRatio();
    }
}
