package dev.lintel.cluster.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.MasterKey;
import dev.lintel.local.data.GeneratedSecrets;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the readers give is stored, and its users sign in. */
class ImportSourcesTest {
    private static final Admin ADMIN = Admin.DEFAULT;
    private static final Admin OTHER = Admin.ofNewTenant();

    private static String subjectAt(App app, Provider provider, String subject) {
        return provider.signIn(app.start(), Map.of("sub", subject)).tokens().subject();
    }

    @Test
    void usernamesWithAuth0sSymbolsSignIn() {
        String name = Lintel.unique("_o'neil+shop!");
        Import.run(
                        ADMIN,
                        "id,username,password_hash\n%s,%s,%s".formatted(name, name, Import.BCRYPT),
                        "keep_ids",
                        "true")
                .counts(1, 0, 0);
        assertThat(App.NATIVE.start().password(name, User.PASSWORD).tokens().subject())
                .isEqualTo(name);
    }

    @Test
    void aFirstLoginAtTheConnectionFindsTheImportedUser() {
        try (Provider provider = new Provider()) {
            String id = Lintel.unique("kc");
            Import.run(
                            ADMIN,
                            Admin.json(
                                    "{realm: 'r', users: [{id: '%s', username: '%s', enabled: true, federatedIdentities: [{identityProvider: '%s', userId: 's-1'}]}]}",
                                    id, id, provider.name))
                    .counts(1, 0, 0);
            Import.run(ADMIN, Admin.json("{user_id: 'oidc|%s|s-2'}", provider.name))
                    .counts(1, 0, 0);
            App app = App.withSteps("[[" + provider.connect("mode: native") + "]]");

            assertThat(subjectAt(app, provider, "s-1")).isEqualTo(id);
            assertThat(subjectAt(app, provider, "s-2")).isEqualTo("oidc|" + provider.name + "|s-2");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void auth0sRowsForOneEmailAddressBecomeOneUserInAnyOrder(boolean providerFirst) {
        try (Provider provider = new Provider()) {
            String id = Lintel.unique("a");
            String email = User.unknown().email();
            List<String> rows = Stream.of("oidc|" + provider.name + "|s-1", "auth0|" + id)
                    .map(each -> Admin.json("{user_id: '%s', email: '%s', email_verified: true}", each, email))
                    .toList();
            Import job = Import.run(ADMIN, String.join("\n", providerFirst ? rows : rows.reversed()))
                    .counts(1, 1, 0);
            Import.run(
                            ADMIN,
                            Admin.json(
                                    "{_id: {'$oid': '%s'}, email: '%s', passwordHash: '%s'}", id, email, Import.BCRYPT),
                            "upsert",
                            "true")
                    .counts(0, 1, 0);

            assertThat(job.warnings()).singleElement().asString().contains("joined the user auth0|" + id);
            assertThat(App.NATIVE
                            .start()
                            .password(email, User.PASSWORD)
                            .tokens()
                            .subject())
                    .isEqualTo("auth0|" + id);
            assertThat(subjectAt(App.withSteps("[[" + provider.connect("mode: native") + "]]"), provider, "s-1"))
                    .isEqualTo("auth0|" + id);
        }
    }

    @Test
    void anIdentityJoinsNeitherAnUnverifiedUserNorOneWhoWasHereBefore() {
        Import.run(OTHER, "email,email_verified\nbefore@example.com,true");
        Import job = Import.run(OTHER, Admin.json("""
        {user_id: 'auth0|u', email: 'unverified@example.com'}
        {user_id: 'github|1', email: 'unverified@example.com', email_verified: true}
        {email: 'before@example.com', email_verified: true}
        {user_id: 'github|2', email: 'before@example.com', email_verified: true}"""), "upsert", "true").counts(3, 1, 0);

        assertThat(job.warnings()).hasSize(2).allMatch(warning -> warning.contains("email was left out"));
        assertThat(Import.user(OTHER, "github|2").<String>path("email")).isNull();
    }

    @Test
    void aFileOfHashesDoesNotBringInAUserWhoseSecondFactorFailedTheirRow() {
        Import users = Import.run(
                        OTHER, Admin.json("{user_id: 'auth0|m', email: 'm@example.com', multifactor: ['guardian']}"))
                .counts(0, 0, 1);
        Import hashes = Import.run(
                        OTHER,
                        Admin.json("{_id: {'$oid': 'm'}, email: 'm@example.com', passwordHash: '%s'}", Import.BCRYPT),
                        "upsert",
                        "true")
                .counts(0, 0, 1);

        assertThat(users.messages().getFirst()).contains("multifactor demands a second factor");
        assertThat(users.job().<String>path("notice")).contains("blocked and multifactor");
        assertThat(hashes.messages().getFirst()).contains("import the user first");
    }

    @Test
    void realmRolesBecomeRolesOnlyWithTheirScopes() {
        String id = Lintel.unique("kc");
        String realm =
                "{realm: 'r', users: [{id: '%1$s', username: '%1$s', enabled: true, realmRoles: ['role-%1$s']}]}";
        Import.run(ADMIN, Admin.json(realm, id)).counts(1, 0, 0);
        Import limited = Import.run(
                        Import.adminWith("create:users read:users create:roles"), Admin.json(realm, id + "x"))
                .counts(1, 0, 0);

        assertThat(ADMIN.get("/users/" + id + "/roles").<List<String>>path("name"))
                .containsExactly("role-" + id);
        assertThat(ADMIN.get("/users/" + id + "x/roles").<List<String>>path("name"))
                .isEmpty();
        assertThat(limited.warnings().getFirst()).contains("roles was left out", "update:users");
    }

    @Test
    void theSummaryCountsWhoArrivesWithLess() {
        String email = User.unknown().email();
        Import job = Import.run(
                        ADMIN,
                        """
        Login,Secret,Live,picture,status
        %1$s,%2$s,1,/me.png,
        off.%1$s,%2$s,0,,3
        none.%1$s,,1,,
        """.formatted(email, Import.BCRYPT),
                        "mapping",
                        Admin.json("{email: 'Login', password_hash: 'Secret', active: 'Live'}"),
                        "ignore",
                        "status")
                .counts(3, 0, 0);

        assertThat(job.summary())
                .containsAllEntriesOf(Map.of("format", "plain", "blocked", 1, "without_password", 1, "lost_fields", 2));
        assertThat(job.ignored()).isEqualTo(Map.of("picture", 1, "status", 1));
        App.NATIVE.start().password(email, User.PASSWORD).code();
        assertThat(App.NATIVE
                        .start()
                        .password("off." + email, User.PASSWORD)
                        .reply()
                        .asString())
                .doesNotContain("SUCCESS_COMPLETED");
        assertThat(ADMIN.search("/users", "email:off." + email).<Boolean>path("[0].blocked"))
                .isTrue();
    }

    @Test
    void aDryRunStoresNothingAndReportsWhatTheRealRunDoes() {
        Admin admin = Admin.ofNewTenant();
        Import.run(admin, "email\nuser2@example.com");
        // The last two rows clash with one in the first batch of 500.
        String row = "{user_id: '%s', email: 'user%s@example.com', email_verified: true}\n";
        String file = IntStream.rangeClosed(1, 501)
                        .mapToObj(at -> Admin.json(row, "auth0|" + at, at))
                        .collect(Collectors.joining())
                + Admin.json(row, "auth0|again", 1)
                + Admin.json(row, "github|1", 1);
        Import dry = Import.run(admin, file, "dry_run", "true").counts(500, 1, 2);
        assertThat(Import.export(admin)).hasSize(1);
        Import real = Import.run(admin, file);

        assertThat(dry.job().<Boolean>path("dry_run")).isTrue();
        assertThat(dry.summary()).isEqualTo(real.summary());
        assertThat(dry.messages()).isEqualTo(real.messages());
        assertThat(dry.warnings()).isEqualTo(real.warnings()).hasSize(1);
        assertThat(Import.export(admin)).hasSize(501);
    }

    @Test
    void aJobThatWasStagedInFormatVersion1Finishes() throws IOException {
        String id = Lintel.unique("job_");
        String entries = Json.write(List.of(
                Map.of("line", 2, "kind", "FIELDS", "text", Admin.json("{id: 'old', email: 'old@example.com'}")),
                Map.of("line", 3, "kind", "KEYCLOAK", "text", Admin.json("{id: 'old-kc', username: 'old'}")),
                Map.of("line", 4, "kind", "UNREADABLE", "text", "the row is larger than 128 KiB")));
        MasterKey key = new MasterKey(
                GeneratedSecrets.read(Lintel.CLUSTER.logs().getParent()).masterKey());
        Sql.run(
                """
        WITH job AS (
            INSERT INTO authn.job (tenant_id, id, type, status, total) VALUES (?, ?, 'users_import', 'pending', 3) RETURNING *)
        INSERT INTO authn.job_batch SELECT tenant_id, id, 1, ? FROM job""",
                OTHER.tenantId(),
                id,
                key.encrypt(entries.getBytes(UTF_8), "import " + OTHER.tenantId() + " " + id + " 1"));

        assertThat(Import.await(OTHER, id).counts(2, 0, 1).messages().getFirst())
                .startsWith("Row 3 (line 4)");
        assertThat(Import.user(OTHER, "auth0|old").<String>path("email")).isEqualTo("old@example.com");
        assertThat(Import.user(OTHER, "old-kc").<Boolean>path("blocked")).isTrue();
    }

    @Test
    void aNationalNumberIsReadInTheTenantsCountry() {
        String file = "id,email,phone\nnational,national@example.com,020 7946 0018";
        assertThat(Import.run(OTHER, file, "dry_run", "true").warnings().getFirst())
                .contains("phone_number was left out");
        OTHER.patch("/tenants/settings", "{default_country: 'GB'}");
        Import.run(OTHER, file).counts(1, 0, 0);

        assertThat(Import.user(OTHER, "auth0|national").<String>path("phone_number"))
                .isEqualTo("+442079460018");
    }
}
