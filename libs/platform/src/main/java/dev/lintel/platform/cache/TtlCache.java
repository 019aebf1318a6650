package dev.lintel.platform.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Remembers what was found, for a short while. What was not found is asked for again, so new things work at once. */
public final class TtlCache<K, V> {
    private static final int MAX_ENTRIES = 10_000;

    private final Cache<K, V> values;
    private final AtomicLong generation = new AtomicLong();

    public TtlCache(Duration lifetime) {
        values = Caffeine.newBuilder()
                .expireAfterWrite(lifetime)
                .maximumSize(MAX_ENTRIES)
                .build();
    }

    public Uni<V> get(K key, Supplier<Uni<V>> load) {
        return find(key, () -> load.get().map(Optional::of)).map(Optional::orElseThrow);
    }

    public Uni<Optional<V>> find(K key, Supplier<Uni<Optional<V>>> load) {
        V cached = values.getIfPresent(key);
        if (cached != null) {
            return Unis.just(Optional.of(cached));
        }
        long loadedIn = generation.get();
        // A value that was being loaded while the cache was invalidated may already be stale.
        return load.get()
                .invoke(found ->
                        found.filter(_ -> generation.get() == loadedIn).ifPresent(value -> values.put(key, value)));
    }

    public void invalidate() {
        generation.incrementAndGet();
        values.invalidateAll();
    }

    public void put(K key, V value) {
        values.put(key, value);
    }

    public void remove(K key) {
        values.invalidate(key);
    }
}
