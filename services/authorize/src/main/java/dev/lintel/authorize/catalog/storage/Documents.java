package dev.lintel.authorize.catalog.storage;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.ApiError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.maintenance.AllServices;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hibernate.reactive.mutiny.Mutiny;

/** Changes clients and resource servers one at a time, each with its event. */
@Singleton
public final class Documents {
    private final DocumentReader reader;
    private final AllServices allServices;
    private final Outbox outbox;

    /** {@code completed} adds what the server assigns to a new value, given the stored one. */
    public record Kind<T>(
            Class<T> type,
            Class<? extends DocumentEntity> entity,
            Supplier<DocumentEntity> create,
            EventType changed,
            BiFunction<Optional<T>, T, T> completed) {
        public static final Kind<Client> CLIENT = new Kind<>(
                Client.class, ClientEntity.class, ClientEntity::new, EventType.CLIENT_CHANGED, Documents::registered);
        public static final Kind<ResourceServer> API = new Kind<>(
                ResourceServer.class,
                ResourceServerEntity.class,
                ResourceServerEntity::new,
                EventType.RESOURCE_SERVER_CHANGED,
                (_, api) -> api);
    }

    Documents(DocumentReader reader, AllServices allServices, Outbox outbox) {
        this.reader = reader;
        this.outbox = outbox;
        this.allServices = allServices;
    }

    public <T> Uni<T> create(Kind<T> kind, String tenantId, String id, T value) {
        return change(kind, tenantId, id, current -> {
                    if (current.isPresent()) {
                        throw ApiError.conflict("One with this id exists already.");
                    }
                    return Optional.of(value);
                })
                .replaceWith(value);
    }

    public <T> Uni<T> update(Kind<T> kind, String tenantId, String id, UnaryOperator<T> change) {
        return change(
                        kind,
                        tenantId,
                        id,
                        current -> Optional.of(change.apply(current.orElseThrow(() -> ApiError.notFound("resource")))))
                .map(Optional::orElseThrow);
    }

    /** Stores each client that the change makes a difference to. */
    public Uni<?> updateClients(String tenantId, UnaryOperator<Client> change) {
        return reader.clients(tenantId)
                .map(all -> all.stream()
                        .filter(client -> !change.apply(client).equals(client))
                        .toList())
                .chain(holders ->
                        Unis.inOrder(holders, holder -> update(Kind.CLIENT, tenantId, holder.clientId(), change)));
    }

    public Uni<?> delete(Kind<?> kind, String tenantId, String id) {
        return change(kind, tenantId, id, _ -> Optional.empty());
    }

    private <T> Uni<Optional<T>> change(Kind<T> kind, String tenantId, String id, UnaryOperator<Optional<T>> change) {
        AtomicReference<Optional<T>> result = new AtomicReference<>();
        return Panache.withTransaction(
                        () -> write(kind, tenantId, id, current -> result.updateAndGet(_ -> change.apply(current))))
                .call(allServices::dropCaches)
                .replaceWith(result::get);
    }

    /** Within a transaction. The row is locked, so that two changes at once both count. Returns 0 if nothing changed. */
    public <T> Uni<Integer> write(Kind<T> kind, String tenantId, String id, UnaryOperator<Optional<T>> change) {
        DocumentEntity.Key key = new DocumentEntity.Key(tenantId, id);
        return Panache.getSession()
                .chain(session -> session.find(kind.entity(), key, LockModeType.PESSIMISTIC_WRITE)
                        .chain(found -> {
                            Optional<T> before = Optional.ofNullable(found).map(entity -> entity.read(kind.type()));
                            Optional<T> after = change.apply(before)
                                    .map(value -> kind.completed().apply(before, value));
                            if (after.equals(before)) {
                                return Unis.just(0);
                            }
                            DocumentEntity entity =
                                    found == null ? kind.create().get() : found;
                            entity.key = key;
                            after.ifPresent(entity::write);
                            NewEvent event = kind.changed()
                                    .of(tenantId, id, after.isEmpty() ? Map.of("deleted", "true") : Map.of());
                            return (after.isEmpty() ? remove(session, kind, key) : session.persist(entity))
                                    .call(() -> session.persist(OutboxEntity.of(event, outbox)))
                                    .call(session::flush)
                                    .replaceWith(1);
                        }));
    }

    /** A client gets its registration id when it is created, and keeps it, or the lack of one, until it is deleted. */
    private static Client registered(Optional<Client> stored, Client client) {
        String id = stored.isPresent() ? stored.get().registrationId() : Secrets.randomName(16);
        return id == null ? client : client.with(Map.of("registration_id", id));
    }

    /** By a statement: of several {@code Session.remove} at once, Hibernate Reactive leaves some waiting for ever. */
    private static Uni<Void> remove(Mutiny.Session session, Kind<?> kind, DocumentEntity.Key key) {
        return session.createMutationQuery("delete from " + kind.entity().getSimpleName()
                        + " d where d.key.tenantId = ?1 and d.key.id = ?2")
                .setParameter(1, key.tenantId())
                .setParameter(2, key.id())
                .executeUpdate()
                .replaceWithVoid();
    }
}
