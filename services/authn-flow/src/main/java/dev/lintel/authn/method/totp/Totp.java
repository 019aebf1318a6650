package dev.lintel.authn.method.totp;

import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Urls;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.binary.Base32;
import org.jspecify.annotations.Nullable;

/** RFC 6238 with the parameters that every authenticator app supports: SHA-1, 6 digits, 30 seconds. */
public record Totp(byte[] seed) {
    private static final int PERIOD_SECONDS = 30;
    private static final int SEED_BYTES = 20;
    private static final Pattern BASE32 = Pattern.compile("[A-Z2-7]{1,208}");

    /** 80 bits, which is what older systems issued. */
    static final int MIN_CHARACTERS = 16;

    /** An import takes the shorter seeds that Auth0 allows, since the user would otherwise have none. */
    static final int MIN_IMPORTED_CHARACTERS = 8;

    static Totp random() {
        return new Totp(Secrets.randomBytes(SEED_BYTES));
    }

    public static Optional<Totp> fromBase32(String text) {
        return fromBase32(text, MIN_CHARACTERS);
    }

    private static Optional<Totp> fromBase32(String text, int minCharacters) {
        return Optional.of(text.replaceAll("[\\s=-]", "").toUpperCase(Locale.ROOT))
                .filter(digits -> digits.length() >= minCharacters
                        && BASE32.matcher(digits).matches())
                .map(digits -> new Totp(new Base32().decode(digits)));
    }

    /** A seed from a declaration or an import. Empty if there is none, or if it is reported as malformed. */
    static Optional<Totp> read(ValidationContext validation, @Nullable String text, int minCharacters) {
        Optional<Totp> totp = Optional.ofNullable(text).flatMap(digits -> fromBase32(digits, minCharacters));
        validation.check(
                text == null || totp.isPresent(), "must be at least " + minCharacters + " characters of base32");
        return totp;
    }

    static long stepAt(Instant time) {
        return time.getEpochSecond() / PERIOD_SECONDS;
    }

    public String base32() {
        return new Base32().encodeToString(seed).replace("=", "");
    }

    /** RFC 4226 §5.3 */
    String codeAt(long step) {
        byte[] mac = Secrets.hmac(
                "HmacSHA1", seed, ByteBuffer.allocate(Long.BYTES).putLong(step).array());
        int truncated = ByteBuffer.wrap(mac).getInt(mac[mac.length - 1] & 0x0f) & 0x7fffffff;
        return String.format(Locale.ROOT, "%06d", truncated % 1_000_000);
    }

    /** The time step that a code belongs to. RFC 6238 §5.2: one step either way allows for delay and clock drift. */
    Optional<Long> stepOf(String code, Instant now) {
        long step = stepAt(now);
        return Stream.of(step + 1, step, step - 1)
                .filter(candidate -> Secrets.same(codeAt(candidate), code))
                .findFirst();
    }

    /** The Key URI format, in which a colon separates issuer from account and so may be in neither. */
    String provisioningUri(String issuer, String account) {
        String encodedIssuer = Urls.encode(withoutColons(issuer));
        return "otpauth://totp/%s:%s?secret=%s&issuer=%s&algorithm=SHA1&digits=6&period=%s"
                .formatted(encodedIssuer, Urls.encode(withoutColons(account)), base32(), encodedIssuer, PERIOD_SECONDS);
    }

    private static String withoutColons(String name) {
        return name.replaceAll("\\s*:\\s*", " ").strip();
    }
}
