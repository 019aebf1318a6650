package dev.lintel.cluster.appnative;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.SoftwareAuthenticator;
import dev.lintel.cluster.support.User;
import dev.lintel.crypto.Base64Url;
import dev.lintel.oauth.Json;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PasskeyTest {
    private static final String FINGERPRINT = "FB:" + "FF:".repeat(30) + "01";

    private final User user = User.create();
    private final SoftwareAuthenticator passkey = new SoftwareAuthenticator().enrolFor(user);

    private static Login prompt() {
        return App.CHOICE.start().answer(Login.PASSKEY).offers(Login.PASSKEY);
    }

    static Stream<Named<Consumer<SoftwareAuthenticator>>> faults() {
        return Stream.of(
                Named.of("another origin", passkey -> passkey.origin = "https://elsewhere.example"),
                Named.of(
                        "an app that is not listed",
                        passkey -> passkey.origin = "android:apk-key-hash:" + "A".repeat(43)),
                Named.of("another RP ID", passkey -> passkey.rpId = "elsewhere.example"),
                Named.of("another key", passkey -> passkey.key = SoftwareAuthenticator.newKey()),
                Named.of("another user handle", passkey -> passkey.userHandle = "AAAA"),
                Named.of("no user handle", passkey -> passkey.userHandle = ""),
                Named.of("an unknown credential", passkey -> passkey.id[0]++),
                Named.of("no user verification", passkey -> passkey.flags = SoftwareAuthenticator.PRESENT),
                Named.of("no user presence", passkey -> passkey.flags = SoftwareAuthenticator.VERIFIED));
    }

    @Test
    void flowThreeFindsTheUserByTheirPasskey() {
        Login prompt = prompt();

        JsonNode entry = prompt.json().at("/nextStep/authenticators/0");
        assertThat(entry.at("/metadata/promptType").asText()).isEqualTo("INTERNAL_PROMPT");
        assertThat(entry.path("requiredParams").toString()).isEqualTo("[\"tokenResponse\"]");
        JsonNode data = SoftwareAuthenticator.challengeData(prompt);
        assertThat(data.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("requestId", "publicKeyCredentialRequestOptions");
        assertThat(data.path("publicKeyCredentialRequestOptions").toString())
                .matches(
                        "\\{\"challenge\":\"[\\w-]{43}\",\"rpId\":\"localhost\",\"userVerification\":\"required\",\"extensions\":\\{}}");
        assertThat(passkey.signIn(prompt).tokens().idClaims())
                .containsEntry("sub", user.id())
                .containsEntry("amr", List.of("pop", "mfa"));
    }

    @Test
    void theBrowserSdksPlainJsonFromAClientsOriginWorks() {
        passkey.origin = "http://localhost:3000";
        Login prompt = prompt();

        assertThat(prompt.answer(Login.PASSKEY, "tokenResponse", Json.write(passkey.tokenResponse(prompt)))
                        .finished())
                .isTrue();
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyAssertionIsRefused(Consumer<SoftwareAuthenticator> fault) {
        fault.accept(passkey);

        passkey.signIn(prompt()).refusedWith("msg_invalid_passkey").offers(Login.PASSKEY);
    }

    @Test
    void anAssertionIsGoodOnlyForItsOwnChallenge() {
        prompt().answer(Login.PASSKEY, "tokenResponse", Json.write(passkey.tokenResponse(prompt())))
                .refusedWith("msg_invalid_passkey");
        prompt().answer(Login.PASSKEY, "tokenResponse", "{\"credential\":7}").refusedWith("msg_incomplete");
    }

    @Test
    void aSyncedPasskeyKeepsItsCounterAtZeroAndChangesItsFlags() {
        passkey.signIn(prompt()).code();
        passkey.flags |= SoftwareAuthenticator.BACKED_UP;

        assertThat(passkey.signIn(prompt()).finished()).isTrue();
    }

    @Test
    void aCounterThatDoesNotRiseIsRefused() {
        passkey.counter = 7;
        passkey.signIn(prompt()).code();

        passkey.signIn(prompt()).refusedWith("msg_invalid_passkey");
    }

    @Test
    void listedAppsPassAndArePublished() {
        App app = App.with(
                "login_steps: [[passkey]], mobile: {android: {app_package_name: com.example.app, sha256_cert_fingerprints: ['%s']}, ios: {team_id: ABCDE12345, app_bundle_identifier: com.example.app}}"
                        .formatted(FINGERPRINT));

        for (String origin : List.of(
                "android:apk-key-hash:"
                        + Base64Url.encode(HexFormat.ofDelimiter(":").parseHex(FINGERPRINT)),
                "https://localhost")) {
            passkey.origin = origin;
            passkey.signIn(app.start()).code();
            passkey.signIn(prompt()).refusedWith("msg_invalid_passkey");
        }
        assertThat(Lintel.http().get("/.well-known/assetlinks.json").<Map<String, Object>>path("[0].target"))
                .isEqualTo(Map.of(
                        "namespace",
                        "android_app",
                        "package_name",
                        "com.example.app",
                        "sha256_cert_fingerprints",
                        List.of(FINGERPRINT)));
        assertThat(Lintel.http().get("/.well-known/apple-app-site-association").asString())
                .isEqualTo("{\"webcredentials\":{\"apps\":[\"ABCDE12345.com.example.app\"]}}");
    }

    @Test
    void asASecondFactorItMustBeTheSameUsersButNeedNotVerifyThem() {
        Login second =
                App.withSteps("[[password], [passkey]]").start().password(user).answer(Login.PASSKEY);

        assertThat(SoftwareAuthenticator.challengeData(second)
                        .at("/publicKeyCredentialRequestOptions/allowCredentials/0/id")
                        .asText())
                .isEqualTo(Base64Url.encode(passkey.id));
        new SoftwareAuthenticator().enrolFor(User.create()).signIn(second).refusedWith("msg_other_user");
        passkey.flags = SoftwareAuthenticator.PRESENT;
        assertThat(passkey.signIn(second).finished()).isTrue();
    }

    @Test
    void nothingElseIsEnrolledOnThePasswordAlone() {
        App.MFA.start().password(user).offers(Login.PASSKEY, Login.BACKUP);
        App.NATIVE.start("enroll", "passkey").password(user).offers(Login.PASSKEY, Login.BACKUP);
    }

    @Test
    void aRequiredPasskeyIsRegisteredInTheFlowUnlessItIsSomeoneElses() {
        User awkward = User.unknown();
        Lintel.declare("users: [{email: 'é?~~~" + awkward.email() + "', username: " + awkward.username()
                + ", password: " + User.PASSWORD + "}]");
        Login register = App.withSteps("[[password], [passkey]]")
                .start()
                .password(awkward.username(), User.PASSWORD)
                .offers("PasskeyEnrollment");

        assertThat(SoftwareAuthenticator.challengeData(register)
                        .at("/publicKeyCredentialCreationOptions/user/name")
                        .asText())
                .isEqualTo("é?~~~" + awkward.email());
        passkey.register(register).refusedWith("msg_invalid_passkey");
        assertThat(new SoftwareAuthenticator()
                        .register(register)
                        .saveRecoveryCodes()
                        .finished())
                .isTrue();
    }

    @Test
    void aLongUserIdGivesAHandleThatAuthenticatorsTakeAndTheWholeIdStillCounts() {
        User owner = User.unknown().createWithId(Lintel.unique("x".repeat(80)));
        String id = owner.id();
        SoftwareAuthenticator own = new SoftwareAuthenticator().enrolFor(owner);

        assertThat(Base64Url.decode(own.userHandle).orElseThrow()).hasSizeLessThanOrEqualTo(64);
        assertThat(own.signIn(prompt()).tokens().subject()).isEqualTo(id);
        own.userHandle = Base64Url.encode(id.getBytes(UTF_8));
        assertThat(own.signIn(prompt()).tokens().subject()).isEqualTo(id);
    }
}
