package dev.lintel.cluster.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A few of the vectors of libs/crypto, through an import and a login. */
class VendorHashTest {
    @Test
    void usersSignInWithTheHashesOfFirebaseDjangoAndAspNet() throws IOException {
        List<String> hashes =
                Files.readAllLines(Lintel.ROOT.resolve("libs/crypto/src/test/resources/imported-hashes.txt")).stream()
                        .filter(line ->
                                line.matches("(\\$firebase|pbkdf2_sha256|bcrypt_sha256|AQAAAAI|\\$pbkdf2-ssl3-sha1).*"))
                        .toList();
        Map<String, String> byEmail =
                hashes.stream().collect(Collectors.toMap(_ -> User.unknown().email(), hash -> hash));
        Import.run(
                        Admin.DEFAULT,
                        Json.write(byEmail.entrySet().stream()
                                .map(user -> Map.of("email", user.getKey(), "password_hash", user.getValue()))
                                .toList()))
                .counts(5, 0, 0);

        byEmail.forEach((email, hash) -> {
            Login refused = App.NATIVE.start().password(email, "plum tree 42").refusedWith("msg_invalid_un_pw");
            assertThat(refused.password(email, "plüm tree 42").finished())
                    .as(hash)
                    .isTrue();
        });
    }
}
