package dev.lintel.authn.dialect.screens;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Html;
import dev.lintel.pages.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the screen for an outcome.
 *
 * @param typed what the user has just posted to this same screen
 * @param notes messages from outside the engine
 */
record ScreenBuilder(FlowResult result, Texts texts, Parameters typed, List<Screen.Note> notes) {
    Screen step(ScreenId screen, Navigation navigation, List<Message> messages) {
        List<ComponentDraft> parts = new ScreenForms(result, texts, navigation).of(screen);
        List<Screen.Note> all = Stream.concat(
                        messages.stream()
                                .flatMap(message ->
                                        Stream.concat(Stream.of(note(message, parts)), fieldNotes(message, parts))),
                        notes.stream())
                .toList();
        String account =
                navigation.promptOf(screen).orElse(null) instanceof Prompt.Password(Identifier known) && known != null
                        ? known.value()
                        : null;
        String destination = switch (navigation.promptOf(screen).orElse(null)) {
            case Prompt.Code code -> code.maskedDestination();
            case Prompt.MagicLink link -> link.maskedDestination();
            case null, default -> null;
        };
        String unnamed = texts.of("destination." + (screen.method().sendsToPhone() ? "phone" : "mailbox"));
        return build(
                screen,
                screen == ScreenId.ENTER_PASSWORD ? account : null,
                requireNonNullElse(destination, unnamed),
                parts,
                new ScreenLinks(result, texts, navigation).of(screen),
                all);
    }

    Screen consent(Outcome.AskConsent question) {
        String items = question.scopes().stream()
                .map(scope -> "<li>%s <small>%s</small></li>"
                        .formatted(Html.escape(texts.describe(scope)), Html.escape(scope.value())))
                .collect(Collectors.joining());
        List<ComponentDraft> parts = new ArrayList<>();
        if (result.client().registeredItself()) {
            parts.add(
                    ComponentDraft.rich("unverified", "<p>" + Html.escape(UnverifiedClient.warning(result)) + "</p>"));
        }
        if (!items.isEmpty()) {
            parts.add(ComponentDraft.rich("scopes", "<ul>" + items + "</ul>"));
        }
        parts.add(ComponentDraft.button(texts.of("button.allow")));
        Screen.Link deny = new Screen.Link(
                "deny", texts.of("links.deny"), null, new ScreenUrls(result).command(ScreenId.CONSENT, "deny=1"));
        return build(ScreenId.CONSENT, question.user(), "", parts, List.of(deny), notes);
    }

    private Screen build(
            ScreenId screen,
            @Nullable String account,
            String destination,
            List<ComponentDraft> parts,
            List<Screen.Link> links,
            List<Screen.Note> messages) {
        Map<String, String> values = Map.of(
                "client",
                result.client().name(),
                "account",
                requireNonNullElse(account, ""),
                "destination",
                destination,
                "userCode",
                result.flow().request().presentation().userCode().orElse(""),
                "organization",
                Optional.ofNullable(result.flow().request().invitation())
                        .map(invited -> invited.organization().displayName())
                        .orElse(""));
        String key = keyOf(screen, result);
        List<Screen.Component> components = IntStream.range(0, parts.size())
                .mapToObj(order -> refilled(parts.get(order))
                        .place(
                                order,
                                messages.stream()
                                        .filter(note -> parts.get(order).id().equals(note.field()))
                                        .toList()))
                .toList();
        return new Screen(
                screen.id(),
                new ScreenUrls(result).action(screen),
                "POST",
                Html.escape(texts.of(key + ".title", values)),
                Html.escape(texts.of(key + ".text", values)),
                account,
                components,
                links,
                messages);
    }

    /** Secrets are never sent back. */
    private ComponentDraft refilled(ComponentDraft part) {
        return Set.of("username", "email", "phone_number").contains(part.id())
                ? part.with("default_value", typed.optional(part.id()).orElse(null))
                : part;
    }

    private Screen.Note note(Message message, List<ComponentDraft> parts) {
        String id = message.id().wireName();
        String type = message.id().isError() ? "error" : "success";
        String field = parts.stream()
                .filter(part -> concerns(message.id(), part))
                .map(ComponentDraft::id)
                .findFirst()
                .orElse(null);
        return new Screen.Note(id, message.text(texts), type, field);
    }

    /** A hook may name a field that this screen does not have. */
    private static Stream<Screen.Note> fieldNotes(Message message, List<ComponentDraft> parts) {
        return message.fieldErrors().entrySet().stream()
                .map(error -> new Screen.Note(
                        message.id().wireName(),
                        error.getValue(),
                        "error",
                        parts.stream()
                                .map(ComponentDraft::id)
                                .filter(error.getKey()::equals)
                                .findFirst()
                                .orElse(null)));
    }

    private boolean concerns(MessageId message, ComponentDraft part) {
        return switch (message) {
            case INCOMPLETE ->
                part.required()
                        && typed.optional(part.id())
                                .filter(value -> !value.isBlank())
                                .isEmpty();
            case INVALID_PASSWORD, PASSWORD_TOO_SHORT, PASSWORD_TOO_LONG, PASSWORD_TOO_COMMON, PASSWORD_UNCHANGED ->
                part.id().equals("password");
            case PASSWORDS_DIFFER -> part.id().endsWith("_password");
            case INVALID_CODE, EXPIRED_CODE -> part.id().equals("code");
            case INVALID_EMAIL, INVALID_PHONE, INVALID_IDENTIFIER ->
                Set.of("username", "email", "phone_number").contains(part.id());
            case NOT_INVITED -> part.id().equals("email");
            case PHONE_TAKEN, COUNTRY_NOT_ALLOWED -> part.id().equals("phone_number");
            default -> false;
        };
    }

    /** The consent screen also confirms a device, and the organization screen an invitation. */
    static String keyOf(ScreenId screen, FlowResult result) {
        if (screen == ScreenId.ORGANIZATION_SELECTION && result.flow().invited().isPresent()) {
            return "screen.join";
        }
        return screen == ScreenId.CONSENT
                        && result.flow().request().presentation().userCode().isPresent()
                ? "screen.device"
                : "screen." + screen.id();
    }
}
