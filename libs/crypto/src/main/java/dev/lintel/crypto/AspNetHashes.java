package dev.lintel.crypto;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;

/** The two binary layouts of ASP.NET Identity's {@code PasswordHasher}, in base64. Both are PBKDF2. */
final class AspNetHashes {
    private static final List<String> DIGESTS = List.of("sha1", "sha256", "sha512");
    private static final int SALT_BYTES = 16;

    private AspNetHashes() {}

    /** A zero byte, the salt and a key of 32 bytes. No digest has that length, and no password starts with that byte. */
    static HashScheme version2(Matcher parts) {
        return pbkdf2("sha1", 1000, SALT_BYTES, afterVersion(parts));
    }

    /** A byte of 1; the digest, the iterations and the salt's length as big-endian integers; the salt; the key. */
    static HashScheme version3(Matcher parts) {
        ByteBuffer bytes = afterVersion(parts);
        int digest = bytes.getInt();
        int iterations = bytes.getInt();
        int saltBytes = bytes.getInt();
        UnusableHash.unless(
                digest >= 0
                        && digest < DIGESTS.size()
                        && iterations > 0
                        && saltBytes >= SALT_BYTES
                        && saltBytes <= bytes.remaining(),
                "is not a whole ASP.NET Identity hash");
        return pbkdf2(DIGESTS.get(digest), iterations, saltBytes, bytes);
    }

    private static ByteBuffer afterVersion(Matcher parts) {
        return ByteBuffer.wrap(HashFormats.base64(parts.group())).position(1);
    }

    private static HashScheme pbkdf2(String digest, int iterations, int saltBytes, ByteBuffer rest) {
        byte[] salt = new byte[saltBytes];
        byte[] key = new byte[rest.remaining() - saltBytes];
        rest.get(salt).get(key);
        return new HashScheme.Pbkdf2(HashFormats.digest(digest), iterations, salt, HashFormats.derivedKey(key));
    }
}
