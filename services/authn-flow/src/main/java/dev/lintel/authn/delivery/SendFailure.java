package dev.lintel.authn.delivery;

import dev.lintel.management.Diagnosis;
import java.util.concurrent.TimeoutException;

/** Why a message was not sent, in plain words. It may quote the other side, so it passes a {@link Redactor} before it is shown. */
final class SendFailure extends RuntimeException {
    private final String check;
    private final boolean ofRecipient;

    /** {@code check} names the part of a sender's test that this fails. */
    SendFailure(String check, String message) {
        this(check, message, false);
    }

    private SendFailure(String check, String message, boolean ofRecipient) {
        super(message, null, false, false);
        this.check = check;
        this.ofRecipient = ofRecipient;
    }

    /** A failure that says nothing about messages to other recipients. */
    static SendFailure ofRecipient(String message) {
        return new SendFailure("message", message, true);
    }

    static SendFailure of(Throwable failure) {
        return switch (failure) {
            case SendFailure known -> known;
            case TimeoutException _ -> new SendFailure("connection", "The sender did not answer in time.");
            default -> new SendFailure("message", failure.toString());
        };
    }

    static SendFailure unreachable(String party, Throwable failure) {
        return new SendFailure("connection", party + " cannot be reached: " + failure.getMessage());
    }

    boolean isOfRecipient() {
        return ofRecipient;
    }

    Diagnosis.Check asCheck() {
        return Diagnosis.Check.failed(check, reason());
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
