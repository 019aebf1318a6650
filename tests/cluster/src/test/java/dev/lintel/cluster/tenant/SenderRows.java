package dev.lintel.cluster.tenant;

import dev.lintel.cluster.support.Admin;

/** {@code /api/v2/senders}. The senders are the default tenant's, so its admin stands in for the home tenant's. */
record SenderRows(Table table, Site home) {
    void add() {
        table.row(
                "POST /api/v2/senders/{}/test",
                () -> Table.gets(
                        200,
                        site -> (site.equals(home) ? Admin.DEFAULT : site.admin())
                                .send("POST", "/senders/email/test", "{}")));
    }
}
