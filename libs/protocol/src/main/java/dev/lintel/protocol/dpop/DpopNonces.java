package dev.lintel.protocol.dpop;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.crypto.MasterKey;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** RFC 9449 §8. A nonce is a MAC of the time, so every replica of every service knows it without being told. */
@Singleton
final class DpopNonces {
    private static final long PERIOD_SECONDS = 300;

    private final MasterKey masterKey;
    private final Clock clock;

    DpopNonces(MasterKey masterKey, Clock clock) {
        this.clock = clock;
        this.masterKey = masterKey;
    }

    String current(Tenant tenant) {
        return masterKey.mac(at(tenant, 0));
    }

    /** Empty unless it is the current nonce, the last one, or the next, which a replica with a fast clock gives out. */
    Optional<Duration> remainingLife(Tenant tenant, String nonce) {
        long intoPeriod = clock.instant().getEpochSecond() % PERIOD_SECONDS;
        return Stream.of(0, -1, 1)
                .filter(periods -> masterKey.isMac(at(tenant, periods), nonce))
                .findFirst()
                .map(periods -> Duration.ofSeconds((periods + 2) * PERIOD_SECONDS - intoPeriod));
    }

    private String at(Tenant tenant, int periods) {
        return "dpop nonce " + tenant.id() + " " + (clock.instant().getEpochSecond() / PERIOD_SECONDS + periods);
    }
}
