package dev.lintel.authorize.catalog.storage;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** Clients that register themselves. */
@ConfigMapping(prefix = "lintel.registration")
public interface RegistrationSettings {
    /** Registrations an hour from one IP address or IPv6 /64. It may also have this many metadata documents fetched in 10 minutes. */
    @WithDefault("100")
    int perAddress();

    /** How long a client that no user has allowed is kept. */
    @WithDefault("24h")
    Duration unusedLifetime();

    /** How many of those a tenant keeps. A further one replaces the oldest. */
    @WithDefault("10000")
    int maxUnused();
}
