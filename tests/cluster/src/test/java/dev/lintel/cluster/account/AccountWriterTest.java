package dev.lintel.cluster.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A change has the same effects by every route. */
class AccountWriterTest {
    private final User user = User.create();
    private final String id = user.id();

    private static void upsert(String row, Object... values) {
        String job = Admin.expect(
                        202,
                        Admin.DEFAULT
                                .http()
                                .multiPart(
                                        "users",
                                        "users",
                                        Admin.json(row, values).getBytes(UTF_8))
                                .multiPart("upsert", "true")
                                .post("/jobs/users-imports"))
                .path("id");
        Lintel.eventually().until(() -> Admin.DEFAULT.get("/jobs/" + job).<Integer>path("summary.updated") == 1);
    }

    private void lockPassword() {
        IntStream.range(0, 5).forEach(_ -> App.NATIVE.start().password(user.email(), "wrong"));
        App.NATIVE.start().password(user).refusedWith("msg_locked");
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "file", "import"})
    void aBlockEndsSessions(String route) {
        Tokens tokens = App.NATIVE.signIn(user);
        switch (route) {
            case "api" -> Admin.DEFAULT.patch("/users/" + id, "{blocked: true}");
            case "file" -> user.declare("blocked: true");
            default -> upsert("{email: '%s', blocked: true}", user.email());
        }
        Tokens.assertInvalidGrant(App.NATIVE.refresh(tokens.refresh()));
        Lintel.eventually()
                .untilAsserted(() ->
                        assertThat(Sql.auditOf(id)).contains("dev.lintel.user.blocked", "dev.lintel.session.ended"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "file"})
    void aNewPasswordLiftsTheLock(String route) {
        lockPassword();
        if (route.equals("api")) {
            Admin.DEFAULT.patch("/users/" + id, "{password: '%s'}", SignedIn.NEW_PASSWORD);
        } else {
            Lintel.declare("users: [{email: %s, password: %s}]".formatted(user.email(), SignedIn.NEW_PASSWORD));
        }
        assertThat(App.NATIVE
                        .start()
                        .password(user.email(), SignedIn.NEW_PASSWORD)
                        .finished())
                .isTrue();
        Lintel.eventually().untilAsserted(() -> assertThat(Sql.auditOf(id)).contains("dev.lintel.user.password_reset"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void userBlocksShowsAndLiftsALock(boolean byId) {
        String path = byId ? "/user-blocks/" + id : "/user-blocks?identifier=" + user.username();
        lockPassword();
        assertThat(Admin.DEFAULT.get(path).<List<String>>path("blocked_for.identifier"))
                .containsOnly(user.email());
        Admin.DEFAULT.delete(path);
        assertThat(Admin.DEFAULT.get(path).asString()).isEqualTo("{\"blocked_for\":[]}");
        assertThat(App.NATIVE.start().password(user).finished()).isTrue();
        Admin.assertError(Admin.DEFAULT.get("/user-blocks/nobody"), 404, "user");
        Admin.assertError(Admin.DEFAULT.get("/user-blocks"), 400, "identifier");
    }

    @Test
    void neitherAnImportNorTheFileRevivesARemovedPhone() {
        String phone = "phone_number: '%s', phone_verified: true, phone_factor: true".formatted(user.phone());
        user.declare(phone);
        Admin.DEFAULT.delete("/users/" + id + "/authentication-methods/phone");
        user.declare(phone);
        upsert("{email: '%s', %s}", user.email(), phone);
        SignedIn.BY_SMS.start().answer(Login.SMS, "username", user.phone());
        assertThat(Inbox.of(user.phone())).isEmpty();
    }

    @Test
    void aCurrentPasswordIsCheckedAndThrottled() {
        SignedIn me = SignedIn.byPassword(user);
        IntStream.range(0, 5)
                .forEach(_ -> assertThat(me.call(
                                        "POST",
                                        "/password",
                                        "password",
                                        SignedIn.NEW_PASSWORD,
                                        "current_password",
                                        "wrong")
                                .<String>path("code"))
                        .isEqualTo("msg_invalid_un_pw"));
        Admin.expect(
                429,
                me.call("POST", "/password", "password", SignedIn.NEW_PASSWORD, "current_password", User.PASSWORD));
        Admin.DEFAULT.delete("/user-blocks/" + id);
        Admin.expect(
                204,
                me.call("POST", "/password", "password", SignedIn.NEW_PASSWORD, "current_password", User.PASSWORD));
    }
}
