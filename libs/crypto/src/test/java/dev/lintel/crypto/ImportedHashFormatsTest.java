package dev.lintel.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportedHashFormatsTest {
    private static final String PASSWORD = "plüm tree 42";
    private static final String KEY = "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=";

    static Stream<String> vectors() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/imported-hashes.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void matchesOnlyThePasswordThatAnotherImplementationHashed(String text) {
        assertThat(ImportedHash.of(text).matches(PASSWORD)).isTrue();
        assertThat(ImportedHash.of(text).matches("plum tree 42")).isFalse();
        assertThat(ImportedHash.of(text).matches("")).isFalse();
    }

    /** The example in the README of firebase/scrypt. */
    @Test
    void matchesFirebasesOwnExample() {
        ImportedHash hash = ImportedHash.of("$firebase-scrypt$ln=14,r=8$42xEC+ixf3L2lw==$Bw=="
                + "$jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA=="
                + "$lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ==");

        assertThat(hash.matches("user1password")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pbkdf2_sha256$2000001$salt$" + KEY,
                "pbkdf2_sha256$1000$salt$",
                "scrypt$1048576$salt$8$1$" + KEY,
                "scrypt$1000$salt$8$1$" + KEY,
                "argon2$argon2id$v=19$m=1048576,t=2,p=8$c2FsdHNhbHQ$" + KEY,
                "bcrypt_sha256$$2b$15$csmZwM5UAxfGJS890nxjwus4He8xsLPigKOT2lMRuNb6UNRWrKPgq",
                "sha1$salt$00000000000000000000000000000000",
                "$pbkdf2-mdc2$i=10$c2FsdA$" + KEY,
                "$firebase-scrypt$ln=20,r=8$c2FsdA$Bw==$" + KEY + "$" + KEY,
                "$firebase-scrypt$ln=14,r=8$c2FsdA$Bw==$$",
                "$firebase-scrypt$ln=14,r=8$c2FsdA$Bw==$c2FsdA$" + KEY
            })
    void refusesAHashThatIsIncompleteOrCostsTooMuch(String text) {
        assertThatThrownBy(() -> ImportedHash.of(text)).isInstanceOf(UnusableHash.class);
    }

    @ParameterizedTest
    @CsvSource({"3,1000,16", "1,0,16", "1,-1,16", "1,2000001,16", "1,1000,8", "1,1000,40", "1,1000,2147483647"})
    void refusesAnAspNetHashWithABadHeader(int digest, int iterations, int saltBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(61)
                .put((byte) 1)
                .putInt(digest)
                .putInt(iterations)
                .putInt(saltBytes);

        assertThatThrownBy(() -> ImportedHash.of(Base64.getEncoder().encodeToString(bytes.array())))
                .isInstanceOf(UnusableHash.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 20, 28, 32, 48, 64})
    void takesNoBareDigestOrPlainPasswordForAnAspNetHash(int length) {
        byte[] digest = new byte[length];
        Arrays.fill(digest, (byte) 1);
        for (byte[] bytes :
                List.of(new byte[length], digest, "p".repeat(length + 1).getBytes(UTF_8))) {
            assertThatThrownBy(() -> ImportedHash.of(Base64.getEncoder().encodeToString(bytes)))
                    .isInstanceOf(UnusableHash.class);
        }
    }
}
