package dev.lintel.cluster.tenant;

import static dev.lintel.cluster.tenant.Table.changes;
import static dev.lintel.cluster.tenant.Table.gets;
import static dev.lintel.cluster.tenant.Table.shows;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.OpenApi;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code /api/v2}, with each site's own admin, who has every scope, and the ids of the home tenant. */
record ManagementRows(Table table, Site home) {
    private static final String LOCKED = "locked@example.com";

    private static final String INVITATION =
            "{inviter: {name: 'Lin'}, invitee: {email: 'new@example.com'}, client_id: 'app', send_invitation_email: false}";

    void add() {
        catalog();
        users();
        logins();
        organizations();
        settings();
        tenants();
    }

    private void catalog() {
        resource("/clients", "client_id", () -> "{client_id: '%s'}".formatted(Lintel.unique("c")), "{name: 'Changed'}");
        change("POST /clients/{}/rotate-secret", () -> List.of(make("/clients", "{}", "client_id")), "{}", null);
        resource(
                "/resource-servers",
                "id",
                () -> "{identifier: '%s'}".formatted(Lintel.unique("api")),
                "{name: 'Changed'}");
        resource(
                "/client-grants",
                "id",
                () -> "{client_id: 'service', audience: '%s', scope: []}"
                        .formatted(make(
                                "/resource-servers",
                                "{identifier: '%s', scopes: [{value: 'a'}]}".formatted(Lintel.unique("api")),
                                "identifier")),
                "{scope: ['a']}");
        resource("/connections", "id", this::connection, "{display_name: 'Changed'}");
        Supplier<List<String>> connection = () -> List.of(make("/connections", connection(), "id"));
        read("GET /connections/{}/clients", connection);
        change(
                "PATCH /connections/{}/clients",
                connection,
                "[{client_id: 'choice', status: true}]",
                "/connections/{}/clients");
    }

    /** Each site has a user with this id and email address, and only the one at home is locked. */
    private void userBlocks() {
        Map<String, String> paths =
                new TreeMap<>(Map.of("", "?identifier=" + Urls.encode(LOCKED), "/{}", "/twin%7Clocked"));
        paths.forEach((route, suffix) -> {
            String path = "/user-blocks" + suffix;
            table.row("GET /api/v2/user-blocks" + route, () -> {
                lockAtHome();
                return shows(LOCKED, site -> site.admin().get(path));
            });
            table.row("DELETE /api/v2/user-blocks" + route, () -> {
                lockAtHome();
                return site -> {
                    Admin.expect(204, site.admin().http().delete(path));
                    return !home.admin().get(path).asString().contains(LOCKED);
                };
            });
        });
    }

    private void lockAtHome() {
        Stream.of(home, table.other)
                .filter(site -> site.admin().get("/users/twin%7Clocked").statusCode() == 404)
                .forEach(site -> site.admin().create("/users", "{user_id: 'twin|locked', email: '%s'}", LOCKED));
        String flowId = home.startFlow("app");
        IntStream.range(0, 5).forEach(_ -> home.answer(flowId, LOCKED));
    }

    private void users() {
        resource("/users", "user_id", () -> "{username: '%s'}".formatted(Lintel.unique("u")), "{name: 'Changed'}");
        table.row("GET /api/v2/users-by-email", () -> {
            String id = make("/users", "{email: 'home@example.com'}", "user_id");
            return shows(id, site -> site.admin().get("/users-by-email?email=home%40example.com"));
        });
        table.row(
                "GET /api/v2/users",
                () -> shows(user(), site -> site.admin().search("/users", "username:nobody OR blocked:false")));
        userBlocks();
        Supplier<List<String>> withFactor = () -> {
            String id = user();
            home.addFactor(id);
            return List.of(id, "phone");
        };
        String methods = "/users/{}/authentication-methods";
        read("GET " + methods, withFactor);
        change("DELETE " + methods, withFactor, "{}", methods);
        change("DELETE " + methods + "/{}", withFactor, "{}", methods);
        read("GET /users/{}/organizations", () -> List.of(user()));
    }

