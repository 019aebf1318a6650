package dev.lintel.authn.dialect.screens;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.authn.engine.EmailUndoLinks;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.NoticePage;
import dev.lintel.pages.Page;
import dev.lintel.pages.Texts;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** The page that undoes a change of email address. Mail scanners follow links, so a GET only shows its button. */
@Singleton
final class EmailUndoPage {
    private final EmailUndoLinks links;

    EmailUndoPage(EmailUndoLinks links) {
        this.links = links;
    }

    Uni<Response> serve(TenantRequest http) {
        Parameters sent = http.isPost() ? http.parameters() : http.query();
        String token = sent.required("token");
        Texts texts = Texts.preferring(
                sent.optional("ui_locales").orElse(null),
                http.header("Accept-Language"),
                http.tenant().defaultLanguage());
        return http.isPost() ? undo(http.tenant(), texts, token) : ask(http.tenant(), texts, token);
    }

    private Uni<Response> ask(Tenant tenant, Texts texts, String token) {
        return links.emailOf(tenant.id(), token)
                .map(found -> found.map(email -> notice(texts, "page.undo", Map.of("email", email))
                                .action(
                                        texts.of("notice.undo.button"),
                                        tenant.url() + ScreenUrls.BASE + "/" + EmailUndoLinks.PAGE,
                                        Map.of("token", token, "ui_locales", texts.language()))
                                .page(Page.Appearance.of(tenant, texts))
                                .reply(200)
                                .build())
                        .orElseGet(() -> result(tenant, texts, 400, "page.staleUndo")));
    }

    private Uni<Response> undo(Tenant tenant, Texts texts, String token) {
        return links.use(tenant.id(), token).map(result -> switch (result) {
            case UNDONE -> result(tenant, texts, 200, "page.undone");
            case INVALID -> result(tenant, texts, 400, "page.staleUndo");
            case EMAIL_TAKEN -> result(tenant, texts, 409, "page.undoTaken");
        });
    }

    private static Response result(Tenant tenant, Texts texts, int status, String key) {
        return notice(texts, key, Map.of("tenant", tenant.name()))
                .page(Page.Appearance.of(tenant, texts))
                .reply(status)
                .build();
    }

    private static NoticePage notice(Texts texts, String key, Map<String, String> values) {
        return new NoticePage(texts.of(key + ".title"), texts.of(key + ".text", values), null, null);
    }
}
