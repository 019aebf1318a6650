package dev.lintel.cluster.tenant;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import io.restassured.response.Response;
import java.util.List;

/** {@code /api/v2/jobs} */
record JobRows(Table table, Site home) {
    void add() {
        table.row("POST /api/v2/jobs/users-imports", () -> {
            String name = Lintel.unique("imported");
            return Table.changes(() -> home.admin().search("/users", "username:" + name), site -> imported(site, name));
        });
        table.exempt("POST /api/v2/jobs/users-exports", "It takes only a token; the download reads the users.");
        for (String suffix : List.of("", "/errors", "/warnings")) {
            table.row("GET /api/v2/jobs/{}" + suffix, () -> {
                String id = imported(home, Lintel.unique("imported")).path("id");
                return Table.gets(200, site -> site.admin().get("/jobs/" + id + suffix));
            });
        }
        table.row("GET /api/v2/jobs/{}/users", () -> {
            String id = home.admin().create("/jobs/users-exports", "{}").path("id");
            return Table.gets(200, site -> site.admin().get("/jobs/" + id + "/users"));
        });
    }

    private static Response imported(Site site, String username) {
        String id = site.admin()
                .http()
                .multiPart(
                        "users",
                        "users",
                        Admin.json("[{username: '%s'}]", username).getBytes(UTF_8))
                .post("/jobs/users-imports")
                .path("id");
        return Lintel.eventually()
                .until(() -> site.admin().get("/jobs/" + id), job -> "completed".equals(job.path("status")));
    }
}
