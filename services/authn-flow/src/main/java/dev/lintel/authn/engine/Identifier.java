package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNullElse;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import dev.lintel.crypto.Secrets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An email address, phone number or username in canonical form. Every identifier that Lintel receives goes through
 * this.
 */
public record Identifier(Kind kind, String value) {
    private static final int MAX_LENGTH = 254;
    /** Invisible formatting characters, which come along when text is pasted. */
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

    private static final Pattern EMAIL =
            Pattern.compile("(?=[^@]{1,64}@)%1$s+(\\.%1$s+)*@([a-z0-9]([a-z0-9-]*[a-z0-9])?\\.)+[a-z][a-z0-9-]*"
                    .formatted("[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]"));
    /** The symbols are those that Auth0 allows. A plus sign at the start makes a phone number. */
    private static final Pattern USERNAME =
            Pattern.compile("(?=.*[\\p{L}\\p{N}])(?!\\p{M})[\\p{L}\\p{M}\\p{N}._+!#$'^`~-]{1,64}");

    /** Some scripts need a joiner in a domain (RFC 5892 appendix A). */
    private static final Pattern INVISIBLE_BUT_JOINERS = Pattern.compile("[\\p{Cf}&&[^\\x{200C}\\x{200D}]]");

    private static final Pattern DIGITS_AND_PUNCTUATION = Pattern.compile("[\\p{Nd}\\p{Pd} ()./]+");
    private static final PhoneNumberUtil PHONES = PhoneNumberUtil.getInstance();

    public enum Kind {
        EMAIL,
        PHONE,
        USERNAME,
        /** Not something that an account can have. The engine refuses it, unless it is a national phone number. */
        MALFORMED
    }

    public static Identifier of(String typed) {
        String plain = plain(typed, INVISIBLE);
        // Normalize again, because a lower-case letter may combine with a mark that its capital does not.
        String text = Normalizer.normalize(plain.strip().toLowerCase(Locale.ROOT), Normalizer.Form.NFKC);
        if (text.length() > MAX_LENGTH) {
            return new Identifier(Kind.MALFORMED, Secrets.hash(text));
        }
        Optional<Identifier> read =
                text.contains("@") ? email(text, typed) : text.startsWith("+") ? phone(text) : username(text);
        return read.orElseGet(() -> new Identifier(Kind.MALFORMED, text));
    }

    public static Optional<Identifier> of(String typed, Kind kind) {
        return Optional.of(of(typed)).filter(identifier -> identifier.kind == kind);
    }

    public Optional<String> domain() {
        return kind == Kind.EMAIL ? Optional.of(value.substring(value.lastIndexOf('@') + 1)) : Optional.empty();
    }

    /** The phone number that this is, or that it would be if it were dialled in the country. */
    public Optional<Identifier> asPhone(@Nullable String country) {
        if (kind == Kind.PHONE) {
            return Optional.of(this);
        }
        return country != null && DIGITS_AND_PUNCTUATION.matcher(value).matches()
                ? nationalPhone(value, country)
                : Optional.empty();
    }

    /** For a field that asks for a phone number: digits that dial nothing are a typo there, and not a username. */
    public Identifier inPhoneField(@Nullable String country) {
        boolean typo = kind == Kind.USERNAME
                && intendedKind() == Kind.PHONE
                && asPhone(country).isEmpty();
        return typo ? new Identifier(Kind.MALFORMED, value) : this;
    }

    /** The digits that dial this phone number within its own country. */
    public Optional<Identifier> nationalDigits() {
        try {
            return kind == Kind.PHONE
                    ? username(PhoneNumberUtil.normalizeDigitsOnly(
                            PHONES.format(PHONES.parse(value, null), PhoneNumberFormat.NATIONAL)))
                    : Optional.empty();
        } catch (NumberParseException e) {
            return Optional.empty();
        }
    }

    /** How IDNA2003 spelled this email address, if that differs. It is another mailbox, so it proves nothing about this one. */
    public Optional<Identifier> formerSpelling() {
        return domain().flatMap(EmailDomains::formerSpelling)
                .map(former -> new Identifier(kind, value.substring(0, value.lastIndexOf('@') + 1) + former));
    }

    /** What else a user who types this may mean: a number in the tenant's country, or an account that IDNA2003 has spelled. */
    public Optional<Identifier> otherReading(@Nullable String country) {
        return kind == Kind.USERNAME ? asPhone(country) : formerSpelling();
    }

    /** The kind that a malformed value was probably meant to be. */
    Kind intendedKind() {
        if (value.contains("@")) {
            return Kind.EMAIL;
        }
        return value.startsWith("+") || DIGITS_AND_PUNCTUATION.matcher(value).matches() ? Kind.PHONE : Kind.USERNAME;
    }

    /** The ISO 3166 country of a phone number; empty if it has none. */
    public String country() {
        try {
            return requireNonNullElse(PHONES.getRegionCodeForNumber(PHONES.parse(value, null)), "");
        } catch (NumberParseException e) {
            return "";
        }
    }

    /** Hides all but enough for the owner to recognize it. */
    public String masked() {
        return kind == Kind.EMAIL
                ? Character.toString(value.codePointAt(0)) + "***" + value.substring(value.indexOf('@'))
                : "***" + value.substring(Math.max(0, value.length() - 4));
    }

    private static String plain(String typed, Pattern dropped) {
        return Normalizer.normalize(dropped.matcher(typed).replaceAll(""), Normalizer.Form.NFKC)
                .strip();
    }

    /** The domain is read as typed, because lower-casing makes ς of a final Σ, and IDNA makes σ of it. A joiner stays only where it is allowed. */
    private static Optional<Identifier> email(String text, String typed) {
        return Stream.of(INVISIBLE_BUT_JOINERS, INVISIBLE)
                .map(dropped -> plain(typed, dropped))
                .flatMap(plain -> EmailDomains.toAscii(plain.substring(plain.lastIndexOf('@') + 1)).stream())
                .map(domain -> text.substring(0, text.lastIndexOf('@') + 1) + domain)
                .filter(email ->
                        email.length() <= MAX_LENGTH && EMAIL.matcher(email).matches())
                .findFirst()
                .map(email -> new Identifier(Kind.EMAIL, email));
    }

    private static Optional<Identifier> phone(String text) {
        try {
            return Optional.of(PHONES.parse(text, null))
                    .filter(PHONES::isPossibleNumber)
                    .map(number -> new Identifier(Kind.PHONE, PHONES.format(number, PhoneNumberFormat.E164)));
        } catch (NumberParseException e) {
            return Optional.empty();
        }
    }

    /** A number that lacks its area code is not one. */
    private static Optional<Identifier> nationalPhone(String text, String country) {
        try {
            return Optional.of(PHONES.parse(text, country))
                    .filter(number ->
                            PHONES.isPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE)
                    .map(number -> new Identifier(Kind.PHONE, PHONES.format(number, PhoneNumberFormat.E164)));
        } catch (NumberParseException e) {
            return Optional.empty();
        }
    }

    private static Optional<Identifier> username(String text) {
        return Optional.of(text).filter(USERNAME.asMatchPredicate()).map(name -> new Identifier(Kind.USERNAME, name));
    }
}
