package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Pushed requests, the challenge endpoint, registration and devices. */
record ExtensionRows(Table table, Site home) {
    private static final String DEVICE_GRANT = "urn:ietf:params:oauth:grant-type:device_code";

    void add() {
        table.row("POST /oauth2/par", () -> {
            String uri = home.tab()
                    .http()
                    .formParams(Tab.request(Site.APP))
                    .post("/oauth2/par")
                    .path("request_uri");
            return Table.shows(
                    "/u2/", site -> site.tab().get("/authorize?client_id=app&request_uri=" + Urls.encode(uri)));
        });
        table.row("POST /authorize-challenge", () -> {
            String session = home.form("/authorize-challenge", "client_id", "app", "response_type", "code")
                    .path("auth_session");
            return Table.gets(
                    200,
                    site -> site.form(
                            "/authorize-challenge",
                            "auth_session",
                            session,
                            "username",
                            Site.USER.email(),
                            "password",
                            User.PASSWORD));
        });
        table.row("POST /oidc/register", () -> {
            Stream.of(home, table.other)
                    .forEach(
                            site -> site.admin().patch("/tenants/settings", "{dynamic_clients: {registration: true}}"));
            App app = new App(
                    Site.text(
                            home.tab().postJson("/oidc/register", Map.of("redirect_uris", List.of(App.CALLBACK))),
                            "/client_id"),
                    null);
            return Table.shows("/u2/", site -> site.tab().authorize(app));
        });
        devices();
    }

    private void devices() {
        Stream.of(home, table.other)
                .forEach(site -> site.admin()
                        .create(
                                "/clients",
                                "{client_id: 'tv', app_type: 'native', grant_types: ['%s'], login_ui: 'headless', login_url: 'http://localhost:3000/login'}",
                                DEVICE_GRANT));
        table.row("POST /oauth2/device_authorization", () -> {
            String code = device("device_code");
            return Table.avoids(
                    "invalid_grant",
                    site -> site.form(
                            "/oauth2/token", "client_id", "tv", "grant_type", DEVICE_GRANT, "device_code", code));
        });
        table.exempt("GET /device", "It looks nothing up, and renders the form.");
        table.exempt("GET /device/done", "It looks nothing up, and renders a notice.");
        table.row("POST /device", () -> {
            String code = device("user_code");
            return Table.gets(302, site -> site.form("/device", "user_code", code));
        });
        for (String action : List.of("resolve", "approve", "deny")) {
            table.row("POST /headless/device/" + action, () -> {
                String code = device("user_code");
                Tab browser = home.browser();
                return Table.gets(
                        200,
                        site -> site.tab(browser).postJson("/headless/device/" + action, Map.of("userCode", code)));
            });
        }
    }

    private String device(String member) {
        return home.form("/oauth2/device_authorization", "client_id", "tv").path(member);
    }
}
