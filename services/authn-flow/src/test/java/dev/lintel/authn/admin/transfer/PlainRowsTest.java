package dev.lintel.authn.admin.transfer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.authn.admin.transfer.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainRowsTest {
    private static Sample with(String column, String cell, String... fields) {
        return Sample.of("email," + column + "\na@example.com," + cell, fields).is(Source.PLAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "is_active,f,blocked",
        "Enabled,0,blocked",
        "deleted_at,2024-01-02 03:04:05,blocked",
        "IsBanned,yes,blocked",
        "status,Suspended,blocked",
        "locked_until,2300-01-01,blocked",
        "must_change_password,1,password_temporary"
    })
    void aRestrictionIsKept(String column, String cell, String field) {
        with(column, cell).has(0, field, "true");
    }

    @ParameterizedTest
    @CsvSource({"is_active,t", "status,active", "deleted_at,0000-00-00 00:00:00"})
    void theOppositeOfARestrictionBlocksNobody(String column, String cell) {
        with(column, cell).has(0, "blocked", "false");
    }

    @ParameterizedTest
    @CsvSource({
        "mfa_enabled,1",
        "otp_required_for_login,t",
        "two_factor_secret,abc",
        "google2fa_secret,abc",
        "mfa_method,sms",
        "factors,totp"
    })
    void aMarkOfASecondFactorDemandsOne(String column, String cell) {
        with(column, cell).demandsFactor(0);
    }

    @ParameterizedTest
    @CsvSource({
        "status,3,does not say whether",
        "is_active,NULL,true or false",
        "secret,HASH,map it to password_hash",
        "pwd,0f1e2d,map it to password_hash",
        "secret,900150983cd24fb0d6963f7d28e17f72,map it to password_hash",
        "password_sha1,qZk+NkcGgWq6PiVxeFDCbJzQ2J0=,map it to password_hash",
        "phone_factor,true,phone_verified"
    })
    void whatCannotBeKeptFailsTheRowUnlessItIsIgnored(String column, String cell, String message) {
        with(column, cell).fails(0, message);
        with(column, cell, "ignore", column).has(0, "email", "a@example.com");
    }

    @ParameterizedTest
    @CsvSource({
        "picture,/me.png",
        "phone_number,555",
        "username,ada king",
        "created_at,01/02/2024",
        "created_at,2300-01-01",
        "user_metadata,text"
    })
    void anOddOptionalFieldIsLeftOutAndReported(String field, String cell) {
        with(field, cell).has(0, field, "").warns(0, field + " was left out");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1700000000",
                "1700000000000",
                "2023-11-14 22:13:20",
                "2023-11-14 22:13:20 UTC",
                "2023-11-14 23:13:20+01",
                "2023-11-14 17:13:20.0000000 -05:00",
                "2023/11/14 22:13:20"
            })
    void aTimeIsReadAsDatabasesWriteIt(String cell) {
        with("created_at", cell).has(0, "created_at", "2023-11-14T22:13:20Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ada+shop", "o'neil", "ada!", "_ops", "a#$^`~"})
    void auth0sUsernamesArrive(String name) {
        with("username", name).has(0, "username", name);
    }

    @Test
    void nullMarksAreEmptyCellsAndANameIsNotOne() {
        with("username,name,given_name", "NULL,\\N,Null").has(0, "username", "", "name", "", "given_name", "Null");
    }

    @Test
    void aShortRowFailsUnlessOnlyNamesAreMissing() {
        with("name,blocked", "Ada").fails(0, "cut off");
        with("blocked,name", "true").has(0, "blocked", "true");
    }

    @Test
    void aUsernameThatBecomesTheEmailAddressIsNotVerified() {
        Sample.json("{username: 'a@example.com', email_verified: true}")
                .has(0, "email", "a@example.com", "email_verified", "");
    }

    @Test
    void anIdGetsAuth0sPrefixUnlessItIsToBeKept() {
        with("id", "7").has(0, "user_id", "auth0|7");
        with("id", "7", "keep_ids", "true").has(0, "user_id", "7");
    }

    @Test
    void aMappingNamesTheColumnsOfATable() {
        String table = "Login,Secret,Live,Town\na@example.com,HASH,N,Bern";
        Sample.of(
                        table,
                        "mapping",
                        "{\"email\": \"Login\", \"password_hash\": \"Secret\", \"active\": \"Live\", \"user_metadata.town\": \"Town\"}")
                .has(
                        0,
                        "email",
                        "a@example.com",
                        "password_hash",
                        Sample.HASH,
                        "blocked",
                        "true",
                        "user_metadata/town",
                        "Bern");
        assertThatThrownBy(() -> Sample.of(table, "mapping", "{\"email\": \"Login\", \"active\": \"Alive\"}"))
                .hasMessageContaining("Alive");
    }

    @Test
    void anyRowCanNameItsIdentities() {
        Sample.json("{email: 'a@example.com', identities: [{connection: 'corp', subject: 7}]}")
                .hasIdentity(0, "corp", "7");
    }

    @Test
    void aDigestUnderAnotherKindOfNameIsNoPassword() {
        with("reset_password_token", "900150983cd24fb0d6963f7d28e17f72").has(0, "email", "a@example.com");
    }

    @Test
    void entrasPasswordProfileMakesThePasswordTemporary() {
        Sample.json("{mail: 'a@example.com', passwordProfile: {forceChangePasswordNextSignIn: true}}")
                .has(0, "password_temporary", "true");
    }

    @Test
    void anIdentityThatNoConnectionCanServeIsReported() {
        Sample.json("{email: 'a@example.com', identities: [{connection: 'Corp SSO', subject: 7}]}")
                .warns(0, "signs nobody in");
    }
}
