package dev.lintel.platform.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.AccountApi;
import dev.lintel.api.catalog.CatalogApi;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.event.EventType;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.cache.TtlCache;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Tenants, clients and resource servers, cached. An event invalidates the cache; if the event is late, a value is at most 30 s stale. */
@ApplicationScoped
public class Catalog {
    private static final Duration STALENESS = Duration.ofSeconds(30);
    private static final List<EventType> CHANGES = List.of(
            EventType.TENANT_CHANGED,
            EventType.CLIENT_CHANGED,
            EventType.RESOURCE_SERVER_CHANGED,
            EventType.HOOK_CHANGED,
            EventType.SIGNING_KEY_CHANGED);

    private final CatalogApi owner;
    private final Event<Invalidated> dropped;
    private final TtlCache<String, Tenant> tenantsByHost = new TtlCache<>(STALENESS);
    private final TtlCache<String, Tenant> tenants = new TtlCache<>(STALENESS);
    private final TtlCache<List<String>, Client> clients = new TtlCache<>(STALENESS);
    private final TtlCache<List<String>, ResourceServer> resourceServers = new TtlCache<>(STALENESS);
    private final TtlCache<String, Set<String>> webOrigins = new TtlCache<>(STALENESS);

    private final TtlCache<String, Set<String>> loginOrigins = new TtlCache<>(STALENESS);

    /** Tells other caches to invalidate too. */
    public record Invalidated() {}

    Catalog(CatalogApi owner, Event<Invalidated> dropped) {
        this.owner = owner;
        this.dropped = dropped;
    }

    public Uni<Tenant> tenantAt(String host) {
        return tenantsByHost.get(host, () -> owner.tenantAt(host));
    }

    public Uni<Tenant> tenant(String id) {
        return tenants.find(id, () -> owner.tenant(id)).map(Optional::orElseThrow);
    }

    public Uni<Optional<Client>> client(String tenantId, String clientId) {
        return Client.ID.matcher(clientId).matches() || Client.isUrl(clientId)
                ? clients.find(List.of(tenantId, clientId), () -> owner.client(tenantId, clientId))
                : Unis.just(Optional.empty());
    }

    /** The API behind an audience, userinfo and the built-in APIs included. */
    public Uni<Optional<ResourceServer>> resourceServer(Tenant tenant, String audience) {
        return resourceServers.find(
                List.of(tenant.id(), audience),
                () -> owner.resourceServers(tenant.id())
                        .map(servers -> Stream.of(
                                        List.of(ManagementApi.at(tenant.url()), AccountApi.at(tenant.url())),
                                        servers,
                                        List.of(ResourceServer.userinfoOf(tenant)))
                                .flatMap(List::stream)
                                .filter(server -> server.isNamedBy(audience))
                                .min(Comparator.comparing(
                                        server -> !server.identifier().equals(audience)))));
    }

    /** The tenant's own APIs. Not cached: it is seldom asked. */
    public Uni<List<ResourceServer>> resourceServers(String tenantId) {
        return owner.resourceServers(tenantId);
    }

    /** For a change that anyone can cause, which must not empty the caches. Other replicas see it within 30 s. */
    public void forgetClient(String tenantId, String clientId) {
        clients.remove(List.of(tenantId, clientId));
    }

    public Uni<Set<String>> webOrigins(String tenantId) {
        return webOrigins.get(tenantId, () -> owner.webOrigins(tenantId));
    }

    public Uni<Set<String>> loginOrigins(String tenantId) {
        return loginOrigins.get(tenantId, () -> owner.loginOrigins(tenantId));
    }

    /** Not cached: it is seldom asked. */
    public Uni<List<Client>> headlessClients(String tenantId) {
        return owner.headlessClients(tenantId);
    }

    public void invalidate() {
        Stream.of(tenantsByHost, tenants, clients, resourceServers, webOrigins, loginOrigins)
                .forEach(TtlCache::invalidate);
        dropped.fire(new Invalidated());
    }

    /** Whether an event of this type means that cached values may be stale. */
    static boolean isChangedBy(String eventType) {
        return CHANGES.stream().anyMatch(change -> change.wireName().equals(eventType));
    }

    /** What cannot be read is set aside by the consumers that need it, not by each replica. */
    @Incoming("cache-events")
    @NonBlocking
    void fromKafka(@Nullable String json) {
        String type = Json.object(requireNonNullElse(json, "").getBytes(UTF_8))
                .map(event -> event.path("type").asText())
                .orElse("");
        if (isChangedBy(type)) {
            invalidate();
        }
    }
}
