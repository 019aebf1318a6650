package dev.lintel.authn.delivery;

import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.Diagnosis;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** One way to deliver messages. What goes wrong is a {@link SendFailure}. */
interface Transport {
    String TEST_TEXT = "This is a test message from Lintel. You need not do anything.";
    /** For where a message must have a code. */
    String TEST_CODE = "000000";

    /** Whether the operator has set it up for this channel. */
    boolean serves(Channel channel);

    /** Succeeds once the next hop has accepted the message. */
    Uni<?> send(OutgoingMessage message);

    /** Sends {@link #TEST_TEXT} in the same way. */
    Uni<?> sendTest(Channel channel, Identifier to);

    /** Finds out what it can about its settings without sending a message. */
    Uni<List<Diagnosis.Check>> check(Channel channel);

    /** Hides this transport's credentials. */
    Redactor redactor();

    /** The host that it hands messages to. */
    String host();
}
