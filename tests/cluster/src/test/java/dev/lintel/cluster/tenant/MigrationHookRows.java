package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import io.restassured.response.Response;

/** {@code /api/v2/migration-hook}. No user of these tenants awaits a password, so the URL is never called. */
record MigrationHookRows(Table table, Site home) {
    private static final String PATH = "/migration-hook";

    void add() {
        table.row(
                "GET /api/v2" + PATH,
                () -> Table.shows(setAtHome(), site -> site.admin().get(PATH)));
        table.row("PUT /api/v2" + PATH, () -> {
            setAtHome();
            return Table.changes(() -> home.admin().get(PATH), site -> put(site, newUrl()));
        });
        table.row("DELETE /api/v2" + PATH, () -> {
            setAtHome();
            return Table.changes(
                    () -> home.admin().get(PATH), site -> site.admin().http().delete(PATH));
        });
    }

    private String setAtHome() {
        String url = newUrl();
        Admin.expect(200, put(home, url));
        return url;
    }

    private static String newUrl() {
        return "https://old.example/" + Lintel.unique("hook");
    }

    private static Response put(Site site, String url) {
        return site.admin().send("PUT", PATH, "{url: '%s', secret: 'whsec_%s'}", url, "A".repeat(32));
    }
}
