package dev.lintel.authn.dialect.steps;

import static java.util.Objects.requireNonNull;

import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.pages.Texts;
import dev.lintel.platform.http.Replies;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** A refusal in the step API's own terms. */
final class StepError extends RuntimeException {
    private final int status;
    private final String error;
    private final transient Map<String, String> context;

    private StepError(int status, String error, String description, Map<String, String> context) {
        super(description, null, false, false);
        this.status = status;
        this.error = error;
        this.context = context;
    }

    static StepError unsupported() {
        return new StepError(400, "unsupported_method", "This step does not offer that method.", Map.of());
    }

    static StepError invalid(String description) {
        return new StepError(401, "invalid_credentials", description, Map.of());
    }

    static StepError noSession() {
        return new StepError(
                401, "invalid_session", "The session is unknown, has expired or is another browser's.", Map.of());
    }

    static StepError stepsRemaining() {
        return new StepError(409, "steps_remaining", "The login has steps left.", Map.of());
    }

    static StepError of(Message message, Texts texts) {
        String text = message.text(texts);
        return switch (message.id()) {
            case NOT_OFFERED -> unsupported();
            case LOCKED, TOO_MANY_SENDS -> new StepError(429, "too_many_requests", text, message.context());
            case SEND_FAILED, PROVIDER_UNAVAILABLE, SIGNUP_UNAVAILABLE ->
                new StepError(503, "temporarily_unavailable", text, Map.of());
            case DENIED, NOT_A_MEMBER, NO_USABLE_FACTOR, INVALID_INVITATION, SIGNUP_REFUSED ->
                new StepError(403, "access_denied", text, Map.of());
            // Telling these apart would say that the password was right for someone.
            case OTHER_USER, INVALID_PASSWORD -> invalid(texts.of(MessageId.INVALID_PASSWORD.wireName()));
            case INCOMPLETE,
                    INVALID_EMAIL,
                    INVALID_PHONE,
                    INVALID_IDENTIFIER,
                    PHONE_TAKEN,
                    COUNTRY_NOT_ALLOWED,
                    PASSWORD_TOO_SHORT,
                    PASSWORD_TOO_LONG,
                    PASSWORD_TOO_COMMON,
                    PASSWORD_UNCHANGED -> new StepError(400, "invalid_request", text, Map.of());
            default -> invalid(text);
        };
    }

    Response reply() {
        return Replies.json(status, Map.of("error", error, "error_description", requireNonNull(getMessage())))
                .header("Retry-After", context.get(Message.RETRY_AFTER_SECONDS))
                .build();
    }
}
