package dev.lintel.token.grant;

import dev.lintel.api.token.TokenApi;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.redis.TtlStore;
import dev.lintel.token.family.UnredeemedCodes;
import dev.lintel.token.jwt.TokenReply;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;

/** RFC 8628 §3.4 and §3.5: a device polls until its user has decided. */
@Singleton
final class DeviceCodeGrant implements Grant {
    /** Lets a device that polls late get {@code expired_token} rather than {@code invalid_grant}. */
    private static final Duration KEPT_AFTER_EXPIRY = Duration.ofMinutes(10);

    /** Longer than any device waits. Its entry in Redis decides when it expires. */
    private static final Duration APPROVAL_KEPT = Duration.ofDays(1);

    private static final String OPEN = """
            redis.call('HSET', KEYS[1], 'client', ARGV[1], 'ends', ARGV[2], 'interval', ARGV[3], 'state', 'pending')
            return redis.call('PEXPIRE', KEYS[1], ARGV[4])""";

    private static final String DECIDE = """
            local device = redis.call('HMGET', KEYS[1], 'state', 'ends')
            if device[1] ~= 'pending' or tonumber(device[2]) <= tonumber(redis.call('TIME')[1]) then return 0 end
            redis.call('HSET', KEYS[1], 'state', ARGV[1])
            return 1""";

    /**
     * Compares whole seconds and allows one less than the interval, so that a slightly early poll is not slowed down.
     */
    private static final String POLL = """
            local device = redis.call('HMGET', KEYS[1], 'client', 'state', 'ends', 'interval', 'polled')
            local now = tonumber(redis.call('TIME')[1])
            if device[1] ~= ARGV[1] then return 'unknown' end
            if tonumber(device[3]) <= now then return 'expired' end
            if device[2] ~= 'pending' then return device[2] end
            redis.call('HSET', KEYS[1], 'polled', now)
            if now - (tonumber(device[5]) or 0) >= device[4] - 1 then return 'pending' end
            redis.call('HINCRBY', KEYS[1], 'interval', 5)
            return 'early'""";

    private final TtlStore store;
    private final Redemption redemption;
    private final Clock clock;
    private final UnredeemedCodes unredeemed;

    DeviceCodeGrant(TtlStore store, Redemption redemption, Clock clock, UnredeemedCodes unredeemed) {
        this.unredeemed = unredeemed;
        this.store = store;
        this.redemption = redemption;
        this.clock = clock;
    }

    @Override
    public GrantType type() {
        return GrantType.DEVICE_CODE;
    }

    @Override
    public Uni<TokenReply> redeem(TokenRequest request) {
        return store.eval(
                        POLL,
                        key(
                                request.tenantId(),
                                Secrets.hash(request.parameters().required("device_code"))),
                        request.client().uniqueId())
                .chain(state -> switch (state) {
                    case "unknown" ->
                        throw OAuthError.INVALID_GRANT.because("The device code is unknown or for another client.");
                    case "expired" -> throw OAuthError.EXPIRED_TOKEN.because("The device code has expired.");
                    case "pending" -> throw OAuthError.AUTHORIZATION_PENDING.because("The user has not decided yet.");
                    case "early" -> throw OAuthError.SLOW_DOWN.because("Wait 5 seconds longer between requests.");
                    case "denied" ->
                        throw OAuthError.ACCESS_DENIED
                                .because("The user refused, or may not use this client.")
                                .as(400, Map.of());
                    default -> redemption.redeem(request, Json.read(state, AuthorizationCodes.Pending.class));
                });
    }

    Uni<Void> open(TokenApi.Device device) {
        long kept = Duration.between(clock.instant(), device.expiresAt())
                .plus(KEPT_AFTER_EXPIRY)
                .toMillis();
        return store.eval(
                        OPEN,
                        key(device.tenantId(), device.codeHash()),
                        device.clientId(),
                        device.expiresAt().getEpochSecond(),
                        device.interval(),
                        kept)
                .replaceWithVoid();
    }

    /** A decision without a grant is a denial. Returns false if the request was decided already or has expired. */
    Uni<Boolean> decide(TokenApi.Decision decision) {
        TokenApi.CodeGrant grant = decision.grant();
        if (grant == null) {
            return decide(decision, "denied");
        }
        AuthorizationCodes.Pending pending = AuthorizationCodes.Pending.of(grant);
        return unredeemed
                .add(pending.familyId(), grant.authorization(), decision.approvedIn(), APPROVAL_KEPT)
                .chain(() -> decide(decision, Json.write(pending)));
    }

    private Uni<Boolean> decide(TokenApi.Decision decision, String state) {
        return store.eval(DECIDE, key(decision.tenantId(), decision.codeHash()), state)
                .map("1"::equals);
    }

    private static TtlStore.Key key(String tenantId, String codeHash) {
        return new TtlStore.Key(tenantId, "device", codeHash);
    }
}
