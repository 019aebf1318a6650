package dev.lintel.api.policy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One way to get through a login step: an entry of a client's {@code login_steps}.
 *
 * @param connection the provider's name; empty for every other kind
 */
public record LoginMethod(Kind kind, String connection) {
    public static final LoginMethod IDENTIFIER = of(Kind.IDENTIFIER);
    public static final LoginMethod PASSWORD = of(Kind.PASSWORD);
    public static final LoginMethod NEW_PASSWORD = of(Kind.NEW_PASSWORD);
    public static final LoginMethod TOTP = of(Kind.TOTP);
    public static final LoginMethod RECOVERY_CODE = of(Kind.RECOVERY_CODE);
    public static final LoginMethod PASSKEY = of(Kind.PASSKEY);
    public static final LoginMethod EMAIL_OTP = of(Kind.EMAIL_OTP);
    public static final LoginMethod ORGANIZATION = of(Kind.ORGANIZATION);
    public static final LoginMethod MAGIC_LINK = of(Kind.MAGIC_LINK);
    public static final LoginMethod SMS_OTP = of(Kind.SMS_OTP);
    public static final LoginMethod WHATSAPP_OTP = of(Kind.WHATSAPP_OTP);

    public static final Pattern CONNECTION_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** What the rules that several services share need to know about a method. */
    public enum Trait {
        /** It sends a code or a link to the user's email address. */
        SENDS_EMAIL,
        /** It sends a code to the user's phone. */
        SENDS_TO_PHONE,
        /** A recovery code can replace it as a second factor. */
        RECOVERABLE,
        /** It counts as two factors, because the authenticator verifies its user. */
        MULTI_FACTOR,
        /** Each connection is a method and a factor of its own. */
        PER_CONNECTION
    }

    /**
     * One row for each method: its factor, its {@code amr} values and its traits. Every service reads stored proofs by
     * this table. The rest of a method is in its own package in authn-flow. Users see their factors in this order.
     *
     * <p>The {@code amr} values are those of RFC 8176 where it has one. {@code pop} is a hardware or synced key.
     */
    public enum Kind {
        /** Asks who the user is, and proves nothing. */
        IDENTIFIER("identifier", ""),
        PASSWORD("password", "pwd"),
        /** A password chosen during this login. It fills a password step, but is not evidence of identity. */
        NEW_PASSWORD("password", ""),
        TOTP("authenticator", "otp", Trait.RECOVERABLE),
        PASSKEY("passkey", "pop", Trait.RECOVERABLE, Trait.MULTI_FACTOR),
        EMAIL_OTP("mailbox", "otp email", Trait.SENDS_EMAIL),
        MAGIC_LINK("mailbox", "email", Trait.SENDS_EMAIL),
        SMS_OTP("phone", "otp sms", Trait.SENDS_TO_PHONE),
        WHATSAPP_OTP("phone", "otp whatsapp", Trait.SENDS_TO_PHONE),
        RECOVERY_CODE("authenticator", "otp recovery"),
        CONNECTION("connection", "fed", Trait.PER_CONNECTION),
        /** A login at the connection of the user's SSO domain. It passes a first step that takes a password or a sent code. */
        SSO("connection", "fed", Trait.PER_CONNECTION),
        /** Chooses or joins an organization, and proves nothing. */
        ORGANIZATION("organization", "");

        private final String wireName = name().toLowerCase(Locale.ROOT);
        private final String factor;

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<String> amr;

        @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
        private final Set<Trait> traits;

        Kind(String factor, String amr, Trait... traits) {
            this.factor = factor;
            this.amr = amr.isEmpty() ? List.of() : List.of(amr.split(" "));
            this.traits = Set.of(traits);
        }
    }

    public static LoginMethod of(Kind kind) {
        return new LoginMethod(kind, "");
    }

    public static LoginMethod connection(String name) {
        return new LoginMethod(Kind.CONNECTION, name);
    }

    public static LoginMethod sso(String connection) {
        return new LoginMethod(Kind.SSO, connection);
    }

    public static Optional<LoginMethod> named(String name) {
        String connection = name.substring(name.indexOf(':') + 1);
        return Arrays.stream(Kind.values())
                .map(kind -> new LoginMethod(kind, kind.traits.contains(Trait.PER_CONNECTION) ? connection : ""))
                .filter(method -> method.name().equals(name)
                        && CONNECTION_NAME.matcher(connection).matches())
                .filter(method -> name.contains(":") || method.connection.isEmpty())
                .findFirst();
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static LoginMethod parse(String name) {
        return named(name).orElseThrow();
    }

    @JsonValue
    public String name() {
        return connection.isEmpty() ? kind.wireName : kind.wireName + ":" + connection;
    }

    /** What the user must know or hold. Two methods with the same factor count once. */
    public String factor() {
        return connection.isEmpty() ? kind.factor : kind.factor + ":" + connection;
    }

    /**
     * The kind of credential that a proof rests on. It is a key in stored JSON, so these names must not change. Recovery
     * codes are a credential of their own, although they count as the authenticator's factor.
     */
    public String credential() {
        return kind == Kind.RECOVERY_CODE ? "recovery-code" : kind.factor;
    }

    /** Whether it is proved by a code or link that is sent to the user. */
    public boolean sends() {
        return is(Trait.SENDS_EMAIL) || sendsToPhone();
    }

    public boolean sendsToPhone() {
        return is(Trait.SENDS_TO_PHONE);
    }

    public List<String> amr() {
        return kind.amr;
    }

    public boolean is(Trait trait) {
        return kind.traits.contains(trait);
    }

    public boolean isRecoverable() {
        return is(Trait.RECOVERABLE);
    }
}
