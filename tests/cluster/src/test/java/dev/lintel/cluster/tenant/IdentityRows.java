package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.Lintel;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.Map;

/** Identities at providers, at {@code /me} and in the management API. Both sites have a connection of the same name. */
record IdentityRows(Table table, Site home) {
    private static final String IDENTITIES = "/users/" + Urls.encode(Site.USER_ID) + "/identities";

    void add() {
        table.row("GET /me/identities", () -> Table.shows(link(), site -> me(site, "GET", "", Map.of())));
        table.row("POST /me/identities", () -> {
            home.admin()
                    .create(
                            "/connections",
                            "{name: 'only-at-home', strategy: 'google', options: {client_id: 'app', mode: 'native'}}");
            return Table.gets(202, site -> me(site, "POST", "", Map.of("connection", "only-at-home")));
        });
        table.row("DELETE /me/identities/{}/{}", () -> {
            String path = "/" + home.provider() + "/" + link();
            return Table.changes(this::linked, site -> me(site, "DELETE", path, Map.of()));
        });
        table.row(
                "GET /api/v2/users/{}/identities",
                () -> Table.shows(link(), site -> site.admin().get(IDENTITIES)));
        table.row("POST /api/v2/users/{}/identities", () -> Table.changes(this::linked, site -> link(site, "in-both")));
        table.row("DELETE /api/v2/users/{}/identities/{}/{}", () -> {
            String path = IDENTITIES + "/" + home.provider() + "/" + link();
            return Table.changes(this::linked, site -> site.admin().http().delete(path));
        });
    }

    private Response linked() {
        return home.admin().get(IDENTITIES);
    }

    /** Returns the subject of a new identity at home. */
    private String link() {
        String subject = Lintel.unique("subject-");
        link(home, subject);
        return subject;
    }

    private static Response link(Site site, String subject) {
        return site.admin().create(IDENTITIES, "{provider: '%s', user_id: '%s'}", site.provider(), subject);
    }

    private static Response me(Site site, String method, String path, Map<String, ?> body) {
        return site.bearing(site.signIn("app").access(), method, "/me/identities" + path, body);
    }
}
