package dev.lintel.cli.declaration;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.Internal;
import dev.lintel.api.declaration.CatalogDeclarationApi;
import dev.lintel.api.declaration.Report;
import dev.lintel.api.declaration.UserDeclarationApi;
import dev.lintel.api.declaration.WebhookDeclarationApi;
import dev.lintel.cli.CommandException;
import dev.lintel.cli.DirectHttp;
import dev.lintel.cli.Service;
import dev.lintel.oauth.Json;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Applies a declarative file through the services that own its parts, once all of them have validated it. */
public final class Applier {
    private static final String NOTHING = "Nothing was applied.";
    private static final String PARTLY = "The file may be partly applied; applying it again is safe.";

    /** Long, because every new user costs a password hash. */
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** A service, and the part of the file that it is sent. */
    private record Owner(Service service, URI base, Class<?> api, Function<DeclarationFile, JsonNode> part) {
        URI url(boolean dryRun) {
            return URI.create(base + api.getAnnotation(Path.class).value() + "?dry_run=" + dryRun);
        }
    }

    private final List<Owner> owners;
    private final String credential;

    public Applier(URI authorize, URI authnFlow, URI consent, String credential) {
        // Tenants come first, and webhooks before the users whose events they are to get.
        this.owners = List.of(
                new Owner(Service.AUTHORIZE, authorize, CatalogDeclarationApi.class, DeclarationFile::withoutUsers),
                new Owner(Service.CONSENT, consent, WebhookDeclarationApi.class, DeclarationFile::withoutUsers),
                new Owner(Service.AUTHN_FLOW, authnFlow, UserDeclarationApi.class, DeclarationFile::whole));
        this.credential = credential;
    }

    /**
     * Returns how many resources were created or updated.
     *
     * @throws MistakesException with every mistake that the reader and the services found
     */
    public int apply(DeclarationFile file) throws InterruptedException {
        List<Owner> concerned = owners.stream()
                .filter(owner -> owner.service() != Service.CONSENT || file.hasWebhooks())
                .toList();
        try (HttpClient http = DirectHttp.newClient()) {
            List<Mistake> mistakes = new ArrayList<>(file.mistakes());
            for (Owner owner : concerned) {
                mistakes.addAll(file.locate(post(http, owner, file, true)));
            }
            if (!mistakes.isEmpty()) {
                throw new MistakesException(mistakes);
            }
            int changed = 0;
            for (Owner owner : concerned) {
                Report report = post(http, owner, file, false);
                // Possible only if something else changed the data after the dry run.
                if (!report.problems().isEmpty()) {
                    throw new MistakesException(file.locate(report), changed == 0 ? NOTHING : PARTLY);
                }
                changed += report.changed();
            }
            return changed;
        }
    }

    private Report post(HttpClient http, Owner owner, DeclarationFile file, boolean dryRun)
            throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(owner.url(dryRun))
                .header(Internal.CREDENTIAL_HEADER, credential)
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .timeout(TIMEOUT)
                .POST(HttpRequest.BodyPublishers.ofString(
                        Json.write(owner.part().apply(file))))
                .build();
        String service = "The " + owner.service().id() + " service";
        String outcome = dryRun ? NOTHING : PARTLY;
        try {
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new CommandException("%s answered the declaration with status %d; see its log. %s"
                        .formatted(service, response.statusCode(), outcome));
            }
            return Json.MAPPER.readValue(response.body(), Report.class);
        } catch (IOException e) {
            throw new CommandException(service + " did not answer. " + outcome, e);
        }
    }
}
