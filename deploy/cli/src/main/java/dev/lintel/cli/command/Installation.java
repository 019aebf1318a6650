package dev.lintel.cli.command;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.cli.CommandException;
import dev.lintel.cli.DirectHttp;
import dev.lintel.cli.Service;
import dev.lintel.cli.declaration.Applier;
import dev.lintel.cli.declaration.DeclarationFile;
import dev.lintel.cli.installation.Home;
import dev.lintel.cli.installation.RunningLauncher;
import dev.lintel.cli.routing.RouteTable;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Urls;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The running Lintel that a command is for.
 *
 * @param services empty if it is reached by its public URL alone
 * @param launcherCredential the service credential, if it is the Lintel that the launcher runs on the data folder
 */
record Installation(
        Settings settings,
        String publicUrl,
        Map<Service, URI> services,
        @Nullable String launcherCredential) {
    private static final Duration LONGEST_START = Duration.ofMinutes(10);

    static Installation of(Settings settings) throws IOException {
        Map<Service, URI> services = settings.services();
        Optional<String> url = settings.publicUrl();
        Optional<RunningLauncher> running = RunningLauncher.on(settings.dataFolder())
                .filter(launcher ->
                        services.isEmpty() && url.orElse(launcher.publicUrl()).equals(launcher.publicUrl()));
        if (running.isPresent()) {
            return new Installation(
                    settings,
                    running.get().publicUrl(),
                    running.get().services(),
                    running.get().serviceCredential());
        }
        return new Installation(
                settings,
                url.orElseThrow(() -> services.isEmpty()
                        ? new CommandException(
                                "No Lintel is ready on the data folder " + settings.dataFolder()
                                        + ": start one with `make run` or `lintel run`, or set LINTEL_DATA_DIR to the folder of yours.")
                        : new CommandException("LINTEL_PUBLIC_URL is required.")),
                services,
                null);
    }

    Applier applier() throws IOException {
        if (services.isEmpty()) {
            throw new CommandException("No Lintel runs here for " + publicUrl + ". To apply a file to another, set"
                    + " LINTEL_SERVICE_CREDENTIAL, and either LINTEL_INTERNAL_URL or"
                    + " LINTEL_SERVICES_AUTHORIZE, _AUTHN_FLOW, _TOKEN and _CONSENT.");
        }
        return new Applier(
                requireNonNull(services.get(Service.AUTHORIZE)),
                requireNonNull(services.get(Service.AUTHN_FLOW)),
                requireNonNull(services.get(Service.CONSENT)),
                launcherCredential != null ? launcherCredential : settings.require("LINTEL_SERVICE_CREDENTIAL"));
    }

    /** The variables that a declarative file can use. */
    Map<String, String> variables() {
        return DeclarationFile.variables(settings.environment(), publicUrl);
    }

    /** Calls the public routes, through the services' own URLs where those are known. */
    ApiClient publicClient() throws IOException {
        if (services.isEmpty()) {
            if (!Urls.isSecure(publicUrl)) {
                throw new CommandException(
                        "LINTEL_PUBLIC_URL must be https, except on localhost: a secret is sent to it.");
            }
            return new ApiClient(HttpClient.newHttpClient(), path -> URI.create(publicUrl + path));
        }
        RouteTable routes = RouteTable.read(Home.current().routes());
        return new ApiClient(
                DirectHttp.newClient(),
                path -> URI.create(services.get(routes.serviceAt(path).orElseThrow()) + path));
    }

    /** A client with a token for the management API. On the launcher's demo data it needs no setting. */
    ApiClient managementClient() throws IOException, InterruptedException {
        boolean demo = launcherCredential != null
                && settings.get("LINTEL_CLIENT_SECRET").isEmpty()
                && settings.file().isEmpty();
        ApiClient client = publicClient();
        return client.withBearerToken(client.form(
                        Endpoint.TOKEN_PATH,
                        Map.of(
                                "grant_type",
                                "client_credentials",
                                "client_id",
                                demo
                                        ? "demo-service"
                                        : settings.get("LINTEL_CLIENT_ID").orElse("admin"),
                                "client_secret",
                                demo ? "demo-service-secret" : settings.require("LINTEL_CLIENT_SECRET"),
                                "audience",
                                ManagementApi.audience(publicUrl)))
                .path("access_token")
                .asText());
    }

    /** A service opens its port once it has migrated its schema. */
    void awaitServices() throws InterruptedException {
        Instant deadline = Instant.now().plus(LONGEST_START);
        for (Map.Entry<Service, URI> service : services.entrySet()) {
            System.out.println("Waiting for " + service.getKey().id());
            while (!answers(service.getValue())) {
                if (Instant.now().isAfter(deadline)) {
                    throw new CommandException(
                            service.getValue() + " has not answered in 10 minutes. See that service's log.");
                }
                Thread.sleep(500);
            }
        }
    }

    private static boolean answers(URI service) throws InterruptedException {
        try (HttpClient http = DirectHttp.newClient()) {
            return http.send(
                                    HttpRequest.newBuilder(service)
                                            .timeout(Duration.ofSeconds(10))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode()
                    < 500;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public String toString() {
        return "Installation at " + publicUrl;
    }
}
