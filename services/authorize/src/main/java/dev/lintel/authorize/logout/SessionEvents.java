package dev.lintel.authorize.logout;

import dev.lintel.api.event.Event;
import dev.lintel.api.event.EventType;
import dev.lintel.api.login.UserApi;
import dev.lintel.authorize.session.Sessions;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Consumers;
import dev.lintel.platform.events.EventHandler;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Ends a user's sessions after a password reset, a block or the removal of a credential, and schedules back-channel
 * logout for ended sessions.
 */
@Singleton
class SessionEvents implements EventHandler {
    private final Sessions sessions;
    private final BackChannelLogout backChannel;
    private final Consumers consumers;
    private final UserApi users;

    SessionEvents(Sessions sessions, BackChannelLogout backChannel, Consumers consumers, UserApi users) {
        this.sessions = sessions;
        this.backChannel = backChannel;
        this.consumers = consumers;
        this.users = users;
    }

    @Incoming("session-events")
    Uni<Void> fromKafka(String json) {
        return consumers.handle(json, this);
    }

    @Override
    public Uni<?> handle(Event event) {
        // The reset or block already invalidated these sessions by raising the user's epoch. Ending them notifies their
        // clients.
        if (event.is(EventType.PASSWORD_RESET) || event.is(EventType.USER_BLOCKED)) {
            return sessions.endEarlier(
                    event.tenantid(),
                    event.subject(),
                    Integer.parseInt(event.data().get("epoch")));
        }
        if (event.is(EventType.USER_CHANGED) && event.data().containsKey("revoked")) {
            return endRevoked(event.tenantid(), event.subject());
        }
        return event.is(EventType.SESSION_ENDED) ? backChannel.schedule(event) : Unis.done();
    }

    private Uni<?> endRevoked(String tenantId, String userId) {
        return sessions.ofUser(tenantId, userId)
                .chain(all -> users.status(tenantId, userId, null, null)
                        .chain(status -> Unis.inOrder(
                                all.stream()
                                        .filter(session -> status.isPresent()
                                                && status.get().hasRevoked(session.authentication()))
                                        .toList(),
                                session -> sessions.end(tenantId, session.id()))));
    }
}
