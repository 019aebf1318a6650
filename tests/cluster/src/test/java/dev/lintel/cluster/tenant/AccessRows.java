package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.oauth.Urls;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Permissions, roles across the tenant, and webhooks. */
record AccessRows(ManagementRows rows, Table table, Site home) {
    private static final String PERMISSION =
            "{permissions: [{resource_server_identifier: 'twin', permission_name: 'a'}]}";
    private static final String ROLE = "{roles: ['twin']}";

    void add(String receiverUrl) {
        Stream.of(home, table.other).forEach(site -> {
            site.admin().create("/resource-servers", "{identifier: 'twin', scopes: [{value: 'a'}]}");
            site.admin().create("/roles", "{name: 'twin'}");
        });
        roles();
        users();
        webhooks(receiverUrl);
    }

    private void roles() {
        String permissions = "/roles/{}/permissions";
        rows.read("GET " + permissions, this::role);
        rows.change("POST " + permissions, this::role, PERMISSION, permissions);
        rows.change("DELETE " + permissions, () -> given(permissions, role(), PERMISSION), PERMISSION, permissions);

        String users = "/roles/{}/users";
        rows.read("GET " + users, this::role);
        rows.change("POST " + users, this::role, "{users: ['" + Site.USER_ID + "']}", users);
        table.row("POST /api/v2" + users, () -> {
            String user = rows.user();
            return Table.gets(
                    204,
                    site -> site.admin()
                            .send("POST", ManagementRows.fill(users, roleAt(site)), "{users: ['%s']}", user));
        });
    }

    private void users() {
        String roles = "/users/{}/roles";
        Supplier<List<String>> user = () -> List.of(rows.user());
        rows.read("GET " + roles, user);
        rows.change("POST " + roles, user, ROLE, roles);
        rows.change("DELETE " + roles, () -> given(roles, user.get(), ROLE), ROLE, roles);

        String twin = "/users/" + Urls.encode(Site.USER_ID);
        table.row("POST /api/v2" + roles, () -> {
            String role = role().getFirst();
            return Table.gets(204, site -> site.admin().send("POST", twin + "/roles", "{roles: ['%s']}", role));
        });
        table.row("GET /api/v2/users/{}/permissions", () -> {
            String role = given("/roles/{}/permissions", role(), PERMISSION).getFirst();
            given(roles, List.of(Site.USER_ID), "{roles: ['" + role + "']}");
            return Table.shows(role, site -> site.admin().get(twin + "/permissions"));
        });
    }

    private void webhooks(String url) {
        rows.resource(
                "/webhooks", "id", () -> "{url: '%s', events: ['job.downloaded']}".formatted(url), "{enabled: false}");

        String id = rows.make("/webhooks", "{url: '%s', events: ['webhook.changed']}".formatted(url), "id");
        Supplier<List<String>> delivery = () -> List.of(
                id,
                Lintel.eventually()
                        .until(
                                () -> home.admin()
                                        .get("/webhooks/" + id + "/deliveries")
                                        .<String>path("[0]?.id"),
                                Objects::nonNull));
        rows.read("GET /webhooks/{}/deliveries", delivery);
        rows.read("GET /webhooks/{}/deliveries/{}", delivery);
        String redeliver = "/webhooks/{}/deliveries/{}/redeliver";
        table.row("POST /api/v2" + redeliver, () -> {
            String path = ManagementRows.fill(redeliver, delivery.get());
            return Table.gets(202, site -> site.admin().send("POST", path, "{}"));
        });
    }

    /** Posts the body at home, and returns the ids. */
    private List<String> given(String route, List<String> ids, String body) {
        Admin.expect(204, home.admin().send("POST", ManagementRows.fill(route, ids), body));
        return ids;
    }

    private List<String> role() {
        return roleAt(home);
    }

    private static List<String> roleAt(Site site) {
        return List.of(Site.text(site.admin().create("/roles", "{name: '%s'}", Lintel.unique("r")), "/id"));
    }
}
