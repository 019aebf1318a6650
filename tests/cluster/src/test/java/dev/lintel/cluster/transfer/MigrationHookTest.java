package dev.lintel.cluster.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The old system is a mock that knows {@link User#PASSWORD} for everyone. */
class MigrationHookTest {
    private static final String PATH = "/migration-hook";
    private static final String KEY = "bWlncmF0aW9uIGhvb2sgdGVzdCBrZXkh";
    private static final String NEW = "a quite different phrase 81";
    private static final App APP = new App("app", null);
    private static final Map<String, Supplier<MockServer.Reply>> SPECIAL_REPLIES = new ConcurrentHashMap<>();
    private static final MockServer OLD_SYSTEM = new MockServer(MigrationHookTest::answer);
    private static final Admin ADMIN = Admin.ofNewTenant();

    @BeforeAll
    static void moveIn() {
        Lintel.apply("""
                tenants:
                  - id: %1$s
                    migration_hook: {url: "%2$s/hook", secret: whsec_%3$s}
                    clients:
                      - {client_id: app, %4$s, direct_login: true}
                      - {client_id: code, %4$s, direct_login: true, login_steps: [[email_otp]]}
                      - {client_id: later, %4$s, direct_login: true, login_steps: [[email_otp], [password]]}
                      - {client_id: headless, %4$s, login_ui: headless, login_url: "http://localhost:3000/login"}
                      - {client_id: steps, %4$s, login_ui: steps, login_url: "http://localhost:3000/steps"}
                """.formatted(ADMIN.tenantId(), OLD_SYSTEM.url(), KEY, "callbacks: ['" + App.CALLBACK + "']"));
        String plain = Stream.of(
                        "first", "guessed", "down", "set", "raced", "twice", "later", "screens", "headless", "steps")
                .map(name -> row(name, "email_verified: true"))
                .collect(Collectors.joining());
        Import.run(
                        ADMIN,
                        plain
                                + row("blocked", "blocked: true")
                                + row("temporary", "password_temporary: true")
                                + row("claimed", "email_verified: false")
                                + row("hashed", "password_hash: '" + Import.BCRYPT + "'"))
                .counts(14, 0, 0);
    }

    @AfterAll
    static void stop() {
        OLD_SYSTEM.close();
    }

    @Test
    void asksOnceWithASignedRequestAndThenUsesItsOwnHash() {
        signIn("first", User.PASSWORD).code();
        signIn("first", User.PASSWORD).code();
        signIn("first", NEW).says("msg_invalid_un_pw");

        assertThat(askedAbout("first")).hasSize(1);
        MockServer.Request request = askedAbout("first").getFirst();
        String signed = request.headers().getFirst("webhook-id") + "."
                + request.headers().getFirst("webhook-timestamp") + "." + request.body();
        byte[] mac =
                new HmacUtils(HmacAlgorithms.HMAC_SHA_256, Base64.getDecoder().decode(KEY)).hmac(signed);
        assertThat(request.headers().getFirst("webhook-signature"))
                .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac));
        assertThat(text(request, "/type")).isEqualTo("user.migration");
        assertThat(text(request, "/data/user/email")).isEqualTo(email("first"));
    }

    @Test
    void isThrottledLikeAnyGuess() {
        for (int guess = 0; guess < 5; guess++) {
            signIn("guessed", "guess " + guess).says("msg_invalid_un_pw");
        }

        assertThat(signIn("guessed", User.PASSWORD).reply().asString()).contains("msg_locked");
        assertThat(askedAbout("guessed")).hasSize(5);
    }

    @Test
    void anUnusableAnswerIsAnOutageAndCostsNoAttempt() throws IOException {
        String secret = Lintel.unique("never logged ");
        for (MockServer.Reply reply : List.of(
                new MockServer.Reply(500, secret),
                new MockServer.Reply(200, ""),
                new MockServer.Reply(200, "{\"valid\": \"true\"}"),
                new MockServer.Reply(401, "{\"valid\": true}"),
                new MockServer.Reply(302, OLD_SYSTEM.url() + "/hook"))) {
            SPECIAL_REPLIES.put("old|down", () -> reply);
            Tokens.assertError(signIn("down", secret).reply(), 503, "temporarily_unavailable");
        }

        signIn("down", User.PASSWORD).code();
        try (Stream<Path> logs =
                Files.list(Path.of("target", Lintel.TOPOLOGY.name().toLowerCase(Locale.ROOT), "logs"))) {
            assertThat(logs.map(log -> Assertions.contentOf(log.toFile())).collect(Collectors.joining()))
                    .contains("migration hook of the tenant")
                    .doesNotContain(secret);
        }
    }

    @Test
    void isNotAskedAboutAnyoneElse() {
        ADMIN.create("/users", "{user_id: 'old|native', email: '%s'}", email("native"));
        setPassword("set");

        for (String name : List.of("native", "set", "blocked", "unknown")) {
            signIn(name, User.PASSWORD).says("msg_invalid_un_pw");
        }
        signIn("hashed", NEW).says("msg_invalid_un_pw");

        assertThat(Stream.of("native", "set", "blocked", "unknown", "hashed")
                        .flatMap(name -> askedAbout(name).stream()))
                .isEmpty();
    }

    @Test
    void anAccountThatItsMailboxClaimedLosesTheOldPasswordEvenWhileNoHookIsSet() {
        ADMIN.delete(PATH);
        Admin.assertError(ADMIN.get(PATH), 404, "migration hook");
        byCode("code", "claimed").code();
        Admin.expect(200, ADMIN.send("PUT", PATH, "{url: '%s/hook', secret: 'whsec_%s'}", OLD_SYSTEM.url(), KEY));

        signIn("claimed", User.PASSWORD).says("msg_invalid_un_pw");
        assertThat(askedAbout("claimed")).isEmpty();
        assertThat(ADMIN.get(PATH).jsonPath().getMap("$")).isEqualTo(Map.of("url", OLD_SYSTEM.url() + "/hook"));
    }

    @Test
    void anUpsertBringsAUserUnderTheHookOnlyIfTheRowIsSurelyTheirs() {
        for (String name : List.of("namesake", "same")) {
            ADMIN.create("/users", "{user_id: 'old|%s', email: '%s', email_verified: true}", name, email(name));
            Import.run(
                            ADMIN,
                            Admin.json("{email: '%s', email_verified: %s}", email(name), name.equals("same")),
                            "upsert",
                            "true")
                    .counts(0, 1, 0);
        }

        signIn("namesake", User.PASSWORD).says("msg_invalid_un_pw");
        assertThat(askedAbout("namesake")).isEmpty();
        signIn("same", User.PASSWORD).code();
    }

    @Test
    void aPasswordThatIsSetWhileTheHookAnswersWins() {
        SPECIAL_REPLIES.put("old|raced", () -> {
            setPassword("raced");
            return valid(true);
        });

        assertThat(signIn("raced", User.PASSWORD).reply().statusCode()).isIn(400, 403);
        signIn("raced", User.PASSWORD).says("msg_invalid_un_pw");
        signIn("raced", NEW).code();
    }

    @Test
    void twoFirstLoginsThatOverlapBothSucceed() {
        SPECIAL_REPLIES.put("old|twice", () -> {
            signIn("twice", User.PASSWORD).code();
            return valid(true);
        });

        signIn("twice", User.PASSWORD).code();
        assertThat(askedAbout("twice")).hasSize(2);
    }

    @Test
    void theOldPasswordOfAMarkedUserIsTemporary() {
        ChallengeReply asked = signIn("temporary", User.PASSWORD).asks("password:new_password");

        send(asked, "new_password", User.PASSWORD).says("msg_password_unchanged");
        send(asked, "new_password", NEW).code();
    }

    @Test
    void aLaterStepAsksForThePasswordAndDoesNotEnrolOne() {
        send(byCode("later", "later").asks("password:password"), "password", User.PASSWORD)
                .code();
    }

    @Test
    void worksInTheBrowserDialects() {
        assertThat(tab().open(APP)
                        .signIn(new User(email("screens"), null, null, null))
                        .redirect())
                .contains("code=");
        assertThat(HeadlessReply.open(tab(), new App("headless", null))
                        .act("identify", "email", email("headless"))
                        .is("password")
                        .act("password/login", "email", email("headless"), "password", User.PASSWORD)
                        .redirect())
                .contains("code=");
        assertThat(StepReply.start(tab(), new App("steps", null), email("steps"))
                        .password()
                        .finish())
                .contains("code=");
    }

    @Test
    void refusesAPlainUrlOffLoopbackAndAShortSecret() {
        Admin.assertError(
                ADMIN.send("PUT", PATH, "{url: 'http://old.example/', secret: 'whsec_%s'}", KEY),
                400,
                "url must be an https URL");
        Admin.assertError(
                ADMIN.send("PUT", PATH, "{url: '%s', secret: 'whsec_AAAA'}", OLD_SYSTEM.url()), 400, "secret must be");
    }

    private static MockServer.Reply answer(MockServer.Request request) {
        Supplier<MockServer.Reply> special = SPECIAL_REPLIES.remove(text(request, "/data/user/id"));
        return special == null ? valid(text(request, "/data/password").equals(User.PASSWORD)) : special.get();
    }

    private static MockServer.Reply valid(boolean valid) {
        return new MockServer.Reply(200, Json.write(Map.of("valid", valid)));
    }

    private static List<MockServer.Request> askedAbout(String name) {
        return OLD_SYSTEM.requestsTo("/hook").stream()
                .filter(request -> text(request, "/data/user/id").equals("old|" + name))
                .toList();
    }

    private static String text(MockServer.Request request, String pointer) {
        return Json.read(request.body(), JsonNode.class).at(pointer).asText();
    }

    private static void setPassword(String name) {
        ADMIN.patch("/users/" + Urls.encode("old|" + name), "{password: '%s'}", NEW);
    }

    private static ChallengeReply signIn(String name, String password) {
        return post("client_id", "app", "response_type", "code", "username", email(name), "password", password);
    }

    private static ChallengeReply byCode(String client, String name) {
        return send(
                post("client_id", client, "response_type", "code", "username", email(name)),
                "otp",
                Inbox.lastCode(email(name)));
    }

    private static ChallengeReply send(ChallengeReply last, String field, String value) {
        return post("auth_session", last.session(), field, value);
    }

    private static ChallengeReply post(String... fields) {
        Response reply = tab().postForm(ChallengeReply.PATH, fields);
        return new ChallengeReply(
                APP,
                null,
                Json.read(reply.asString(), JsonNode.class).path("auth_session").asText(),
                reply);
    }

    private static Tab tab() {
        return Tab.at(ADMIN.host());
    }

    private static String email(String name) {
        return name + "-" + ADMIN.tenantId() + "@example.com";
    }

    private static String row(String name, String more) {
        return Admin.json("{user_id: 'old|%s', email: '%s', %s}%n", name, email(name), more);
    }
}
