package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Tab;
import java.util.Map;

/** A connection's own callback, and its test. */
record ConnectionRows(Table table, Site home, Provider provider) {
    void add() {
        table.row("GET /login/callback/{}", () -> {
            Tab browser = home.tab();
            String id =
                    Tab.parametersOf(browser.authorize(new App("choice", null))).get("state");
            String there = Tab.location(browser.get("/login/provider?connection=" + home.provider() + "&state=" + id));
            String back =
                    provider.signInAt(there, Map.of()).replace("/callback?", "/callback/" + home.provider() + "?");
            return Table.shows("code=", site -> site.tab(browser).get(back));
        });
        table.exempt("POST /login/callback/{}", "It looks nothing up, and redirects to the same by GET.");
        table.row("POST /api/v2/connections/{}/test", () -> {
            String id = home.admin()
                    .create(
                            "/connections",
                            "{name: '%s', options: {issuer: '%s', client_id: 'x'}}",
                            Lintel.unique("idp-"),
                            provider.issuer)
                    .path("id");
            return Table.gets(200, site -> site.admin().http().post("/connections/" + id + "/test"));
        });
    }
}
