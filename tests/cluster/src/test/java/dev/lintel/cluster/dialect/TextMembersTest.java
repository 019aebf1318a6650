package dev.lintel.cluster.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An object or a list where text belongs is a bad request, and no guess. */
class TextMembersTest {
    static Stream<Object> notText() {
        return Stream.of(Map.of("a", "b"), Map.of(), List.of("a"), List.of());
    }

    @ParameterizedTest
    @MethodSource("notText")
    void everyDialectRefusesIt(Object value) {
        String name = User.unknown().email();
        Login login = App.NATIVE.start();
        HeadlessReply page = HeadlessReply.open(new Tab(), HeadlessReply.APP);
        String session = ChallengeReply.start(App.NATIVE).session();

        login.answer(Login.BASIC, Map.of("username", value, "password", "x"), Map.of())
                .failsWith("ABA-60001");
        login.answer(Login.BASIC, Map.of("username", name, "password", value), Map.of())
                .failsWith("ABA-60001");
        page.act("password/login", Map.of("email", name, "password", value)).isRefused();
        Tokens.assertError(
                new Tab()
                        .postJson(
                                ChallengeReply.PATH,
                                Map.of("auth_session", session, "username", name, "password", value)),
                400,
                "invalid_request");

        assertThat(login.password(name, "wrong").context("remainingAttempts")).isEqualTo("4");
    }
}
