package dev.lintel.crypto;

import static java.lang.Integer.parseInt;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.encoders.Hex;

/** The strings of {@code django.contrib.auth.hashers}. Their salts are text, used as it stands. */
final class DjangoHashes {
    private DjangoHashes() {}

    static HashScheme pbkdf2(Matcher parts) {
        return new HashScheme.Pbkdf2(
                HashFormats.digest(parts.group(1)),
                parseInt(parts.group(2)),
                parts.group(3).getBytes(UTF_8),
                HashFormats.derivedKey(parts.group(4)));
    }

    static HashScheme scrypt(Matcher parts) {
        int cost = parseInt(parts.group(1));
        UnusableHash.unless(cost > 1 && Integer.bitCount(cost) == 1, "must have a scrypt cost that is a power of two");
        return new HashScheme.Scrypt(
                Integer.numberOfTrailingZeros(cost),
                parseInt(parts.group(3)),
                parseInt(parts.group(4)),
                parts.group(2).getBytes(UTF_8),
                HashFormats.derivedKey(parts.group(5)));
    }

    /** bcrypt over the password's SHA-256 digest in hexadecimal. */
    static HashScheme bcryptSha256(Matcher parts) {
        return new HashScheme.Prepared(password -> Hex.encode(sha256(password)), HashFormats.bcrypt(parts));
    }

    /** The salt comes before the password. */
    static HashScheme saltedDigest(Matcher parts) {
        byte[] salt = parts.group(2).getBytes(UTF_8);
        return new HashScheme.Prepared(
                password -> Arrays.concatenate(salt, password),
                new HashScheme.SaltedDigest(
                        HashFormats.digest(parts.group(1)), new byte[0], Hex.decode(parts.group(3))));
    }

    private static byte[] sha256(byte[] bytes) {
        Digest digest = new SHA256Digest();
        digest.update(bytes, 0, bytes.length);
        byte[] result = new byte[digest.getDigestSize()];
        digest.doFinal(result, 0);
        return result;
    }
}
