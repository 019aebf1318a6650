package dev.lintel.authn.dialect.screens;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.authn.dialect.LoginError;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Text;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one request to a screen. The API and the hosted pages differ only in how they render the result. */
@Singleton
final class ScreenController {
    private static final Parameters NOTHING = Parameters.fromForm("");
    private static final Set<MessageId> SENT =
            Set.of(MessageId.EMAIL_CODE_SENT, MessageId.PHONE_CODE_SENT, MessageId.LINK_SENT);

    private final FlowRunner flowRunner;

    ScreenController(FlowRunner flowRunner) {
        this.flowRunner = flowRunner;
    }

    /** Data is null for a GET. */
    Uni<ScreenResult> handle(TenantRequest http, Caller.Via via, ScreenId screen, @Nullable Parameters data) {
        Parameters query = http.query();
        Caller caller = Caller.of(http, query.optional("key").orElse(null), via);
        Submissions submissions = new Submissions(
                flowRunner, caller, query.optional("state").orElse(""), screen, requireNonNullElse(data, NOTHING));
        boolean onlyShows = data == null && !hasCommand(http);
        Uni<FlowResult> result = onlyShows
                ? submissions.showStep()
                : hasCommand(http) ? command(http, submissions) : submissions.submit();
        return result.chain(reached -> onlyShows ? Unis.just(reached) : submissions.skipOfferInApi(reached))
                .map(reached -> of(http, reached, screen, onlyShows, submissions.data()))
                .onFailure(FlowNotAvailable.class)
                .recoverWithItem(notAvailable -> new ScreenResult.End(
                        LoginError.of(http, notAvailable).orToAppOf(http.tenant(), submissions.flowId())));
    }

    /** For a browser that returns from a provider or a mailed link. */
    static ScreenResult afterReturn(TenantRequest http, FlowResult result) {
        return of(http, result, null, false, NOTHING);
    }

    private static boolean hasCommand(TenantRequest http) {
        return !http.isHead()
                && (http.query().optional("deny").isPresent()
                        || http.query()
                                .optional("action")
                                .filter(Set.of("resend", "skip")::contains)
                                .isPresent());
    }

    /** Only the key shows that a denial from another site is the user's own click. */
    private static Uni<FlowResult> command(TenantRequest http, Submissions submissions) {
        if (http.query().optional("deny").isEmpty()) {
            return http.query().required("action").equals("skip") ? submissions.dismissOffer() : submissions.resend();
        }
        String key = submissions.caller().key();
        return submissions
                .showStep()
                .chain(current -> !http.isFromAnotherOrigin()
                                || (key != null
                                        && Secrets.same(
                                                key,
                                                requireNonNullElse(
                                                        current.caller().key(), "")))
                        ? submissions.decide(false)
                        : Unis.just(current));
    }

    private static ScreenResult of(
            TenantRequest http, FlowResult result, @Nullable ScreenId requested, boolean onlyShows, Parameters typed) {
        Texts texts = Texts.preferring(
                http.query().optional("ui_locales").orElse(null), result.texts().language());
        ScreenUrls urls = new ScreenUrls(result);
        List<Screen.Note> notes = onlyShows ? errorInQuery(http.query()) : List.of();
        return switch (result.outcome()) {
            case Outcome.Prompting outcome -> {
                Navigation navigation = Navigation.of(outcome);
                boolean refused = outcome instanceof Outcome.Retry;
                // After a failed send, the code's own screen is where to ask again.
                ScreenId id = navigation.choose(
                        onlyShows || (outcome instanceof Outcome.Retry retry && !retry.says(MessageId.SEND_FAILED))
                                ? requested
                                : null);
                boolean moved = id != requested;
                Screen screen = new ScreenBuilder(result, texts, moved ? NOTHING : typed, notes)
                        .step(id, navigation, worthShowing(outcome.messages(), moved));
                yield new ScreenResult.Show(
                        id,
                        screen,
                        urls,
                        texts,
                        moved,
                        refused,
                        ceremony(navigation.promptOf(id).orElse(null)));
            }
            case Outcome.AskConsent question ->
                new ScreenResult.Show(
                        ScreenId.CONSENT,
                        new ScreenBuilder(result, texts, NOTHING, notes).consent(question),
                        urls,
                        texts,
                        requested != ScreenId.CONSENT,
                        false,
                        null);
            case Outcome.Redirect toProvider ->
                new ScreenResult.Redirect(toProvider.redirect().url(), List.of());
            case Outcome.Finished finished ->
                new ScreenResult.Redirect(
                        finished.answer().url(), finished.answer().cookies());
            case Outcome.Failed failed -> new ScreenResult.End(LoginError.of(result, failed));
        };
    }

    /** A new screen says by itself that a code was sent, or that the old one was out of date. */
    private static List<Message> worthShowing(List<Message> messages, boolean moved) {
        return messages.stream()
                .filter(message -> !moved
                        || !(SENT.contains(message.id())
                                || message.id() == MessageId.NOT_OFFERED
                                || message.id() == MessageId.INCOMPLETE))
                .toList();
    }

    private static List<Screen.Note> errorInQuery(Parameters query) {
        return query
                .optional("error_description")
                .or(() -> query.optional("error"))
                .map(text -> new Screen.Note("error", Text.shorten(text, 200), "error", null))
                .stream()
                .toList();
    }

    private static @Nullable Map<String, Object> ceremony(@Nullable Prompt prompt) {
        return switch (prompt) {
            case Prompt.Passkey passkey -> Map.of("type", "webauthn.get", "options", WebAuthnJson.options(passkey));
            case Prompt.NewPasskey passkey ->
                Map.of("type", "webauthn.create", "options", WebAuthnJson.options(passkey));
            case null, default -> null;
        };
    }
}
