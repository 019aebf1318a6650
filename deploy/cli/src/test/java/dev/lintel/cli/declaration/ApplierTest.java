package dev.lintel.cli.declaration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.api.Internal;
import dev.lintel.api.declaration.Report;
import dev.lintel.api.declaration.Report.Problem;
import dev.lintel.oauth.Json;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ApplierTest {
    private static final String FILE = """
            tenants:
              - id: default
                clients:
                  - client_id: app
                    callbacks:
                      - nonsense
                users:
                  - name: Ada
                    password: s3cret
            """;

    private final StubServer catalog = new StubServer();
    private final StubServer users = new StubServer();
    private final Applier applier = new Applier(catalog.url(), users.url(), users.url(), "credential");

    @AfterEach
    void stop() {
        catalog.close();
        users.close();
    }

    private int apply(String yaml) throws InterruptedException {
        return applier.apply(DeclarationFile.parse("f.yaml", yaml, Map.of()));
    }

    private static StubServer.Reply report(int changed, Problem... problems) {
        return new StubServer.Reply(200, Json.write(new Report(List.of(problems), changed)));
    }

    private void assertOnlyDryRuns() {
        assertThat(Stream.of(catalog, users).flatMap(service -> service.requests().stream()))
                .isNotEmpty()
                .allMatch(request -> request.target().endsWith("?dry_run=true"));
    }

    @Test
    void bothServicesCheckBeforeEitherApplies() throws InterruptedException {
        List<String> calls = new CopyOnWriteArrayList<>();
        List.of(catalog, users)
                .forEach(service -> service.answer(request -> {
                    calls.add(request.target() + " " + request.headers().getFirst(Internal.CREDENTIAL_HEADER));
                    return report(2);
                }));

        assertThat(apply(FILE)).isEqualTo(4);

        assertThat(calls)
                .containsExactly(
                        "/internal/authorize/declaration?dry_run=true credential",
                        "/internal/authn-flow/declaration?dry_run=true credential",
                        "/internal/authorize/declaration?dry_run=false credential",
                        "/internal/authn-flow/declaration?dry_run=false credential");
        assertThat(catalog.requests().getLast().body())
                .contains("\"client_id\":\"app\"")
                .doesNotContain("s3cret");
        assertThat(users.requests().getLast().body()).contains("\"password\":\"s3cret\"");
    }

    @Test
    void theReadersAndBothServicesMistakesComeTogetherAndNothingIsApplied() {
        catalog.answer(request -> report(0, new Problem("/tenants/0/clients/0/callbacks/0", "must be a URL")));
        users.answer(request -> report(
                0,
                new Problem("/tenants/0/users/0/email", "is required"),
                new Problem("/tenants/0/users/0/password", "is required")));

        assertThatThrownBy(() -> apply(FILE.replace("s3cret", "${UNSET}"))).hasMessage("""
                f.yaml:6: tenants[0].clients[0].callbacks[0] must be a URL
                f.yaml:8: tenants[0].users[0].email is required
                f.yaml:9: tenants[0].users[0].password needs the environment variable UNSET, which is not set
                Nothing was applied.""");
        assertOnlyDryRuns();
    }

    @Test
    void aServiceThatIsDownStopsTheOtherFromApplying() {
        catalog.answer(request -> report(0));
        users.close();

        assertThatThrownBy(() -> apply(FILE)).hasMessage("The authn-flow service did not answer. Nothing was applied.");
        assertOnlyDryRuns();
    }

    @Test
    void aFailureAfterTheCatalogWasAppliedSaysSo() {
        catalog.answer(request -> report(1));
        users.answer(request -> request.target().endsWith("true") ? report(0) : new StubServer.Reply(503, "{}"));

        assertThatThrownBy(() -> apply(FILE)).hasMessageContainingAll("authn-flow", "503", "partly applied");
    }
}
