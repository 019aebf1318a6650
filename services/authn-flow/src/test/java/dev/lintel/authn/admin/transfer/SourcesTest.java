package dev.lintel.authn.admin.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Source;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample has the shape of its vendor's export. */
class SourcesTest {
    private static final String SIGNER_KEY = "A".repeat(86) + "==";

    @Test
    void auth0sConnectionsBecomeIdentitiesAndComeAfterItsOwnUsers() {
        Sample.json("""
        {user_id: 'github|77', email: 'a@example.com'}
        {user_id: 'oidc|corp|s-1', email: 'b@example.com', identities: [{provider: 'oidc', connection: 'corp', user_id: 'corp|s-1'}]}
        {user_id: 'auth0|1', email: 'c@example.com', multifactor: ['guardian']}""")
                .is(Source.AUTH0)
                .has(0, "user_id", "auth0|1", "lintel", "")
                .demandsFactor(0)
                .hasIdentity(1, "github", "77")
                .hasIdentity(2, "corp", "s-1");
    }

    @Test
    void auth0sCsvHasTypedAndNestedMetadata() {
        Sample sample = Sample.of("""
        user_id,email,user_metadata.home.town,app_metadata.paid,app_metadata.zip,multifactor[0]
        "'auth0|1","'a@example.com","'Bern",false,"'3000","'guardian"
        """).is(Source.AUTH0);
        sample.has(
                        0,
                        "user_metadata",
                        "{\"home\":{\"town\":\"Bern\"}}",
                        "app_metadata",
                        "{\"paid\":false,\"zip\":\"3000\"}")
                .demandsFactor(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"_id", "_ID"})
    void auth0sHashesKeepTheIdOfTheirUser(String id) {
        Sample.json("{%s: {'$oid': 'ab12'}, email: 'a@example.com', passwordHash: 'HASH', _tmp_is_unique: true}"
                        .formatted(id))
                .is(Source.AUTH0)
                .has(0, "user_id", "auth0|ab12", "password_hash", Sample.HASH);
    }

    @Test
    void keycloaksRestrictionsAreKeptWithoutARealmAroundThem() {
        Sample.json("""
        [{id: 'k1', username: 'off', enabled: false, credentials: []},
         {username: 'new', enabled: true, requiredActions: ['UPDATE_PASSWORD', 'CONFIGURE_TOTP']},
         {username: 'codes', enabled: true, credentials: [{type: 'recovery-authn-codes'}]},
         {username: 'key', enabled: true, credentials: [{type: 'webauthn'}]},
         {username: 'clear', enabled: true, credentials: [{type: 'password', value: 'SEED'}]}]""")
                .is(Source.KEYCLOAK)
                .has(0, "user_id", "k1", "blocked", "true")
                .has(1, "blocked", "false", "password_temporary", "true")
                .demandsFactor(1)
                .demandsFactor(2)
                .fails(3, "webauthn")
                .fails(4, "plain text");
    }

    @Test
    void aRealmBringsRolesGroupsAndIdentitiesAndReportsTheRest() {
        Sample realm = Sample.json("""
        {realm: 'r', clients: [{clientId: 'web'}], users: [{username: 'ada', enabled: true, firstName: 'Ada', lastName: 'King',
         realmRoles: ['offline_access', 'default-roles-r', 'editor'], groups: ['/staff'],
         federatedIdentities: [{identityProvider: 'corp', userId: 's-1'}]}]}""");
        realm.has(0, "name", "Ada King", "lintel/roles", "[\"editor\"]", "app_metadata/groups/0", "/staff")
                .hasIdentity(0, "corp", "s-1");
        assertThat(realm.ignored()).isEqualTo(Map.of("the realm's clients", 1));
        assertThatThrownBy(() -> Sample.json("{realm: 'r', clients: []}")).hasMessageContaining("<realm>-users-N.json");
    }

    @Test
    void firebasesHashNeedsTheProjectsKey() {
        String file = """
        {users: [{localId: 'F1', email: 'a@example.com', displayName: 'Ada', passwordHash: '%s', salt: 'c2FsdHNhbHQ=',
          createdAt: '1700000000000', providerUserInfo: [{providerId: 'google.com', rawId: '9'}]},
         {localId: 'F2', email: 'b@example.com', disabled: true, mfaInfo: [{phoneInfo: '+12025550101'}]},
         {localId: 'F3', email: 'c@example.com', mfaInfo: [{totpInfo: {}}]}]}""".formatted(SIGNER_KEY);
        Sample.json(file)
                .is(Source.FIREBASE)
                .has(
                        0,
                        "user_id",
                        "F1",
                        "name",
                        "Ada",
                        "blocked",
                        "",
                        "password_hash",
                        "",
                        "created_at",
                        "2023-11-14T22:13:20Z")
                .warns(0, "firebase_signer_key")
                .hasIdentity(0, "google.com", "9")
                .has(1, "blocked", "true", "phone_factor", "true")
                .demandsFactor(2);
        assertThat(Sample.json(file, "firebase_signer_key", SIGNER_KEY)
                        .draft(0)
                        .fields()
                        .path("password_hash")
                        .asText())
                .startsWith("$firebase-scrypt$ln=14,r=8$c2FsdHNhbHQ=$Bw==$");
    }

