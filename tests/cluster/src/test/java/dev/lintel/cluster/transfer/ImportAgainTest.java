package dev.lintel.cluster.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file meets users who were here before it, or who have changed since its last run. */
class ImportAgainTest {
    private static final Admin ADMIN = Admin.ofNewTenant();

    private static Import upsert(String row, Object... values) {
        return Import.run(ADMIN, Admin.json(row, values), "upsert", "true");
    }

    private static ObjectNode exported(String id) {
        return Import.export(ADMIN).stream()
                .filter(user -> user.path("user_id").asText().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aRemovedEmailAddressOrPhoneNumberStaysRemoved() {
        String row =
                "{user_id: 'gone', username: 'gone', email: 'gone@example.com', email_verified: true, phone_number: '+12025550161', phone_verified: true}";
        upsert(row).counts(1, 0, 0);
        Admin.expect(200, ADMIN.patch("/users/" + Urls.encode("auth0|gone"), "{email: null, phone_number: null}"));

        assertThat(upsert(row).counts(0, 1, 0).ignored())
                .containsOnlyKeys(
                        "email of a user who had one removed",
                        "phone_number of a user who had one removed or replaced");
        assertThat(exported("auth0|gone").toString()).doesNotContain("gone@example.com", "+12025550161");
    }

    @Test
    void aRowWithoutAnIdThatGivesAWayInToAUserWhomNoImportCreatedIsReported() {
        String id = ADMIN.create("/users", "{email: 'owner@example.com', email_verified: true}")
                .path("user_id");

        assertThat(upsert("{email: 'owner@example.com', name: 'Owner'}").warnings())
                .isEmpty();
        assertThat(upsert("{email: 'owner@example.com', password_hash: '%s'}", Import.BCRYPT)
                        .warnings())
                .singleElement()
                .asString()
                .contains("Check that they are one person");
        assertThat(exported(id).hasNonNull("password_hash")).isTrue();
    }

    @Test
    void aRowThatVerifiesAnEmailAddressThatSomeoneTypedHereIsReported() {
        ADMIN.create("/users", "{email: 'typed@example.com', password: '%s'}", User.PASSWORD);

        assertThat(upsert("{email: 'typed@example.com', email_verified: true}").warnings())
                .hasSize(1);
    }

    /** With 500 rows between them, the two are in different batches. */
    @ParameterizedTest
    @CsvSource({"0,false", "500,false", "500,true"})
    void aProvidersRowLeavesTheEmailAddressToARowThatFailed(int between, String dryRun) {
        String id = Lintel.unique("m");
        String file =
                "{user_id: 'auth0|%1$s', email: '%1$s@example.com', email_verified: true, multifactor: ['guardian']%2$s}\n"
                        + "{}\n".repeat(between)
                        + "{user_id: 'github|%1$s', email: '%1$s@example.com', email_verified: true}";

        assertThat(Import.run(ADMIN, Admin.json(file, id, ""), "dry_run", dryRun)
                        .counts(0, 0, between + 2)
                        .messages())
                .anyMatch(message -> message.contains("a row that failed"));
        Import.run(ADMIN, Admin.json(file, id, ", totp_secret: 'JBSWY3DPEHPK3PXP'"))
                .counts(1, 1, between);
    }
}
