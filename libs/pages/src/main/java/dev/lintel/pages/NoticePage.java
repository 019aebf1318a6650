package dev.lintel.pages;

import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.http.ErrorReplies;
import dev.lintel.platform.telemetry.Traces;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A page with one message and one button, so that no notice is a dead end.
 *
 * @param action null for the button that leads back to the app
 */
public record NoticePage(
        String title,
        String text,
        @Nullable String detail,
        @Nullable Action action) {
    private static final Html TEMPLATE = new Html("notice.html");
    private static final String GO_BACK = Html.resource("go-back.js");

    /** The button. It is a link if it has no fields, and otherwise a form that posts them. */
    public record Action(String label, String url, Map<String, String> fields) {}

    /** From the texts {@code <key>.title} and {@code <key>.text}. */
    public static NoticePage of(Texts texts, String key) {
        return new NoticePage(texts.of(key + ".title"), texts.of(key + ".text"), null, null);
    }

    /** The error page for a failure. */
    public static Response failure(Page.Appearance appearance, Throwable failure) {
        OAuthException refusal = ErrorReplies.explain(failure, Traces.id());
        int status = refusal.status() == 401 ? 400 : refusal.status();
        Response.ResponseBuilder reply = of(appearance.texts(), status >= 500 ? "page.unavailable" : "page.refused")
                .detail(refusal.description())
                .page(appearance)
                .reply(status);
        return (status == 503 ? reply.header("Retry-After", ErrorReplies.RETRY_AFTER_SECONDS) : reply).build();
    }

    public NoticePage detail(String technical) {
        return new NoticePage(title, text, technical, action);
    }

    public NoticePage action(String label, String url, Map<String, String> fields) {
        return new NoticePage(title, text, detail, new Action(label, url, fields));
    }

    public NoticePage backTo(Texts texts, String appUrl) {
        return action(texts.of("button.back"), appUrl, Map.of());
    }

    public Page page(Page.Appearance appearance) {
        if (action != null && !action.url().isEmpty()) {
            return new Page(appearance, title, TEMPLATE.render(this));
        }
        String appUrl = appearance.appUrl();
        return appUrl == null
                ? pageWithoutApp(appearance)
                : backTo(appearance.texts(), appUrl).page(appearance);
    }

    /** Where no app is known, the button goes back in the browser's history. */
    public Page pageWithoutApp(Page.Appearance appearance) {
        NoticePage notice = action(appearance.texts().of("button.previous"), "", Map.of());
        return new Page(appearance, title, TEMPLATE.render(notice)).withClassicScript(GO_BACK);
    }
}