    @Test
    void firebasesCsvHasNoHeaderAndEndsEachLineWithAComma() {
        Sample.of("F1,a@example.com,true,,,\"King, Ada\",,9" + ",".repeat(16)
                        + "1700000000000,,+12025550101,true,\"{\"\"plan\"\":1}\",\n")
                .is(Source.FIREBASE)
                .has(
                        0,
                        "user_id",
                        "F1",
                        "name",
                        "King, Ada",
                        "phone_number",
                        "+12025550101",
                        "blocked",
                        "true",
                        "app_metadata/plan",
                        "1")
                .hasIdentity(0, "google.com", "9");
    }

    @Test
    void supabasesTableHasTimesForFlags() {
        Sample.of("""
        id,email,encrypted_password,email_confirmed_at,phone,banned_until,deleted_at
        s1,a@example.com,HASH,2024-01-02 03:04:05.6+00,12025550101,2020-01-01 00:00:00+00,
        s2,b@example.com,HASH,,,2300-01-01 00:00:00+00,
        s3,c@example.com,HASH,,,,2024-01-02 03:04:05+00
        s4,d@example.com,"$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,sk=%1$s$c2FsdHNhbHQ=$%1$s",,,,
        """.formatted(SIGNER_KEY))
                .is(Source.SUPABASE)
                .has(0, "user_id", "s1", "email_verified", "true", "phone_number", "+12025550101", "blocked", "")
                .has(1, "blocked", "true")
                .has(2, "blocked", "true")
                .has(
                        3,
                        "password_hash",
                        new ReadOptions.FirebaseHashing(SIGNER_KEY, "Bw==", 8, 14).hash("c2FsdHNhbHQ=", SIGNER_KEY));
    }

    @Test
    void supabasesFactorsComeAlongOrAreDemanded() {
        Sample.json("""
        {users: [{id: 's1', aud: 'authenticated', email: 'a@example.com', is_anonymous: false, user_metadata: {name: 'Ada'},
          factors: [{factor_type: 'totp', status: 'verified'}], identities: [{provider: 'github', identity_data: {sub: '7'}}]},
         {id: 's2', email: 'b@example.com', factors: [{factor_type: 'totp', status: 'verified', secret: 'SEED'}]}]}""")
                .is(Source.SUPABASE)
                .has(0, "user_id", "s1", "name", "Ada")
                .demandsFactor(0)
                .hasIdentity(0, "github", "7")
                .has(1, "totp_secret", Sample.SEED);
    }

    @Test
    void clerksCsvNamesItsHasher() {
        Sample.of("""
        id,primary_email_address,verified_email_addresses,unverified_email_addresses,totp_secret,password_digest,password_hasher
        user_1,a@example.com,a2@example.com|a@example.com,,SEED,HASH,Bcrypt
        user_2,b@example.com,b2@example.com,b@example.com,,,
        user_3,c@example.com,,,,HASH,bcrypt_peppered
        """)
                .is(Source.CLERK)
                .has(
                        0,
                        "user_id",
                        "user_1",
                        "email",
                        "a@example.com",
                        "email_verified",
                        "true",
                        "totp_secret",
                        Sample.SEED,
                        "password_hash",
                        Sample.HASH)
                .warns(0, "further email_addresses")
                .has(1, "email_verified", "false")
                .fails(2, "password_hasher");
    }

    @Test
    void clerksApiShowsBansAndFactors() {
        Sample.json("""
        [{id: 'user_1', primary_email_address_id: 'e', email_addresses: [{id: 'e', email_address: 'a@example.com'}], banned: true,
          two_factor_enabled: true, phone_numbers: [{id: 'p', phone_number: '+12025550101', reserved_for_second_factor: true}],
          external_accounts: [{provider: 'oauth_google', provider_user_id: '9'}]}]""")
                .is(Source.CLERK)
                .has(0, "blocked", "true", "phone_factor", "true")
                .demandsFactor(0)
                .hasIdentity(0, "google", "9");
    }

