package dev.lintel.platform.config;

import dev.lintel.oauth.Urls;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigValidationException;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the settings before anything starts, and names each one that is missing or wrong. It never shows a value. */
public final class SettingsValidator {
    private static final int MIN_SECRET = 32;
    private static final Pattern NAME = Pattern.compile("lintel(\\.[a-z-]+)+");

    private static final List<String> CLUSTER_ONLY = List.of(
            "LINTEL_KAFKA_SERVERS",
            "LINTEL_SERVICES_AUTHORIZE",
            "LINTEL_SERVICES_AUTHN_FLOW",
            "LINTEL_SERVICES_TOKEN",
            "LINTEL_SERVICES_CONSENT");

    public static final class Refused extends RuntimeException {
        Refused(Stream<String> problems) {
            super(
                    problems.distinct().sorted().collect(Collectors.joining("\n", "Lintel cannot start:\n", "")),
                    null,
                    false,
                    false);
        }
    }

    private final List<String> problems = new ArrayList<>();

    private SettingsValidator() {}

    /** A single process needs neither Kafka nor the URLs of other services. */
    public static void check(Map<String, String> environment, boolean singleProcess) {
        SettingsValidator rules = new SettingsValidator();
        if (!singleProcess) {
            CLUSTER_ONLY.forEach(
                    name -> rules.require(!environment.getOrDefault(name, "").isBlank(), name + " is required."));
        }
        try {
            Settings settings = read(environment);
            rules.checkOwn(settings);
            rules.checkServers(settings);
            ServiceLoader.load(SettingsCheck.class).forEach(check -> rules.problems.addAll(check.problems(settings)));
            rules.require(
                    settings.kafka().servers().isPresent() || settings.db().connections() > 1,
                    "LINTEL_DB_CONNECTIONS must be at least 2 without Kafka.");
        } catch (ConfigValidationException invalid) {
            IntStream.range(0, invalid.getProblemCount())
                    .forEach(at ->
                            rules.problems.add(explain(invalid.getProblem(at).getMessage())));
        }
        if (!rules.problems.isEmpty()) {
            throw new Refused(rules.problems.stream());
        }
    }

    static Settings read(Map<String, String> environment) {
        return new SmallRyeConfigBuilder()
                .withSources(new EnvConfigSource(environment, EnvConfigSource.ORDINAL))
                .withConverter(Duration.class, 200, new DurationConverter())
                .withValidateUnknown(false)
                .withMapping(Settings.class)
                .build()
                .getConfigMapping(Settings.class);
    }

    private static String explain(String problem) {
        String variable = NAME.matcher(problem)
                .results()
                .findFirst()
                .map(name -> name.group().replaceAll("[.-]", "_").toUpperCase(Locale.ROOT))
                .orElse("A setting");
        return variable
                + (problem.matches("(?s).*(is required|empty String).*")
                        ? " is required."
                        : " has a value that cannot be read.");
    }

    private void checkOwn(Settings settings) {
        String url = settings.publicUrl();
        require(
                Urls.parseWeb(url).filter(uri -> uri.getRawQuery() == null).isPresent()
                        && (settings.development() || Urls.isSecure(url)),
                "LINTEL_PUBLIC_URL must be an https URL with no query; http is only for localhost.");
        require(
                settings.masterKey().length() >= MIN_SECRET,
                "LINTEL_MASTER_KEY must be at least 32 random characters.");
        require(
                settings.masterKeyFallback()
                        .filter(key -> key.length() < MIN_SECRET)
                        .isEmpty(),
                "LINTEL_MASTER_KEY_FALLBACK must be at least 32 random characters.");
        require(
                settings.serviceCredential().length() >= MIN_SECRET,
                "LINTEL_SERVICE_CREDENTIAL must be at least 32 random characters.");
        require(
                IpRanges.areReadable(settings.trustedProxies()),
                "LINTEL_TRUSTED_PROXIES must be addresses or ranges, such as 10.1.0.0/16.");
        require(
                IpRanges.areReadable(settings.outbound().privateRanges()),
                "LINTEL_OUTBOUND_PRIVATE_RANGES must be addresses or ranges, such as 10.1.0.0/16.");
    }

    private void checkServers(Settings settings) {
        require(
                settings.db().url().matches("postgresql://[^/@?]+/[^/?]+"),
                "LINTEL_DB_URL must be postgresql://host:port/database, with no user or query.");
        require(
                settings.redis().url().stream().allMatch(url -> url.matches("rediss?://.+")),
                "LINTEL_REDIS_URL must start with redis:// or rediss://.");
        require(
                settings.kafka()
                        .sasl()
                        .filter(sasl -> !sasl.mechanism().matches("PLAIN|SCRAM-SHA-(256|512)"))
                        .isEmpty(),
                "LINTEL_KAFKA_SASL_MECHANISM must be PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512.");
        require(
                settings.caFile()
                        .filter(file -> !Files.isReadable(Path.of(file)))
                        .isEmpty(),
                "LINTEL_CA_FILE names no file that can be read.");
        require(
                settings.outbound()
                        .caFile()
                        .filter(file -> !Files.isReadable(Path.of(file)))
                        .isEmpty(),
                "LINTEL_OUTBOUND_CA_FILE names no file that can be read.");
    }

    private void require(boolean holds, String problem) {
        if (!holds) {
            problems.add(problem);
        }
    }
}
