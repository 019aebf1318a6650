package dev.lintel.cluster.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.AuthenticatorApp;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.User;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ImportFormatsTest {
    private static final Admin TENANT = Admin.ofNewTenant();
    private static final String CSV = Import.sample("users.csv");
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static Named<byte[]> saved(String name, String text) {
        return Named.of(name, text.getBytes(UTF_8));
    }

    static Stream<Named<byte[]>> variants() {
        return Stream.of(
                saved("a byte-order mark and CRLF", "\uFEFF" + CSV.replace("\n", "\r\n")),
                Named.of("UTF-16", CSV.getBytes(StandardCharsets.UTF_16)),
                Named.of("UTF-16 without a mark", CSV.getBytes(StandardCharsets.UTF_16LE)),
                saved("semicolons", CSV.replaceAll(",(?! )", ";")),
                saved("tabs", CSV.replaceAll(",(?! )", "\t")),
                saved(
                        "a spreadsheet's case",
                        CSV.replace("email_verified", " Email Verified").replace("true", "TRUE")),
                saved("blank rows", CSV.replace("\n", "\n\n,,,,,\n")),
                saved("a title", "[Draft] Users, by \"email\n\n" + CSV),
                saved(
                        "Auth0's apostrophes",
                        CSV.replace("2,lin@example.com,false,Lin", "'2,'lin@example.com,false,'Lin")));
    }

    private static void assertReadsAsTheSample(byte[] file, String... fields) {
        Sql.run("DELETE FROM authn.account WHERE tenant_id = ?", TENANT.tenantId());
        Import.run(TENANT, file, fields).counts(2, 0, 0);
        assertThat(Import.export(TENANT))
                .map(user -> Stream.of(
                                "/user_id",
                                "/email",
                                "/email_verified",
                                "/name",
                                "/password_hash",
                                "/user_metadata/city")
                        .map(field -> user.at(field).asText())
                        .toList())
                .containsExactly(
                        List.of("auth0|1", "ada@example.com", "true", "Ada, Zoë", Import.BCRYPT, "Zürich"),
                        List.of("auth0|2", "lin@example.com", "false", "Lin", "", "Malmö"));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void aCsvFileGivesTheSameUsersHoweverItWasSaved(byte[] file) {
        assertReadsAsTheSample(file);
    }

    @Test
    void aCodePageMustBeNamed() {
        Admin.assertError(
                Import.upload(TENANT, CSV.getBytes(WINDOWS)), 400, "not UTF-8 at line 2: set the field encoding");
        assertReadsAsTheSample(CSV.getBytes(WINDOWS), "encoding", "windows-1252");
    }

    @Test
    void auth0sExportsKeepIdsPasswordsAndSeeds() {
        Import job = Import.run(Admin.DEFAULT, Import.sample("auth0.ndjson").getBytes(StandardCharsets.UTF_16))
                .counts(3, 0, 0);

        assertThat(job.ignored()).isEqualTo(Map.of("logins_count", 1, "tenant", 1));
        assertThat(App.NATIVE
                        .start()
                        .password("hashes@auth0.example", User.PASSWORD)
                        .tokens()
                        .subject())
                .isEqualTo("auth0|65a000000000000000000001");
        assertThat(Import.user(Admin.DEFAULT, "google-oauth2|1001").jsonPath().getMap("$"))
                .containsEntry("created_at", "2021-03-04T05:06:07Z")
                .containsEntry("app_metadata", Map.of("plan", "gold"));
        Login second = App.NATIVE.start().password("mfa@auth0.example", User.PASSWORD);
        assertThat(second.totp(AuthenticatorApp.code("JBSWY3DPEHPK3PXP", 0))
                        .tokens()
                        .subject())
                .isEqualTo("auth0|1002");
    }

    @Test
    void aKeycloakRealmBringsItsUsersButNoneWithoutTheirSecondFactor() {
        Import job = Import.run(Admin.DEFAULT, Import.sample("keycloak.json")).counts(3, 0, 1);

        assertThat(job.job().<Integer>path("summary.skipped")).isOne();
        assertThat(job.ignored()).isEqualTo(Map.of("the realm's clients", 1));
        assertThat(job.errors().asString())
                .contains("kc-eight-digits", "Row 5 (line 10)", "6 digits")
                .doesNotContain("1234567890");
        Login second = App.NATIVE.start().password("kc-argon2", User.PASSWORD);
        assertThat(second.totp(AuthenticatorApp.code("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", 0))
                        .tokens()
                        .subject())
                .isEqualTo("6f1c1d7e-0000-4000-8000-000000000001");
        App.NATIVE.start().password("pbkdf2@keycloak.example", User.PASSWORD).code();
        assertThat(Admin.DEFAULT.search("/users", "username:kc-disabled").<Boolean>path("[0].blocked"))
                .isTrue();
    }

    @Test
    void aBadRowFailsAloneAndSaysWhy() {
        Import job = Import.run(TENANT, """
                        email,username,blocked,password,name,totp_secret
                        first@example.com,first,,,"Two
                        lines",

                        FIRST@example.com,,,,,
                        other@example.com,first,,,,
                        %s,,,,,
                        a@example.com,,perhaps,,,
                        b@example.com,,,a plain password,,
                        c@example.com,,,,,not-a-seed!
                        d@example.com,,,,,,extra
                        e@example.com,,,,%s,
                        f@example.com,,,,\0,
                        ,,,,Nobody,
                        short@example.com
                        last@example.com,,,,,
                        """.formatted(Import.BCRYPT, "n".repeat(140_000)))
                .counts(3, 0, 10);
        assertThat(job.warnings())
                .singleElement()
                .asString()
                .contains("name was left out: it is too long or is not text");

        assertThat(job.messages())
                .zipSatisfy(
                        List.of(
                                "Row 2 (line 5): email is that of an earlier row",
                                "username is that of an earlier row",
                                "email must be an email address",
                                "blocked must be true or false",
                                "password cannot be imported",
                                "totp_secret must be",
                                "more cells than the header",
                                "larger than 128 KiB",
                                "email is required",
                                "fewer cells than the header"),
                        (message, fault) -> assertThat(message).contains(fault));
        assertThat(job.errors().asString()).doesNotContain("$2b", "plain password", "not-a-seed");
    }

    static Stream<Arguments> spoiled() {
        return Stream.of(
                Arguments.of(saved("empty", ""), "neither JSON nor CSV"),
                Arguments.of(saved("no users", "[]"), "holds no users"),
                Arguments.of(
                        saved("cut short", "[" + "{\"email\": \"a@example.com\"},\n".repeat(600)),
                        "not valid JSON at line 601"),
                Arguments.of(saved("too deep", "{\"a\":".repeat(200)), "too deeply nested"),
                Arguments.of(saved("an open quote", "email\na@example.com\n\"b" + "\n".repeat(1 << 21)), "at line 3"),
                Arguments.of(saved("a column twice", "email,E-mail\na,b"), "two columns for email"),
                Arguments.of(Named.of("gzip", new byte[] {0x1f, (byte) 0x8b, 8, 0}), "unpack it"));
    }

    @ParameterizedTest
    @MethodSource("spoiled")
    void aSpoiledFileIsRefusedWhole(byte[] file, String message) {
        Admin.assertError(Import.upload(TENANT, file), 400, message);

        assertThat(Sql.run("SELECT job_id FROM authn.job_batch WHERE tenant_id = ?", TENANT.tenantId()))
                .isEmpty();
    }
}
