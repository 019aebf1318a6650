package dev.lintel.cluster.tenant;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.OpenApi;
import dev.lintel.cluster.support.Provider;
import io.restassured.response.Response;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Nothing of one tenant works in another. Each request is then sent at home, to show that nothing else refused it. */
class IsolationTest {
    private static final Provider PROVIDER = new Provider();
    private static final MockServer RECEIVER = new MockServer(_ -> new MockServer.Reply(200, ""));
    private static final Site HOME = Site.create(PROVIDER);
    private static final Site OTHER = Site.create(PROVIDER);
    private static final Table TABLE = table();

    private static Table table() {
        Table table = new Table(HOME, OTHER);
        new TokenRows(table, HOME).add();
        new FlowRows(table, HOME, PROVIDER).add();
        new ExtensionRows(table, HOME).add();
        new IdentityRows(table, HOME).add();
        new AccountRows(table, HOME).add();
        new JobRows(table, HOME).add();
        new ConnectionRows(table, HOME, PROVIDER).add();
        new OrganizationRows(table, HOME).add();
        new SenderRows(table, HOME).add();
        new MigrationHookRows(table, HOME).add();
        // Last, since these make the user a member of organizations, which changes their logins.
        ManagementRows management = new ManagementRows(table, HOME);
        management.add();
        new AccessRows(management, table, HOME).add(RECEIVER.url());
        return table;
    }

    @AfterAll
    static void stop() {
        PROVIDER.close();
        RECEIVER.close();
    }

    @Test
    void everyRouteHasARowOrAReason() {
        assertThat(Stream.concat(TABLE.rows.stream().map(Table.Row::route).distinct(), TABLE.reasons.keySet().stream()))
                .containsExactlyInAnyOrderElementsOf(OpenApi.operations().keySet());
    }

    @TestFactory
    Stream<DynamicTest> whatIsOneTenantsWorksOnlyThere() {
        return Stream.concat(
                bearerTokens(),
                TABLE.rows.stream()
                        .map(row -> DynamicTest.dynamicTest(row.route(), () -> {
                            Table.Attempt attempt = row.setUp().get();
                            assertThat(attempt.worksAt(OTHER))
                                    .as("%s works in another tenant", row.route())
                                    .isFalse();
                            assertThat(attempt.worksAt(HOME))
                                    .as("%s works at home", row.route())
                                    .isTrue();
                        })));
    }

    /** These need no rows: the document says which routes take which token. */
    private static Stream<DynamicTest> bearerTokens() {
        Map<String, String> tokens = Map.of(
                "user", HOME.signIn("app").access(), "management", HOME.admin().token());
        Admin.expect(200, HOME.bearing(tokens.get("user"), "GET", "/me", Map.of()));
        return OpenApi.operations().entrySet().stream()
                .flatMap(operation -> tokens.keySet().stream()
                        .filter(scheme -> operation.getValue().path("security").findValue(scheme) != null)
                        .map(scheme -> DynamicTest.dynamicTest(operation.getKey() + " with a foreign token", () -> {
                            Response reply = OTHER.bearing(
                                    tokens.get(scheme),
                                    OpenApi.methodOf(operation.getKey()),
                                    OpenApi.pathOf(operation.getKey()).replace("{}", "x"),
                                    Map.of());
                            assertThat(reply.header("WWW-Authenticate"))
                                    .as(operation.getKey())
                                    .contains("invalid_token");
                        })));
    }
}
