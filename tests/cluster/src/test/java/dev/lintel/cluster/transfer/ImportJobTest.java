package dev.lintel.cluster.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.local.server.ServerAccess;
import dev.lintel.oauth.Json;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class ImportJobTest {
    private static final Admin ADMIN = Admin.DEFAULT;
    /** Of the password "abc": the first test vector of FIPS 180. */
    private static final String SHA1 = "{SHA}qZk+NkcGgWq6PiVxeFDCbJzQ2J0=";

    /** Cuts off the batch that waits for this connection, as a crash would, and keeps its job from being claimed. */
    private static final String CRASH = """
            SELECT id FROM authn.job WHERE id = ? AND (
                SELECT bool_or(pg_terminate_backend(pid)) FROM pg_locks
                WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))) FOR UPDATE""";

    private static Import upsert(String row, Object... values) {
        return Import.run(ADMIN, Admin.json(row, values), "upsert", "true");
    }

    private static String exported(Admin admin, String id) {
        return Import.export(admin).stream()
                .filter(user -> user.path("user_id").asText().equals(id))
                .map(Json::write)
                .collect(Collectors.joining());
    }

    @Test
    void aFileRunAgainChangesNothing() {
        String file = Admin.json("[{email: '%s'}]", User.unknown().email());
        Import first = Import.run(ADMIN, file, "connection_id", "con_1", "external_id", "move-1")
                .counts(1, 0, 0);

        assertThat(first.job().jsonPath().getMap("$"))
                .containsAllEntriesOf(Map.of(
                        "type",
                        "users_import",
                        "connection_id",
                        "con_1",
                        "external_id",
                        "move-1",
                        "percentage_done",
                        100));
        assertThat(first.messages()).isEmpty();
        assertThat(Import.run(ADMIN, file).counts(0, 0, 1).errors().<String>path("[0].errors[0].code"))
                .isEqualTo("DUPLICATED_USER");
        Lintel.eventually().until(() -> Sql.auditOf(first.id()).equals(List.of("dev.lintel.job.ended")));
    }

    @Test
    void upsertReplacesOnlyAPasswordThatWasNeverUsed() {
        String email = User.unknown().email();
        String row = "{email: '%s', password_hash: '%s'}";
        upsert(row, email, SHA1).counts(1, 0, 0);
        upsert(row, email, Import.BCRYPT).counts(0, 1, 0);
        App.NATIVE.start().password(email, User.PASSWORD).code();

        assertThat(upsert(row, email, SHA1).counts(0, 1, 0).ignored())
                .containsKey("password of a user who has used or set one");

        App.NATIVE
                .start()
                .password(email, "abc")
                .refusedWith("msg_invalid_un_pw")
                .password(email, User.PASSWORD)
                .code();
    }

    @Test
    void upsertMergesAndBlocksButUndoesNothing() {
        User user = User.withTotp();
        ADMIN.patch("/users/" + user.id(), "{name: 'Kept', user_metadata: {a: 1}}");
        ADMIN.delete("/users/" + user.id() + "/authentication-methods/totp");
        Tokens before = App.NATIVE.signIn(user);

        upsert(
                "{email: '%s', blocked: true, user_metadata: {b: 2}, totp_secret: '%s'}",
                user.email(), user.totpSecret());
        upsert("{email: '%s', blocked: false, username: 'renamed'}", user.email())
                .counts(0, 1, 0);

        assertThat(Import.user(ADMIN, user.id()).jsonPath().getMap("$"))
                .containsAllEntriesOf(Map.of(
                        "name",
                        "Kept",
                        "blocked",
                        true,
                        "email_verified",
                        true,
                        "username",
                        user.username(),
                        "user_metadata",
                        Map.of("a", 1, "b", 2)));
        ADMIN.patch("/users/" + user.id(), "{blocked: false}");
        Tokens.assertInvalidGrant(App.NATIVE.refresh(before.refresh()));
        App.NATIVE.signIn(user);
    }

    @Test
    void aRowCannotTakeAnotherUsersAddressOrName() {
        Import job = upsert("[{user_id: 'x', email: 'ada@example.com'}, {email: 'x@example.com', username: 'ada'}]");

        assertThat(job.counts(0, 0, 2).errors().<List<String>>path("errors.code.flatten()"))
                .containsOnly("CONFLICT");
    }

    @Test
    void anExportImportsBackWholeThroughAnotherTenant() {
        User user = User.create();
        SoftwareAuthenticator passkey = new SoftwareAuthenticator();
        Login codes = passkey.register(App.NATIVE.start("enroll", "passkey").password(user));
        String recoveryCode = codes.data("recoveryCodes").split(" ", 2)[0];
        codes.saveRecoveryCodes().code();
        user.declare("totp_secret: " + user.totpSecret());
        String id = user.id();
        Lintel.declare("organizations: [{name: %s, members: [{email: %s, roles: [admin]}]}]"
                .formatted(Lintel.unique("org"), user.email()));
        Sql.run(
                "INSERT INTO authn.identity (tenant_id, issuer, subject, user_id, connection, email) VALUES ('default', 'https://no-email.example', ?, ?, 'other', '')",
                id,
                id);
        ADMIN.patch("/users/" + id, "{name: 'Zoë', user_metadata: {tags: [1, 2]}, app_metadata: {plan: 'gold'}}");
        Sql.run("INSERT INTO authn.identity VALUES ('default', 'https://id.example', ?, ?, 'partner')", id, id);
        Sql.run("UPDATE authn.identity SET email = '' WHERE user_id = ?", id);
        String role =
                ADMIN.create("/roles", "{name: '%s'}", Lintel.unique("moved")).path("id");
        Admin.expect(204, ADMIN.send("POST", "/users/" + id + "/roles", "{roles: ['%s']}", role));
        String original = exported(ADMIN, id);
        Admin other = Admin.ofNewTenant();

        assertThat(Import.run(other, original).counts(1, 0, 0).ignored()).isEmpty();

        String copy = exported(other, id);
        assertThat(copy)
                .isEqualTo(original)
                .contains("Zoë", "gold", "\"roles\":[\"moved", "https://id.example", "[\"admin\"]");
        ADMIN.delete("/users/" + id);
        Import.run(ADMIN, copy).counts(1, 0, 0);
        assertThat(App.MFA.start().password(user).totp(user.totp()).tokens().subject())
                .isEqualTo(id);
        App.MFA
                .start()
                .password(user)
                .answer(Login.BACKUP, "BackupCode", recoveryCode)
                .code();
        passkey.signIn(App.CHOICE.start().answer(Login.PASSKEY)).code();

        Import.run(ADMIN, copy, "upsert", "true").counts(0, 1, 0);
        App.MFA
                .start()
                .password(user)
                .answer(Login.BACKUP, "BackupCode", recoveryCode)
                .refusedWith("msg_invalid_code");
    }

    @Test
    void aJobThatCannotGoOnFails() {
        String id = Lintel.unique("job_");
        Sql.run(
                "INSERT INTO authn.job (tenant_id, id, type, status, total, attempts) VALUES ('default', ?, 'users_import', 'pending', 1, 4)",
                id);

        Lintel.eventually().until(() -> ADMIN.get("/jobs/" + id).path("status").equals("failed"));
    }

    @Test
    void aJobGoesOnAfterTheServiceWasStopped() throws Exception {
        Admin admin = Admin.ofNewTenant();
        String file = IntStream.rangeClosed(1, 1200)
                .mapToObj(row -> "user%s@example.com".formatted(row == 1200 ? 1 : row))
                .collect(Collectors.joining("\n", "email\n", ""));
        ServerAccess servers = Lintel.CLUSTER.servers();
        String id;
        // A lock on one user holds the job in its second batch.
        try (Connection obstacle =
                        DriverManager.getConnection(servers.jdbcUrl(), servers.dbUser(), servers.dbPassword());
                Statement statement = obstacle.createStatement();
                PreparedStatement crash = obstacle.prepareStatement(CRASH)) {
            Import.run(admin, "email\nuser700@example.com");
            obstacle.setAutoCommit(false);
            statement.execute("SELECT FROM authn.account WHERE tenant_id = '" + admin.tenantId() + "' FOR UPDATE");
            id = Import.upload(admin, file.getBytes(UTF_8), "upsert", "true").path("id");
            Lintel.eventually()
                    .until(() ->
                            admin.get("/jobs/" + id).path("percentage_done").equals(41));

            crash.setString(1, id);
            Lintel.eventually().until(() -> crash.executeQuery().next());

            Lintel.whileDown("authn-flow", () -> {
                assertThat(Sql.run("SELECT encode(entries, 'escape') FROM authn.job_batch WHERE job_id = ?", id))
                        .hasSize(2)
                        .noneMatch(batch -> batch.contains("example.com"));
                assertThatCode(obstacle::rollback).doesNotThrowAnyException();
            });
        }

        assertThat(Import.await(admin, id).counts(1198, 1, 1).messages())
                .containsExactly("Row 1200 (line 1201): email is that of an earlier row's user.");
        assertThat(Import.export(admin)).hasSize(1199);
    }
}