    private void logins() {
        String sessions = "/users/" + Urls.encode(Site.USER_ID) + "/sessions";
        table.row(
                "GET /api/v2/users/{}/sessions",
                () -> shows(home.session(), site -> site.admin().get(sessions + "?per_page=100")));
        change("DELETE /users/{}/sessions", () -> List.of(Site.USER_ID, home.session()), "{}", sessions);
        read("GET /sessions/{}", () -> List.of(home.session()));
        change("DELETE /sessions/{}", () -> List.of(home.session()), "{}", "/sessions/{}");
        table.row(
                "GET /api/v2/grants",
                () -> shows(home.grant(), site -> site.admin().get("/grants")));
        change("DELETE /grants/{}", () -> List.of(home.grant()), "{}", "/grants");
        table.row("DELETE /api/v2/grants", () -> {
            home.grant();
            return changes(
                    () -> home.admin().get("/grants"),
                    site -> site.admin().http().delete("/grants?user_id=" + Urls.encode(Site.USER_ID)));
        });
        table.row(
                "GET /api/v2/logs", () -> shows(firstLog(), site -> site.admin().get("/logs?take=100")));
        read("GET /logs/{}", () -> List.of(firstLog()));
    }

    private void organizations() {
        resource("/roles", "id", () -> "{name: '%s'}".formatted(Lintel.unique("r")), "{description: 'Changed'}");
        resource(
                "/organizations",
                "id",
                () -> "{name: '%s'}".formatted(Lintel.unique("co-")),
                "{display_name: 'Changed'}");
        read("GET /organizations/name/{}", () -> List.of(make("/organizations", "{name: 'by-name'}", "name")));

        String members = "/organizations/{}/members";
        String twin = "{members: ['" + Site.USER_ID + "']}";
        read("GET " + members, this::member);
        change("POST " + members, () -> List.of(organization()), twin, members);
        change("DELETE " + members, this::member, twin, members);
        table.row("POST /api/v2" + members, () -> {
            String id = user();
            return gets(
                    204,
                    site -> site.admin()
                            .send(
                                    "POST",
                                    "/organizations/" + organizationAt(site) + "/members",
                                    "{members: ['%s']}",
                                    id));
        });

        String roles = members + "/{}/roles";
        Stream.of(home, table.other)
                .filter(site -> site.admin().get("/users/twin%7Clocked").statusCode() == 404)
                .forEach(site -> site.admin().create("/roles", "{name: 'in-both'}"));
        read("GET " + roles, this::member);
        change("POST " + roles, this::member, "{roles: ['in-both']}", roles);
        change(
                "DELETE " + roles,
                () -> {
                    List<String> ids = member();
                    home.admin().send("POST", fill(roles, ids), "{roles: ['in-both']}");
                    return ids;
                },
                "{roles: ['in-both']}",
                roles);

        String invitations = "/organizations/{}/invitations";
        Supplier<List<String>> invitation = () -> {
            String id = organization();
            return List.of(id, make(fill(invitations, List.of(id)), INVITATION, "id"));
        };
        read("GET " + invitations, invitation);
        change("POST " + invitations, invitation, INVITATION, invitations);
        read("GET " + invitations + "/{}", invitation);
        change("DELETE " + invitations + "/{}", invitation, "{}", invitations);
    }

    private void settings() {
        change("PATCH /branding", List::of, "{colors: {primary: '#111111'}}", "/branding");
        table.row("GET /api/v2/branding", () -> {
            home.admin().patch("/branding", "{colors: {primary: '#222222'}}");
            return shows("#222222", site -> site.admin().get("/branding"));
        });
        change("PATCH /tenants/settings", List::of, "{name: 'Changed'}", "/tenants/settings");
        table.row(
                "GET /api/v2/tenants/settings",
                () -> shows(home.admin().host(), site -> site.admin().get("/tenants/settings")));

        // No token here is signed with these.
        Supplier<List<String>> key = () ->
                List.of(home.admin().get("/keys/signing").<String>path("find { it.alg == 'ES256' && it.current }.kid"));
        table.row(
                "GET /api/v2/keys/signing",
                () -> shows(key.get().getFirst(), site -> site.admin().get("/keys/signing")));
        read("GET /keys/signing/{}", key);
        change("POST /keys/signing/rotate", List::of, "{}", "/keys/signing");
        change("PUT /keys/signing/{}/revoke", key, "{}", "/keys/signing/{}");
    }

