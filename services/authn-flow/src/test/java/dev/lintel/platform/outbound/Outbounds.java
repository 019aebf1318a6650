package dev.lintel.platform.outbound;

import dev.lintel.platform.config.Settings;
import io.vertx.core.Vertx;
import java.time.Clock;

/** Gives tests the real HTTP client without a container. */
public final class Outbounds {
    private Outbounds() {}

    public static OutboundHttp create(Vertx vertx, Settings settings) {
        return new OutboundHttp(vertx, settings, Clock.systemUTC());
    }
}
