package dev.lintel.protocol.limit;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** Limits on the rate of requests. */
@ConfigMapping(prefix = "lintel.rate-limit")
public interface RequestLimitSettings {
    /** Requests a minute to one replica's token endpoint, for each client and IP address. 0 means no limit. */
    @WithDefault("600000")
    int tokenRequests();

    /** Logins a minute from existing sessions at one replica, for each user and IP address. 0 means no limit. */
    @WithDefault("300000")
    int silentLogins();

    /** DPoP proofs a minute at one replica, for each IP address. Redis keeps each for up to 11 minutes. 0 means no limit. */
    @WithDefault("120000")
    int dpopProofs();
}
