package dev.lintel.cluster.access;

import static dev.lintel.cluster.support.Tokens.assertError;
import static dev.lintel.cluster.support.Tokens.assertInvalidGrant;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import io.restassured.response.Response;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClientLimitsTest {
    private static final String DEVICE = "urn:ietf:params:oauth:grant-type:device_code";
    private static final Api API = Api.with("token_dialect: rfc9068_profile_authz");
    private static final Role STAFF = API.role("read", "admin");
    private static final String FOR_STAFF = "required_roles: [" + STAFF.name() + "]";
    private static final String EVERY_ENTRY = "grant_types: [authorization_code, refresh_token, '" + DEVICE + "'], ";

    private static Response openDevice(App app, String... parameters) {
        return app.request().formParams(Login.pairs(parameters)).post("/oauth2/device_authorization");
    }

    private static Response poll(App app, Response device) {
        return app.request()
                .formParams("grant_type", DEVICE, "device_code", device.path("device_code"))
                .post("/oauth2/token");
    }

    private static ScreenReply typeIn(Response device) {
        Tab tab = new Tab();
        return ScreenReply.at(tab, Tab.location(tab.postForm("/device", "user_code", device.path("user_code"))));
    }

    @Test
    void everyEntryRefusesAnApiThatTheClientMayNotReach() {
        App app = App.with(EVERY_ENTRY + "allowed_apis: []");
        App steps = StepReply.app("allowed_apis: []");

        assertThat(Stream.of(
                        app.start("audience", API.id()).reply(),
                        openDevice(app, "audience", API.id()),
                        ChallengeReply.start(app, "audience", API.id()).reply(),
                        StepReply.start(new Tab(), steps, User.ADA.email(), "audience", API.id())
                                .reply()))
                .allSatisfy(reply -> assertThat(reply.asString()).contains("not allowed to reach " + API.id()));
        Tab tab = new Tab();
        assertThat(tab.signIn(app, User.ADA).accessClaims()).containsEntry("aud", Lintel.URL + "/userinfo");
        assertThat(Tab.parametersOf(tab.authorize(app, "audience", API.id()))).containsEntry("error", "access_denied");
        assertThat(Tab.parametersOf(tab.authorize(app, "resource", API.id()))).containsEntry("error", "invalid_target");
    }

    @Test
    void aNewLimitHoldsForLoginsThatHaveBegunOrEnded() {
        App app = Api.client(
                "direct_login: true, allowed_apis: [{audience: %s, scope: [read, write]}]".formatted(API.id()));
        User user = STAFF.newHolder();
        Tokens tokens = API.signIn(app, user, Api.ALL);
        Login begun = app.start("audience", API.id());
        String code = app.start("audience", API.id()).password(user).code();
        assertThat(tokens.accessClaims())
                .containsEntry("scope", "openid read write")
                .containsEntry("permissions", List.of("read"));

        Admin.DEFAULT.patch(
                "/clients/" + app.id(), "{allowed_apis: [{audience: '%s', scope: ['write', 'admin']}]}", API.id());
        assertThat(app.introspect(tokens.access()).<String>path("scope")).isEqualTo("openid write");
        Tokens next = new Tokens(app.refresh(tokens.refresh()));
        assertThat(next.accessClaims()).containsEntry("scope", "openid write");

        Admin.DEFAULT.patch("/clients/" + app.id(), "{allowed_apis: []}");
        begun.password(user).failsWith("ABA-60002");
        assertInvalidGrant(app.redeem(code));
        assertInvalidGrant(app.refresh(next.refresh()));
        assertInvalidGrant(app.refresh(next.refresh(), "audience", Lintel.URL + "/me/"));
        assertThat(Stream.of(next.access(), next.refresh())
                        .map(token -> app.introspect(token).<Boolean>path("active")))
                .containsOnly(false);
    }

    @Test
    void aLimitNamesOnlyWhatExistsAndOutlastsItsApi() {
        Api api = Api.with("");
        String path = "/clients/"
                + App.with("allowed_apis: [{audience: " + api.id() + "}]").id();

        Admin.assertError(
                Admin.DEFAULT.send("PATCH", path, "{allowed_apis: [{audience: '%s'}]}", Admin.AUDIENCE),
                400,
                "names no resource server");
        Admin.assertError(
                Admin.DEFAULT.send("PATCH", path, "{allowed_apis: [{audience: '%s', scope: ['own']}]}", api.id()),
                400,
                "is not a scope");
        Admin.DEFAULT.delete("/resource-servers/" + api.id());
        assertThat(Admin.DEFAULT.get(path).jsonPath().getMap("$")).containsEntry("allowed_apis", List.of());
    }

    @Test
    void everyEntryRefusesAUserWhoHoldsTheRoleOnlyInAnOrganization() {
        App app = App.with(EVERY_ENTRY + FOR_STAFF);
        User user = User.create();
        STAFF.inNewOrganization(user);
        Response device = openDevice(app);
        Tab session = new Tab();
        session.signIn(Tab.WEB, user);

        app.start().password(user).failsWith("ABA-60002");
        assertThat(ChallengeReply.start(app).password(user).reply().<String>path("error"))
                .isEqualTo("access_denied");
        assertError(
                StepReply.start(new Tab(), StepReply.app(FOR_STAFF), user.email())
                        .password()
                        .reply(),
                403,
                "access_denied");
        assertThat(List.of(
                        new Tab().open(app).signIn(user).redirect(),
                        Tab.location(session.authorize(app)),
                        typeIn(device).signIn(user).redirect()))
                .allSatisfy(url -> assertThat(url).contains("error=access_denied"));
        Response denied = poll(app, device);
        assertError(denied, 400, "access_denied");
        assertThat(denied.asString()).contains("may not use this client");
        assertThat(Tab.parametersOf(session.authorize(app, "prompt", "none"))).containsEntry("error", "login_required");

        // One entry for each of the seven refusals.
        String id = user.id();
        Lintel.eventually()
                .untilAsserted(() -> assertThat(Sql.auditOf(id))
                        .filteredOn("dev.lintel.login.failed"::equals)
                        .hasSize(7));
    }

    @Test
    void aLoginEndsWhenItsUserLosesTheRole() {
        App app = Api.client("direct_login: true, " + FOR_STAFF);
        User user = STAFF.newHolder();
        Tokens tokens = app.signIn(user);
        String code = app.start().password(user).code();
        assertThat(app.introspect(tokens.access()).<Boolean>path("active")).isTrue();

        STAFF.takeFrom(user);

        assertInvalidGrant(app.redeem(code));
        Response refused = app.refresh(tokens.refresh());
        assertInvalidGrant(refused);
        assertThat(refused.asString()).contains("no longer has a role");
        assertThat(Stream.of(tokens.access(), tokens.refresh())
                        .map(token -> app.introspect(token).<Boolean>path("active")))
                .containsOnly(false);
    }

    @Test
    void anOrganizationsRoleIsRequiredInTheTokensOrganization() {
        App app = App.with("required_organization_roles: [" + STAFF.name() + "]");
        User user = STAFF.newHolder();
        app.start().password(user).failsWith("ABA-60002");
        TestOrganization own = STAFF.inNewOrganization(user);
        TestOrganization other = TestOrganization.of(user, "");

        Tokens tokens = app.signIn(user, "organization", own.name());

        app.start("organization", other.name()).password(user).failsWith("ABA-60002");
        assertError(app.refresh(tokens.refresh(), "organization", other.name()), 403, "access_denied");
        assertThat(new Tokens(app.refresh(tokens.refresh())).accessClaims()).containsEntry("org_name", own.name());
    }

    @Test
    void aRequiredRoleIsGivenByItsName() {
        String path = "/clients/" + App.with("").id();
        String id = Admin.DEFAULT
                .create("/roles", "{name: '%s'}", Lintel.unique("role-"))
                .path("id");

        Admin.assertError(
                Admin.DEFAULT.send("PATCH", path, "{required_roles: ['%s']}", id),
                400,
                "required_roles[0] must be a role's name");
        Admin.assertError(
                Admin.DEFAULT.send("PATCH", path, "{required_organization_roles: ['']}"),
                400,
                "required_organization_roles[0] must be a role's name");
    }
}
