package dev.lintel.crypto;

import static java.lang.Integer.parseInt;
import static org.bouncycastle.util.Arrays.concatenate;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.MD4Digest;
import org.bouncycastle.crypto.digests.MD5Digest;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.crypto.digests.SHA224Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.digests.WhirlpoolDigest;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Parses the string formats of imported password hashes. In the patterns, # stands for a number and @ for base64. */
final class HashFormats {
    private static final Map<String, Supplier<Digest>> DIGESTS = Map.of(
            "md4", MD4Digest::new,
            "md5", MD5Digest::new,
            "ripemd160", RIPEMD160Digest::new,
            "sha", SHA1Digest::new,
            "sha1", SHA1Digest::new,
            "sha224", SHA224Digest::new,
            "sha256", SHA256Digest::new,
            "sha384", SHA384Digest::new,
            "sha512", SHA512Digest::new,
            "whirlpool", WhirlpoolDigest::new);

    /** OpenSSL's other names for those digests, which Auth0 allows. */
    private static final Map<String, String> ALIASES =
            Map.of("ripemd", "ripemd160", "rmd160", "ripemd160", "sha12", "sha1");

    private static final String BCRYPT = "(\\$2[aby]\\$(\\d\\d)\\$[./A-Za-z0-9]{53})";

    private static final List<Format> FORMATS = List.of(
            Format.of("(?:bcrypt\\$)?" + BCRYPT, HashFormats::bcrypt),
            Format.of("(?:argon2)?\\$argon2(id|i|d)(?:\\$v=(16|19))?\\$m=#,t=#,p=#\\$@\\$@", HashFormats::argon2),
            Format.of("\\$pbkdf2(?:-([\\w-]+))?(?:\\$(?:i=)?#)?(?:[$,]l=#)?\\$@\\$@", HashFormats::pbkdf2),
            Format.of("\\$scrypt\\$ln=#,r=#,p=#\\$@\\$@", HashFormats::scrypt),
            Format.of("\\$firebase-scrypt\\$ln=#,r=#\\$@\\$@\\$@\\$@", HashFormats::firebase),
            Format.of("\\$hmac-([\\w-]+)\\$@\\$@", HashFormats::hmac),
            Format.of("(?i)\\{S?(MD4|MD5|SHA(?:1|256|384|512)?)}@", HashFormats::ldap),
            Format.of("bcrypt_sha256\\$" + BCRYPT, DjangoHashes::bcryptSha256),
            Format.of("pbkdf2_(sha1|sha256)\\$#\\$([^$]+)\\$@", DjangoHashes::pbkdf2),
            Format.of("scrypt\\$#\\$([^$]+)\\$#\\$#\\$@", DjangoHashes::scrypt),
            Format.of("(md5|sha1)\\$([^$]*)\\$(\\p{XDigit}{32}|\\p{XDigit}{40})", DjangoHashes::saltedDigest),
            Format.of("A[A-P][A-Za-z0-9+/]{64}==", AspNetHashes::version2),
            Format.of("AQAAAA[A-Za-z0-9+/]{54,}={0,2}", AspNetHashes::version3));

    private record Format(Pattern pattern, Function<Matcher, HashScheme> read) {
        static Format of(String pattern, Function<Matcher, HashScheme> read) {
            return new Format(
                    Pattern.compile(pattern.replace("#", "([1-9]\\d{0,8})").replace("@", "([\\w+/.=-]*)")), read);
        }
    }

    private HashFormats() {}

    static HashScheme read(String text) {
        for (Format format : FORMATS) {
            Matcher parts = format.pattern.matcher(text);
            if (parts.matches()) {
                return format.read.apply(parts);
            }
        }
        throw new UnusableHash("is not a whole bcrypt, Argon2, PBKDF2, scrypt or LDAP hash");
    }

    /** Accepts standard or URL-safe base64, padded or not, and Passlib's variant with a dot for the plus sign. */
    static byte[] base64(String text) {
        try {
            return Base64.getDecoder()
                    .decode(text.replace('-', '+').replace('.', '+').replace('_', '/'));
        } catch (IllegalArgumentException e) {
            throw new UnusableHash("has a part that is not base64");
        }
    }

    static HashScheme bcrypt(Matcher parts) {
        return new HashScheme.Bcrypt(parts.group(1), parseInt(parts.group(2)));
    }

    private static HashScheme argon2(Matcher parts) {
        return new HashScheme.Argon2(
                switch (parts.group(1)) {
                    case "i" -> Argon2Parameters.ARGON2_i;
                    case "d" -> Argon2Parameters.ARGON2_d;
                    default -> Argon2Parameters.ARGON2_id;
                },
                parts.group(2) == null ? Argon2Parameters.ARGON2_VERSION_10 : parseInt(parts.group(2)),
                new Argon2id.Cost(parseInt(parts.group(3)), parseInt(parts.group(4)), parseInt(parts.group(5))),
                base64(parts.group(6)),
                derivedKey(parts.group(7)));
    }

    private static HashScheme pbkdf2(Matcher parts) {
        String name = parts.group(1) == null ? "sha1" : parts.group(1);
        int iterations = parts.group(2) == null ? 100_000 : parseInt(parts.group(2));
        byte[] salt = base64(parts.group(4));
        byte[] key = derivedKey(parts.group(5));
        return new HashScheme.Pbkdf2(digest(name), iterations, salt, key);
    }

    private static HashScheme scrypt(Matcher parts) {
        return new HashScheme.Scrypt(
                parseInt(parts.group(1)),
                parseInt(parts.group(2)),
                parseInt(parts.group(3)),
                base64(parts.group(4)),
                derivedKey(parts.group(5)));
    }

    private static HashScheme firebase(Matcher parts) {
        byte[] salt = concatenate(base64(parts.group(3)), base64(parts.group(4)));
        return new HashScheme.FirebaseScrypt(
                new HashScheme.Scrypt(
                        parseInt(parts.group(1)), parseInt(parts.group(2)), 1, salt, derivedKey(parts.group(6))),
                base64(parts.group(5)));
    }

    private static HashScheme hmac(Matcher parts) {
        return new HashScheme.Hmac(digest(parts.group(1)), base64(parts.group(2)), base64(parts.group(3)));
    }

    /** RFC 2307 §5.3. In the salted schemes, the salt follows the digest. */
    private static HashScheme ldap(Matcher parts) {
        Supplier<Digest> digest = digest(parts.group(1));
        byte[] both = base64(parts.group(2));
        boolean salted = parts.start(1) > 1;
        int length = salted ? Math.min(both.length, digest.get().getDigestSize()) : both.length;
        return new HashScheme.SaltedDigest(
                digest, Arrays.copyOfRange(both, length, both.length), Arrays.copyOf(both, length));
    }

    static byte[] derivedKey(String text) {
        return derivedKey(base64(text));
    }

    /** A short key would match many passwords, and an empty key would match all of them. */
    static byte[] derivedKey(byte[] key) {
        UnusableHash.unless(key.length >= 16 && key.length <= 512, "must hold a key of 16 to 512 bytes");
        return key;
    }

    static Supplier<Digest> digest(String name) {
        String bare = bareName(name);
        Supplier<Digest> digest = DIGESTS.get(ALIASES.getOrDefault(bare, bare));
        if (digest == null) {
            throw new UnusableHash("names a digest other than MD4, MD5, RIPEMD-160, SHA-1, SHA-2 or Whirlpool");
        }
        return digest;
    }

    private static String bareName(String digest) {
        return digest.toLowerCase(Locale.ROOT).replaceAll("^(rsa|ssl3)-|withrsa(encryption)?$|-", "");
    }
}
