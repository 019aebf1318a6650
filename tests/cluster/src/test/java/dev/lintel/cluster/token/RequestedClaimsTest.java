package dev.lintel.cluster.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenID Connect Core §5.4 and §5.5 */
class RequestedClaimsTest {
    private static Map<String, Object> userinfo(Tokens tokens) {
        return tokens.userinfo().path("$");
    }

    @Test
    void aClaimComesWhereItWasAskedForAlsoAfterARefresh() {
        Tokens tokens = App.NATIVE.signIn(
                User.ADA,
                "scope",
                "openid",
                "claims",
                Admin.json("{id_token: {email: null, shoe_size: null}, userinfo: {name: {essential: true}}}"));

        for (Tokens each : List.of(tokens, new Tokens(App.NATIVE.refresh(tokens.refresh())))) {
            assertThat(each.idClaims())
                    .containsEntry("email", User.ADA.email())
                    .doesNotContainKeys("name", "email_verified", "shoe_size");
            assertThat(userinfo(each)).containsOnlyKeys("sub", "name");
        }
    }

    @Test
    void aThirdPartyGetsNoPhoneNumberWithoutConsent() {
        ScreenReply signedIn = new Tab()
                .open(Tab.PARTNER, "scope", "openid", "claims", Admin.json("{userinfo: {phone_number: null}}"))
                .signIn(User.withPhone());

        assertThat(signedIn.is("consent").reply().asString()).containsIgnoringCase("phone");
    }

    @Test
    void aNamedSubjectIsTheOnlyUserAndAnAcrIsDemanded() {
        Tab tab = new Tab();
        tab.signIn(Tab.WEB, User.ADA);
        Function<String, Map<String, String>> silently = claims -> Tab.parametersOf(
                tab.authorize(Tab.WEB, "prompt", "none", "claims", Admin.json("{id_token: %s}", claims)));

        assertThat(silently.apply("{sub: {value: '" + User.ADA.id() + "'}}")).containsKey("code");
        assertThat(silently.apply("{sub: {value: 'another'}}")).containsEntry("error", "login_required");
        assertThat(silently.apply("{sub: {value: 5}}")).containsEntry("error", "login_required");
        assertThat(silently.apply("{acr: {values: ['mfa']}}")).doesNotContainKey("code");
        assertThat(silently.apply("{acr: {value: 'gold'}}")).containsKey("code");
        assertThat(silently.apply("{acr: {value: 'gold', essential: true}}")).containsEntry("error", "access_denied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"email", "[]", "{\"userinfo\": [\"email\"]}"})
    void aMalformedParameterIsRefused(String claims) {
        Tokens.assertError(App.NATIVE.start("claims", claims).reply(), 400, "invalid_request");
    }

    @Test
    void theAddressScopeReleasesTheStandardMembersAndNothingElse() {
        User user = User.unknown()
                .declare("user_metadata: {address: {locality: Oslo, postal_code: 150, door_code: '1234'}}");
        Map<String, String> address = Map.of("locality", "Oslo", "postal_code", "150");

        assertThat(userinfo(App.NATIVE.signIn(user, "scope", "openid address"))).containsEntry("address", address);
        assertThat(userinfo(App.NATIVE.signIn(user))).doesNotContainKey("address");
        assertThat(userinfo(App.NATIVE.signIn(User.ADA, "scope", "openid address")))
                .containsOnlyKeys("sub");
    }
}
