package dev.lintel.protocol.audience;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ClientLimits;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Which API a request wants a token for: {@code resource} (RFC 8707) or Auth0's {@code audience}. */
@Singleton
public final class Audiences {
    private final Catalog catalog;

    Audiences(Catalog catalog) {
        this.catalog = catalog;
    }

    /** A token has one audience, so a request may name only one. */
    public static Optional<String> named(Parameters parameters) {
        Optional<String> resource = parameters.optional("resource");
        Optional<String> audience = parameters.optional("audience");
        if (resource.isPresent() && audience.isPresent() && !resource.equals(audience)) {
            throw OAuthError.INVALID_TARGET.because("resource and audience name different APIs.");
        }
        return resource.or(() -> audience);
    }

    /** For a user's token. A client that names no API and may not reach the default one still signs users in. */
    public Uni<ResourceServer> resolveForUser(Tenant tenant, Client client, Parameters parameters) {
        return resolve(tenant, parameters).map(api -> {
            if (ClientLimits.reaches(tenant, client, api)) {
                return api;
            }
            if (named(parameters).isEmpty()) {
                return ResourceServer.userinfoOf(tenant);
            }
            throw errorFor(parameters).because("The client is not allowed to reach " + api.identifier());
        });
    }

    public Uni<ResourceServer> resolve(Tenant tenant, Parameters parameters) {
        String audience = named(parameters)
                .orElseGet(() -> requireNonNullElse(tenant.defaultAudience(), tenant.userinfoAudience()));

        return catalog.resourceServer(tenant, audience)
                .map(found -> found.orElseThrow(() -> errorFor(parameters).because("Service not found: " + audience)));
    }

    /** Each parameter fails the way its own users expect. */
    private static OAuthError errorFor(Parameters parameters) {
        return parameters.optional("resource").isPresent() ? OAuthError.INVALID_TARGET : OAuthError.ACCESS_DENIED;
    }
}
