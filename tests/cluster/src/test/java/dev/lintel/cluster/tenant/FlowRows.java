package dev.lintel.cluster.tenant;

import static dev.lintel.cluster.tenant.Table.avoids;
import static dev.lintel.cluster.tenant.Table.gets;
import static dev.lintel.cluster.tenant.Table.shows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Logins under way in a browser, each sent with the cookie that it is bound to. */
record FlowRows(Table table, Site home, Provider provider) {
    private static final App CHOICE = new App("choice", null);
    private static final String ACTIONS = """
        identify password/login email-otp/start email-otp/verify phone-otp/start phone-otp/verify magic-link/start
        magic-link/complete resend signup signup/email-otp/start signup/email-otp/verify signup/email-otp/complete
        signup/phone-otp/start signup/phone-otp/verify invitations/signup provider/start passkey/start passkey/verify
        passkey/skip
        organization/select mfa/verify mfa/totp/enroll/start mfa/totp/enroll/verify mfa/recovery-codes/saved
        consent/approve consent/deny password/forgot password/reset""";

    void add() {
        pages();
        waysBack();
        headless();
        steps();
    }

    /** The set-up is given the id of a login that the returned attempt's browser began. */
    private void inFlow(String route, App app, BiFunction<Tab, String, Table.Attempt> setUp) {
        table.row(route, () -> {
            Tab browser = home.tab();
            Map<String, String> query = Tab.parametersOf(browser.authorize(app));
            return setUp.apply(browser, query.getOrDefault("request", query.get("state")));
        });
    }

    private void pages() {
        inFlow(
                "GET /u2/{}",
                Site.APP,
                (tab, id) -> gets(200, site -> site.tab(tab).get("/u2/identifier?state=" + id)));
        inFlow(
                "POST /u2/{}",
                Site.APP,
                (tab, id) -> shows(
                        "enter-password",
                        site -> site.tab(tab).postForm("/u2/identifier?state=" + id, "username", Site.USER.email())));
        inFlow(
                "GET /u2/screen/{}",
                Site.APP,
                (tab, id) -> gets(200, site -> site.tab(tab).get("/u2/screen/identifier?state=" + id)));
        inFlow(
                "POST /u2/screen/{}",
                Site.APP,
                (tab, id) -> gets(
                        200,
                        site -> site.tab(tab)
                                .postJson(
                                        "/u2/screen/identifier?state=" + id,
                                        Map.of("data", Map.of("username", Site.USER.email())))));
        table.row("GET /u2/{}", () -> {
            String token = invitation("app", "invitation");
            return gets(302, site -> site.tab().get("/u2/accept-invitation?invitation=" + token));
        });
        table.row("GET /invitations/accept", () -> {
            String token = invitation("headless", "token");
            return gets(302, site -> site.tab().get("/invitations/accept?token=" + token));
        });
    }

    private void waysBack() {
        String leave = "/login/provider?connection=" + home.provider() + "&state=";
        inFlow(
                "GET /login/provider",
                CHOICE,
                (tab, id) -> shows(provider.issuer, site -> site.tab(tab).get(leave + id)));
        inFlow("GET /login/callback", CHOICE, (tab, id) -> {
            String back = provider.signInAt(Tab.location(tab.get(leave + id)), Map.of());
            return shows("code=", site -> site.tab(tab).get(back));
        });
        table.exempt("POST /login/callback", "It looks nothing up, and redirects to the same by GET.");
        table.exempt("GET /login/link", "It looks nothing up, and renders a button for the POST.");
        inFlow("POST /login/link", CHOICE, (tab, id) -> {
            ScreenReply.at(tab, "/u2/identifier?state=" + id)
                    .post("username", Site.USER.email())
                    .post("method", "magic_link")
                    .is("magic-link-sent");
            String token = Tab.parametersOf(Inbox.lastLink(Site.USER.email())).get("mlt");
            return shows("code=", site -> site.tab(tab).postForm("/login/link", "login", id, "mlt", token));
        });
    }

    private void headless() {
        inFlow(
                "GET /headless/requests/{}",
                Site.HEADLESS,
                (tab, id) -> gets(200, site -> site.tab(tab).get("/headless/requests/" + id)));
        for (String action : ACTIONS.split("\\s+", -1)) {
            inFlow("POST /headless/" + action, Site.HEADLESS, (tab, id) -> {
                Map<String, String> body =
                        Login.pairs("requestId", id, "email", User.unknown().email(), "newPassword", "unused");
                Stream.of("token", "signupToken", "pendingToken", "mfaToken", "consentToken")
                        .forEach(name -> body.put(name, "key." + id));
                return avoids("unknown_login", site -> site.tab(tab).postJson("/headless/" + action, body));
            });
        }
        table.row("POST /headless/invitations/resolve", () -> {
            String token = invitation("headless", "token");
            return gets(
                    200,
                    site -> site.tab().postJson("/headless/invitations/resolve", Map.of("invitationToken", token)));
        });
        table.row("POST /headless/start", () -> {
            Map<String, String> body = Map.of(
                    "clientId",
                    client("direct_login: true"),
                    "responseType",
                    "code",
                    "redirectUri",
                    App.CALLBACK,
                    "codeChallenge",
                    Tab.request(Site.APP).get("code_challenge"),
                    "codeChallengeMethod",
                    "S256");
            return gets(200, site -> site.tab().postJson("/headless/start", body));
        });
    }

    private void steps() {
        String fields = "login_ui: 'steps', login_url: 'http://localhost:3000/steps'";
        table.row("GET /authentication/start", () -> {
            String url = Urls.withQuery("/authentication/start", Tab.request(new App(client(fields), null)));
            return gets(302, site -> site.tab().get(url));
        });
        table.row("POST /authentication/start", () -> {
            App app = new App(client(fields), null);
            return gets(
                    200,
                    site -> StepReply.start(site.tab(), app, Site.USER.email()).reply());
        });
        step("GET /authentication/status", StepReply::status);
        step("POST /authentication/authenticate", StepReply::password);
        step("POST /authentication/verify-otp", login -> login.otp("123456"));
        step("POST /authentication/complete", login -> login.call("complete", Map.of()));
    }

    private void step(String route, UnaryOperator<StepReply> call) {
        table.row(route, () -> {
            StepReply login = StepReply.start(home.tab(), Site.STEPS, Site.USER.email());
            assertThat(login.sessionId()).isNotNull();
            return avoids(
                    "invalid_session",
                    site -> call.apply(new StepReply(site.tab(login.tab()), login.request(), login.sessionId(), null))
                            .reply());
        });
    }

    private String client(String fields) {
        return home.admin()
                .create("/clients", "{app_type: 'spa', callbacks: ['%s'], %s}", App.CALLBACK, fields)
                .path("client_id");
    }

    private String invitation(String clientId, String parameter) {
        String organization = home.admin()
                .create("/organizations", "{name: '%s'}", Lintel.unique("co-"))
                .path("id");
        String url = home.admin()
                .create(
                        "/organizations/" + organization + "/invitations",
                        "{inviter: {name: 'Lin'}, invitee: {email: 'new@example.com'}, client_id: '%s', send_invitation_email: false}",
                        clientId)
                .path("invitation_url");
        return Tab.parametersOf(url).get(parameter);
    }
}
