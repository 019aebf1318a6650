package dev.lintel.authn.dialect.appnative;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.lintel.authn.engine.Message;
import dev.lintel.pages.Texts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The replies of the app-native API. Null and empty members are left out. */
final class Wire {
    private Wire() {}

    enum Status {
        INCOMPLETE,
        FAIL_INCOMPLETE,
        SUCCESS_COMPLETED
    }

    enum PromptType {
        USER_PROMPT,
        INTERNAL_PROMPT,
        REDIRECTION_PROMPT
    }

    sealed interface Reply {}

    record Prompting(String flowId, Status flowStatus, String flowType, Step nextStep, List<Link> links)
            implements Reply {}

    record Completed(String flowId, Status flowStatus, Map<String, String> authData) implements Reply {}

    @JsonInclude(Include.NON_EMPTY)
    record Step(String stepType, List<Entry> authenticators, List<Note> messages) {}

    @JsonInclude(Include.NON_EMPTY)
    record Entry(
            String authenticatorId, String authenticator, String idp, Metadata metadata, List<String> requiredParams) {
        /** The same with its fields' display names in the user's language. */
        Entry labelled(Texts texts) {
            List<Param> params = metadata.params().stream()
                    .map(param -> param.labelled(texts))
                    .toList();
            return new Entry(
                    authenticatorId,
                    authenticator,
                    idp,
                    new Metadata(metadata.i18nKey(), metadata.promptType(), params, metadata.additionalData()),
                    requiredParams);
        }
    }

    @JsonInclude(Include.NON_EMPTY)
    record Metadata(
            String i18nKey, @Nullable PromptType promptType, List<Param> params, Map<String, String> additionalData) {}

    record Param(String param, String type, int order, String i18nKey, String displayName, boolean confidential) {
        Param labelled(Texts texts) {
            return new Param(param, type, order, i18nKey, texts.of("native." + i18nKey), confidential);
        }
    }

    @JsonInclude(Include.NON_EMPTY)
    record Note(String type, String messageId, String message, String i18nKey, List<Pair> context) {
        static Note of(Texts texts, boolean error, String id, Map<String, String> context) {
            List<Pair> pairs = context.entrySet().stream()
                    .map(entry -> new Pair(entry.getKey(), entry.getValue()))
                    .toList();
            return new Note(
                    error ? "ERROR" : "INFO",
                    id,
                    context.getOrDefault(Message.OWN_TEXT, texts.of(id, context)),
                    "message." + id,
                    pairs);
        }
    }

    record Pair(String key, String value) {}

    record Link(String name, String href, String method) {}
}
