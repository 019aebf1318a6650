package dev.lintel.authn.dialect;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.pages.AppLink;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.Texts;
import dev.lintel.platform.http.TenantRequest;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/**
 * Why a login cannot continue, in the words that its user is shown.
 *
 * @param code a stable name for programs
 * @param returnUrl leads back to the app; null if the app is not known
 */
public record LoginError(
        int status,
        String code,
        Texts texts,
        String title,
        String text,
        @Nullable String returnUrl) {
    public static LoginError of(TenantRequest http, FlowNotAvailable notAvailable) {
        Texts texts = Texts.preferring(
                notAvailable
                        .presentation()
                        .map(LoginRequest.Presentation::language)
                        .orElse(null),
                http.header("Accept-Language"),
                http.tenant().defaultLanguage());
        return switch (notAvailable.reason()) {
            case UNKNOWN -> of(400, "unknown_login", texts, "page.over", null);
            case FOREIGN -> of(403, "other_browser", texts, "page.foreign", null);
            case EXPIRED ->
                of(
                        400,
                        "login_expired",
                        texts,
                        "page.expired",
                        notAvailable.presentation().orElseThrow().wayBack());
        };
    }

    public static LoginError of(FlowResult result, Outcome.Failed failed) {
        Texts texts = result.texts();
        String id = failed.reason().id().wireName();
        return new LoginError(
                400,
                id,
                texts,
                texts.of("page.failed.title"),
                failed.reason().text(texts),
                failed.flow().request().presentation().wayBack());
    }

    private static LoginError of(int status, String code, Texts texts, String key, @Nullable String returnUrl) {
        return new LoginError(status, code, texts, texts.of(key + ".title"), texts.of(key + ".text"), returnUrl);
    }

    /** For a page, which always has a button: a login that is over or is another browser's leads to its app too. */
    public LoginError orToAppOf(Tenant tenant, String flowId) {
        return returnUrl != null
                ? this
                : new LoginError(status, code, texts, title, text, AppLink.toAppOfLogin(tenant, flowId));
    }

    public NoticePage notice() {
        NoticePage notice = new NoticePage(title, text, null, null);
        return returnUrl == null ? notice : notice.backTo(texts, returnUrl);
    }

    public Response page(Tenant tenant) {
        return notice().page(Page.Appearance.of(tenant, texts)).reply(status).build();
    }
}
