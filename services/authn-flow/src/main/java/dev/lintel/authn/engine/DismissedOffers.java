package dev.lintel.authn.engine;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;

/** Keeps when each user last dismissed the {@link PasskeyOffer}. */
public interface DismissedOffers {
    Uni<Optional<Instant>> lastDismissal(String tenantId, String userId);

    Uni<Void> dismiss(String tenantId, String userId, Instant now);
}