    @Test
    void cognitoKeepsItsSubAndItsTextMessages() {
        Sample.of("""
        cognito:username,sub,phone_number,phone_number_verified,cognito:mfa_enabled,custom:plan
        ada,c1,+12025550101,TRUE,TRUE,gold
        """)
                .is(Source.COGNITO)
                .has(0, "user_id", "c1", "username", "ada", "phone_factor", "true", "app_metadata/plan", "gold");
        Sample.json("""
        {Users: [{Username: 'c1', Enabled: false, UserStatus: 'CONFIRMED', UserCreateDate: 1.7E9,
          Attributes: [{Name: 'sub', Value: 'c1'}, {Name: 'email', Value: 'a@example.com'}]},
         {Username: 'bo', Enabled: true, UserStatus: 'RESET_REQUIRED', UserMFASettingList: ['SOFTWARE_TOKEN_MFA']},
         {Username: 'cy', Enabled: true, UserStatus: 'UNCONFIRMED'}]}""")
                .is(Source.COGNITO)
                .has(0, "blocked", "true", "username", "", "created_at", "2023-11-14T22:13:20Z")
                .has(1, "password_temporary", "true")
                .demandsFactor(1)
                .has(2, "blocked", "true");
    }

    @Test
    void aDjangoDumpIsReadUnlessItHoldsASecondFactor() {
        String dump =
                "[{model: 'auth.user', pk: 7, fields: {username: 'ada', email: '', password: '!none', is_active: false, is_staff: true, status: 3}}, {model: '%s', pk: 1, fields: {user: 7}}]";
        Sample sample = Sample.json(dump.formatted("shop.order"), "ignore", "status")
                .is(Source.DJANGO)
                .has(0, "user_id", "7", "password_hash", "", "blocked", "true", "app_metadata/is_staff", "true");
        assertThat(sample.entries().get(1)).isInstanceOf(ParsedEntry.Skipped.class);
        assertThatThrownBy(() -> Sample.json(dump.formatted("otp_totp.totpdevice")))
                .hasMessageContaining("second factor at line 1");
    }

    @Test
    void aspNetsKeyCountsOnlyWithItsFlag() {
        Sample.of("""
        Id,UserName,Email,EmailConfirmed,TwoFactorEnabled,AuthenticatorKey,LockoutEnd,LockoutEnabled
        a1,a@example.com,a@example.com,1,0,SEED,NULL,1
        a2,bo,NULL,0,1,SEED,9999-12-31 23:59:59.9999999 +00:00,1
        a3,cy,NULL,0,1,NULL,NULL,1
        """)
                .is(Source.ASPNET)
                .has(0, "user_id", "a1", "username", "", "email_verified", "true", "totp_secret", "", "blocked", "")
                .has(1, "totp_secret", Sample.SEED, "blocked", "true")
                .demandsFactor(2);
    }

    @Test
    void aFileThatFitsNoSourceOrAnotherIsRefusedWhole() {
        assertThatThrownBy(() -> Sample.json("[{login: 'ada'}]")).hasMessageContaining("fits none of the formats");
        assertThatThrownBy(() -> Sample.json("[{localId: 'F1'}]", "format", "keycloak"))
                .hasMessageContaining("the marks of firebase");
    }

    @Test
    void auth0sCsvNamesTheConnectionInAColumn() {
        Sample.of("user_id,email,identities[0].connection\nwaad|s-1,a@example.com,staff")
                .is(Source.AUTH0)
                .hasIdentity(0, "staff", "s-1");
    }

    @Test
    void djangosNaturalKeysBecomeTheNamesOfGroups() {
        Sample.json("[{model: 'auth.user', pk: 7, fields: {username: 'ada', password: '!', groups: [['staff']]}}]")
                .has(0, "app_metadata/groups/0", "staff");
    }

    @Test
    void firebasesAdminSdkHasNamesOfItsOwn() {
        Sample.json("""
         [{uid: 'F1', email: 'a@example.com', passwordHash: '%s', passwordSalt: 'c2FsdHNhbHQ=', customClaims: {plan: 1},
           metadata: {creationTime: 'Tue, 14 Nov 2023 22:13:20 GMT'}, providerData: [{providerId: 'google.com', uid: '9'}],
           multiFactor: {enrolledFactors: [{factorId: 'phone', phoneNumber: '+12025550101'}]}},
          {uid: 'F2', email: 'b@example.com', multiFactor: {enrolledFactors: [{factorId: 'totp'}]}}]""".formatted(SIGNER_KEY), "firebase_signer_key", SIGNER_KEY)
                .is(Source.FIREBASE)
                .has(
                        0,
                        "user_id",
                        "F1",
                        "app_metadata/plan",
                        "1",
                        "phone_factor",
                        "true",
                        "created_at",
                        "2023-11-14T22:13:20Z")
                .has(
                        0,
                        "password_hash",
                        new ReadOptions.FirebaseHashing(SIGNER_KEY, "Bw==", 8, 14).hash("c2FsdHNhbHQ=", SIGNER_KEY))
                .hasIdentity(0, "google.com", "9")
                .demandsFactor(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t"})
    void firebasesCsvIsRecognizedAfterASpreadsheetSavedIt(String delimiter) {
        Sample.of(("F1,a@example.com,TRUE" + ",".repeat(24) + "TRUE,").replace(",", delimiter))
                .is(Source.FIREBASE)
                .has(0, "email_verified", "true", "blocked", "true");
    }
}
