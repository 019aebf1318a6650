package dev.lintel.authn.delivery;

import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.Diagnosis;
import dev.lintel.management.Diagnosis.Check;
import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tests the sender of a channel for the operator. */
@Singleton
public final class SenderDiagnosis {
    /** A check has several steps, each with a time limit of its own. */
    private static final Duration DEADLINE = Duration.ofSeconds(12);

    private final MessageSender sender;

    SenderDiagnosis(MessageSender sender) {
        this.sender = sender;
    }

    /** With a recipient, it also sends a test message, unless a check has failed. */
    public Uni<Diagnosis> run(Channel channel, Optional<Identifier> to) {
        return sender.transportFor(channel)
                .map(transport -> run(transport, channel, to))
                .orElseGet(() -> Unis.just(
                        Diagnosis.of(List.of(MessageSender.notSetUp(channel).asCheck()))));
    }

    static Uni<Diagnosis> run(Transport transport, Channel channel, Optional<Identifier> to) {
        return Outages.within(DEADLINE, transport.check(channel))
                .onFailure()
                .recoverWithItem(failure -> List.of(SendFailure.of(failure).asCheck()))
                .map(checks -> checks.stream()
                        .map(check -> redacted(check, transport.redactor()))
                        .toList())
                .map(Diagnosis::of)
                .chain(found -> found.ok() && to.isPresent()
                        ? send(transport, channel, to.get())
                                .map(sent -> Diagnosis.of(Stream.concat(found.checks().stream(), Stream.of(sent))
                                        .toList()))
                        : Unis.just(found));
    }

    private static Uni<Check> send(Transport transport, Channel channel, Identifier to) {
        Redactor redactor = transport.redactor().hidingRecipient(to.value());
        return Outages.within(MessageSender.DEADLINE, transport.sendTest(channel, to))
                .replaceWith(Check.passed(
                        "message", "A test message to " + to.masked() + " was accepted. See that it arrives."))
                .onFailure()
                .recoverWithItem(failure -> Check.failed(
                        "message", redactor.apply(SendFailure.of(failure).reason())));
    }

    private static Check redacted(Check check, Redactor redactor) {
        return new Check(check.name(), check.status(), redactor.apply(check.message()));
    }
}