    /** These are the default tenant's, so its admin stands in for the home tenant's. */
    private void tenants() {
        String id = Lintel.unique("t");
        String body = "{id: '%s', url: 'http://%s.test'}".formatted(id, id);
        Function<Site, Admin> admin = site -> site.equals(home) ? Admin.DEFAULT : site.admin();
        Supplier<Response> probe = () -> Admin.DEFAULT.get("/tenants/" + id);
        table.row(
                "POST /api/v2/tenants",
                () -> changes(probe, site -> admin.apply(site).send("POST", "/tenants", body)));
        table.row(
                "GET /api/v2/tenants", () -> gets(200, site -> admin.apply(site).get("/tenants")));
        table.row(
                "GET /api/v2/tenants/{}",
                () -> gets(200, site -> admin.apply(site).get("/tenants/" + id)));
        table.row(
                "PATCH /api/v2/tenants/{}",
                () -> changes(probe, site -> admin.apply(site).send("PATCH", "/tenants/" + id, "{name: 'Changed'}")));
        table.row(
                "DELETE /api/v2/tenants/{}",
                () -> changes(probe, site -> admin.apply(site).http().delete("/tenants/" + id)));
    }

    /** The five usual routes. A name that the other tenant has just taken must still be free at home. */
    void resource(String path, String idField, Supplier<String> body, String patch) {
        Supplier<List<String>> made = () -> List.of(make(path, body.get(), idField));
        table.row("POST /api/v2" + path, () -> {
            String sent = body.get();
            return changes(
                    () -> home.admin().get(path + "?per_page=100"),
                    site -> site.admin().send("POST", path, sent));
        });
        table.row(
                "GET /api/v2" + path,
                () -> shows(made.get().getFirst(), site -> site.admin().get(path + "?per_page=100")));
        read("GET " + path + "/{}", made);
        change("PATCH " + path + "/{}", made, patch, path + "/{}");
        change("DELETE " + path + "/{}", made, "{}", path + "/{}");
    }

    /** The ids fill the route's placeholders in order. */
    void read(String route, Supplier<List<String>> ids) {
        table.row(route.replace(" ", " /api/v2"), () -> {
            String path = fill(OpenApi.pathOf(route), ids.get());
            return gets(200, site -> site.admin().get(path));
        });
    }

    /** The probe is the path that shows the change at home. With none, the reply tells. */
    void change(String route, Supplier<List<String>> ids, String body, String probe) {
        table.row(route.replace(" ", " /api/v2"), () -> {
            List<String> values = ids.get();
            Function<Site, Response> call =
                    site -> site.admin().send(OpenApi.methodOf(route), fill(OpenApi.pathOf(route), values), body);
            return probe == null ? gets(200, call) : changes(() -> home.admin().get(fill(probe, values)), call);
        });
    }

    static String fill(String pattern, List<String> ids) {
        return ids.stream().reduce(pattern, (path, id) -> path.replaceFirst("\\{}", Urls.encode(id)));
    }

    String make(String path, String body, String field) {
        return Site.text(home.admin().create(path, body), "/" + field);
    }

    private String connection() {
        return "{name: '%s', strategy: 'google', options: {client_id: 'unused'}}".formatted(Lintel.unique("c"));
    }

    String user() {
        return make("/users", "{username: '%s'}".formatted(Lintel.unique("u")), "user_id");
    }

    private String organization() {
        return organizationAt(home);
    }

    private static String organizationAt(Site site) {
        return Site.text(site.admin().create("/organizations", "{name: '%s'}", Lintel.unique("co-")), "/id");
    }

    private List<String> member() {
        String id = organization();
        home.admin().send("POST", "/organizations/" + id + "/members", "{members: ['%s']}", Site.USER_ID);
        return List.of(id, Site.USER_ID);
    }

    private String firstLog() {
        return Lintel.eventually()
                .until(() -> home.admin().get("/logs?take=1").<String>path("logs[0]?.log_id"), Objects::nonNull);
    }
}
