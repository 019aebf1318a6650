package dev.lintel.protocol.jose;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.cache.TtlCache;
import dev.lintel.platform.outbound.OutboundHttp;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jose4j.jwk.JsonWebKey;
import org.jspecify.annotations.Nullable;

/** Key sets at a provider's or a client's {@code jwks_uri}, cached. */
@Singleton
public final class RemoteKeys {
    /** After a fetch that did not find a key id, unknown ids cause no further fetch for this long. */
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final OutboundHttp outbound;
    private final TtlCache<String, List<JsonWebKey>> keySets = new TtlCache<>(Duration.ofMinutes(10));
    private final Map<String, Instant> pausedUntil = Caffeine.newBuilder()
            .expireAfterWrite(PAUSE)
            .<String, Instant>build()
            .asMap();
    private final Clock clock;

    RemoteKeys(OutboundHttp outbound, Clock clock) {
        this.clock = clock;
        this.outbound = outbound;
    }

    /** An unknown key id means that the owner may have rotated (OpenID Connect Core §10.1.1). */
    public Uni<List<JsonWebKey>> at(String uri, @Nullable String kid) {
        return keySets.get(uri, () -> fetch(uri)).chain(keys -> {
            if (holds(keys, kid) || pausedUntil.getOrDefault(uri, Instant.MIN).isAfter(clock.instant())) {
                return Unis.just(keys);
            }
            pausedUntil.put(uri, clock.instant().plus(PAUSE));
            return fetch(uri).invoke(fresh -> {
                keySets.put(uri, fresh);
                if (holds(fresh, kid)) {
                    pausedUntil.remove(uri);
                }
            });
        });
    }

    private static boolean holds(List<JsonWebKey> keys, @Nullable String kid) {
        return kid != null && keys.stream().anyMatch(key -> kid.equals(key.getKeyId()));
    }

    private Uni<List<JsonWebKey>> fetch(String uri) {
        return outbound.getJson(uri)
                .map(document -> UnverifiedJws.keysIn(document)
                        .orElseThrow(() -> new OutboundHttp.Unreachable("its JWKS cannot be read")));
    }
}
