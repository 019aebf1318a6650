package dev.lintel.authn.method.federation;

import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.cache.TtlCache;
import dev.lintel.platform.outbound.OutboundHttp;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Providers' discovery documents, cached. */
@Singleton
final class ProviderDiscovery {
    private final OutboundHttp outbound;
    private final TtlCache<List<String>, ProviderMetadata> documents = new TtlCache<>(Duration.ofHours(1));

    ProviderDiscovery(OutboundHttp outbound) {
        this.outbound = outbound;
    }

    Uni<ProviderMetadata> metadata(Connection connection) {
        if (!connection.strategy().isOpenId()) {
            return Unis.just(ProviderMetadata.ofOAuth2(connection));
        }
        return documents.get(
                List.of(connection.issuer(), connection.discoveryUrl()),
                () -> outbound.getJson(connection.discoveryUrl())
                        .map(document -> ProviderMetadata.read(document, connection.issuer())));
    }
}
