package dev.lintel.authn.method.password;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.platform.async.Outages;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BreachedPasswordsTest {
    /** The SHA-1 hash of "password" is 5BAA6 and then this. */
    private static final String SUFFIX = "1E4C9B93F3F0682250B6CF8331B7EE68FD8";

    private static boolean contains(String password, boolean required, int status, String body) {
        BreachedPasswords breached = new BreachedPasswords(
                url -> Unis.just(new OutboundHttp.Reply(
                        status, (url.equals("https://range.test/5BAA6") ? body : "").getBytes(UTF_8), "")),
                Optional.of("https://range.test"),
                required);
        return breached.contains(password).await().indefinitely();
    }

    @Test
    void aPasswordThatNormalizesToAListedOneIsFound() {
        assertThat(contains("ｐａｓｓｗｏｒｄ", false, 200, SUFFIX + ":3\r\n")).isTrue();
    }

    @Test
    void aReplyThatIsNoListIsAnOutageOnlyIfTheCheckIsRequired() {
        assertThat(contains("password", false, 200, "<html>")).isFalse();
        assertThatThrownBy(() -> contains("password", true, 200, "<html>")).matches(Outages::isOutage);
        assertThatThrownBy(() -> contains("password", true, 404, "")).matches(Outages::isOutage);
    }
}
