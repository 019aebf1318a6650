package dev.lintel.local.cluster;

import dev.lintel.cli.Service;
import dev.lintel.cli.declaration.Applier;
import dev.lintel.cli.declaration.DeclarationFile;
import dev.lintel.cli.installation.RunningLauncher;
import dev.lintel.local.Loopback;
import dev.lintel.local.data.DataFolder;
import dev.lintel.local.data.GeneratedSecrets;
import dev.lintel.local.data.PrivateFiles;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a running cluster answers. */
record ClusterUrls(String publicUrl, int port, Map<Service, URI> services) {
    static ClusterUrls onFreePorts(Topology topology, @Nullable String publicUrl, int port) {
        Map<Service, URI> services = new EnumMap<>(Service.class);
        URI single = Loopback.url(Loopback.freePort());
        for (Service service : Service.values()) {
            services.put(service, topology == Topology.SINGLE ? single : Loopback.url(Loopback.freePort()));
        }
        return new ClusterUrls(Objects.requireNonNullElse(publicUrl, "http://localhost:" + port), port, services);
    }

    /** Lets {@code lintel apply}, {@code import} and {@code check} find the cluster by its data folder. */
    void publish(DataFolder data, GeneratedSecrets secrets) throws IOException {
        RunningLauncher running = new RunningLauncher(publicUrl, services, secrets.serviceCredential());
        PrivateFiles.write(data.path().resolve(RunningLauncher.FILE), Json.write(running));
    }

    static void withdraw(DataFolder data) throws IOException {
        Files.deleteIfExists(data.path().resolve(RunningLauncher.FILE));
    }

    URI of(Service service) {
        return Objects.requireNonNull(services.get(service));
    }

    /** The public URL as it is reached on this machine, whatever host it names. */
    String localUrl() {
        return Loopback.url(port) + URI.create(publicUrl).getRawPath();
    }

    Applier applier(GeneratedSecrets secrets) {
        return new Applier(
                of(Service.AUTHORIZE), of(Service.AUTHN_FLOW), of(Service.CONSENT), secrets.serviceCredential());
    }

    Map<String, String> variables(Map<String, String> given) {
        return DeclarationFile.variables(given, publicUrl);
    }
}
