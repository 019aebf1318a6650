package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNullElseGet;

import dev.lintel.pages.Texts;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** A message for the user. Its id and context are stable, and each dialect looks up the wording. */
public record Message(MessageId id, Map<String, String> context) {

    /** The context key of a sign-up hook's own wording, which replaces Lintel's. */
    public static final String OWN_TEXT = "message";

    /** The prefix of the context keys that hold a sign-up hook's errors for fields. */
    public static final String FIELD = "field.";

    /** The context key of the field whose value no account can have. */
    public static final String TYPO_FIELD = "field";

    /** The context key of the time to wait before trying again. */
    public static final String RETRY_AFTER_SECONDS = "retryAfterSeconds";

    public String text(Texts texts) {
        return requireNonNullElseGet(context.get(OWN_TEXT), () -> texts.of(id.wireName(), context));
    }

    public Map<String, String> fieldErrors() {
        Map<String, String> errors = new LinkedHashMap<>();
        context.forEach((key, text) -> {
            if (key.startsWith(FIELD)) {
                errors.put(key.substring(FIELD.length()), text);
            }
        });
        return errors;
    }

    public Message with(String key, Object value) {
        Map<String, String> more = new LinkedHashMap<>(context);
        more.put(key, value.toString());
        return new Message(id, more);
    }

    public Message retryAfter(Duration wait) {
        long seconds = Math.ceilDiv(wait.toMillis(), 1000);
        return with(RETRY_AFTER_SECONDS, seconds).with("retryAfterMinutes", Math.ceilDiv(seconds, 60));
    }
}
