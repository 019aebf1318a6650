package dev.lintel.pages;

import dev.lintel.api.catalog.Branding;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.crypto.Secrets;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole HTML page. Its style and script are inline under a nonce, so it needs no second request.
 *
 * @param content HTML from a template
 * @param script empty for none
 * @param scriptType {@code module}, which old browsers skip, or {@code text/javascript}
 * @param framedBy the origins that may frame it
 */
public record Page(
        Appearance appearance, String title, String content, String script, String scriptType, List<String> framedBy) {
    private static final Html LAYOUT = new Html("layout.html");
    private static final String STYLE = Html.resource("lintel.css");

    /**
     * The tenant's name and branding, and the texts in the user's language.
     *
     * @param appUrl leads back to an app; null if not even the tenant is known
     */
    public record Appearance(
            String name,
            Branding branding,
            Texts texts,
            @Nullable String appUrl) {
        public static Appearance of(Tenant tenant, Texts texts) {
            return new Appearance(tenant.name(), tenant.branding(), texts, AppLink.toLastApp(tenant));
        }
    }

    public Page(Appearance appearance, String title, String content) {
        this(appearance, title, content, "", List.of());
    }

    public Page(Appearance appearance, String title, String content, String script, List<String> framedBy) {
        this(appearance, title, content, script, "module", framedBy);
    }

    /** For a script that the page cannot do without, and that every browser must run. */
    public Page withClassicScript(String classic) {
        return new Page(appearance, title, content, classic, "text/javascript", framedBy);
    }

    public Response.ResponseBuilder reply(int status) {
        String nonce = Secrets.randomToken();
        String html = LAYOUT.render(Map.of(
                "language",
                appearance.texts().language(),
                "direction",
                appearance.texts().direction(),
                "name",
                appearance.name(),
                "branding",
                appearance.branding(),
                "title",
                title,
                "nonce",
                nonce,
                "style",
                STYLE + Theme.css(appearance.branding()),
                "content",
                content,
                "script",
                script,
                "scriptType",
                scriptType));
        Response.ResponseBuilder reply = Response.status(status)
                .type("text/html;charset=UTF-8")
                .entity(html)
                .header("Content-Security-Policy", policy(nonce))
                .header("Cache-Control", "no-store")
                // With no-referrer, browsers would send a form's Origin header as null.
                .header("Referrer-Policy", "same-origin")
                .header("X-Content-Type-Options", "nosniff");
        return framedBy.isEmpty() ? reply.header("X-Frame-Options", "DENY") : reply;
    }

    /**
     * The policy has no form-action, because browsers apply it to every redirect after a submit, and those lead to apps
     * and identity providers.
     */
    private String policy(String nonce) {
        return "default-src 'none'; script-src 'nonce-%1$s'; style-src 'nonce-%1$s'; img-src 'self' data: %2$s; font-src 'self' %2$s; connect-src 'self'; base-uri 'none'; frame-ancestors %3$s"
                .formatted(
                        nonce,
                        String.join(" ", appearance.branding().origins()),
                        framedBy.isEmpty() ? "'none'" : String.join(" ", framedBy));
    }
}
