package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.Lintel;
import java.util.List;

/** The lists that Auth0's Deploy CLI reads for each organization. */
record OrganizationRows(Table table, Site home) {
    void add() {
        for (String list : List.of("connections", "client-grants")) {
            table.row("GET /api/v2/organizations/{}/" + list, () -> {
                String id =
                        Site.text(home.admin().create("/organizations", "{name: '%s'}", Lintel.unique("co-")), "/id");
                return Table.gets(200, site -> site.admin().http().get("/organizations/" + id + "/" + list));
            });
        }
    }
}
