package dev.lintel.token.grant;

import dev.lintel.api.token.TokenApi.CodeGrant;
import dev.lintel.crypto.Secrets;
import dev.lintel.platform.redis.TtlStore;
import dev.lintel.platform.telemetry.Traces;
import dev.lintel.token.family.UnredeemedCodes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Authorization codes, kept under their hash until they expire. */
@Singleton
final class AuthorizationCodes {
    /** RFC 6749 §4.1.2: at most 10 minutes. */
    private static final Duration LIFETIME = Duration.ofMinutes(5);

    /** FAPI 2.0 Security Profile §5.3.2.1, item 11 */
    private static final Duration SHORT_LIFETIME = Duration.ofSeconds(60);

    private final TtlStore store;
    private final UnredeemedCodes unredeemed;

    /**
     * What a code stands for. The token family's id is chosen now, so that its insert into Postgres decides which
     * redemption is the first.
     *
     * @param recorded whether it is in {@link UnredeemedCodes}. A code from an earlier release is not.
     */
    record Pending(UUID familyId, CodeGrant grant, @Nullable String trace, boolean recorded) {
        static Pending of(CodeGrant grant) {
            return new Pending(UUID.randomUUID(), grant, Traces.current(), true);
        }
    }

    AuthorizationCodes(TtlStore store, UnredeemedCodes unredeemed) {
        this.unredeemed = unredeemed;
        this.store = store;
    }

    Uni<String> mint(CodeGrant grant) {
        String code = Secrets.randomToken();
        Pending pending = Pending.of(grant);
        return unredeemed
                .add(pending.familyId(), grant.authorization(), null, LIFETIME)
                .chain(() -> store.put(
                        key(grant.authorization().tenantId(), code),
                        pending,
                        grant.shortLived() ? SHORT_LIFETIME : LIFETIME))
                .replaceWith(code);
    }

    Uni<Optional<Pending>> find(String tenantId, String code) {
        return store.get(key(tenantId, code), Pending.class);
    }

    private static TtlStore.Key key(String tenantId, String code) {
        return new TtlStore.Key(tenantId, "code", Secrets.hash(code));
    }
}
