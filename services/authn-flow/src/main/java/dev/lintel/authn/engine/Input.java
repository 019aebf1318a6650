package dev.lintel.authn.engine;

import dev.lintel.oauth.Parameters;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the user gave for one method. */
public sealed interface Input {

    /** The email address, phone number or username that the user typed, if this has one. */
    default Optional<Identifier> givenIdentifier() {
        return Optional.ofNullable(
                switch (this) {
                    case Identify identify -> identify.identifier();
                    case Password password -> password.identifier();
                    case SignUp form -> form.identifier();
                    case SendTo send -> send.destination();
                    default -> null;
                });
    }

    record Select() implements Input {}

    record Identify(Identifier identifier) implements Input {}

    record Password(@Nullable Identifier identifier, String password) implements Input {}

    /** Any one-time code, or a magic link's token. */
    record Code(String typed) implements Input {
        private static final int MAX_OTP_LENGTH = 8;
        private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\p{Pd}]");

        /** For a field that takes any kind of code: only a recovery code is this long. */
        public boolean looksLikeRecoveryCode() {
            return compact().length() > MAX_OTP_LENGTH;
        }

        /** The code as it was made, from the way people paste it: spaced, hyphenated or in another script's digits. */
        public String compact() {
            StringBuilder code = new StringBuilder();
            SEPARATORS
                    .matcher(Normalizer.normalize(typed, Normalizer.Form.NFKC))
                    .replaceAll("")
                    .codePoints()
                    .forEach(point ->
                            code.appendCodePoint(Character.isDigit(point) ? '0' + Character.digit(point, 10) : point));
            return code.toString();
        }
    }

    /** A magic link's token from another browser. It verifies the email address, and signs nobody in. */
    record Confirm(String token) implements Input {}

    /** Sends the first code or link of an option, or another one if it has begun already. */
    record Send() implements Input {}

    /** Sends another code or link, or issues another WebAuthn challenge. */
    record Resend() implements Input {}

    record Assertion(
            byte[] credentialId,
            byte @Nullable [] userHandle,
            byte[] authenticatorData,
            byte[] clientData,
            byte[] signature)
            implements Input {}

    record Attestation(byte[] attestationObject, byte[] clientData) implements Input {}

    /** Selects a provider, and tells it who the user probably is. */
    record LoginHint(String hint) implements Input {}

    /** {@code user} is the JSON in which Apple gives the user's name, once. */
    record ProviderTokens(
            String idToken,
            @Nullable String accessToken,
            @Nullable String user) implements Input {}

    /**
     * A provider's authorization response.
     *
     * @param error the provider's error and its description
     * @param callback the connection whose own callback it arrived at
     */
    record ProviderCode(
            String code,
            String state,
            @Nullable String issuer,
            @Nullable String user,
            @Nullable String error,
            @Nullable String callback)
            implements Input {
        public static ProviderCode of(Parameters response, @Nullable String callback) {
            return new ProviderCode(
                    response.optional("code").orElse(""),
                    response.optional("state").orElse(""),
                    response.optional("iss").orElse(null),
                    response.optional("user").orElse(null),
                    response.optional("error")
                            .map(error -> error
                                    + response.optional("error_description")
                                            .map(text -> ": " + text)
                                            .orElse(""))
                            .orElse(null),
                    callback);
        }
    }
    /** The identifier is an email address or a phone number. */
    record SignUp(Identifier identifier, @Nullable String password, Details details) implements Input {}

    /** What else a sign-up form says. The custom fields go to the sign-up hook and into the new user's event. */
    record Details(@Nullable String name, @Nullable String organizationName, Map<String, Object> customFields) {
        public Details {
            name = tidy(name);
            organizationName = tidy(organizationName);
        }

        public static Details named(@Nullable String name) {
            return new Details(name, null, Map.of());
        }

        private static @Nullable String tidy(@Nullable String text) {
            return text == null || text.isBlank() ? null : text.strip();
        }
    }

    /**
     * Asks for a code at this destination. If it is not the account's own email address or phone number, nothing is
     * sent, and the reply does not reveal that.
     */
    record SendTo(Identifier destination) implements Input {}

    record Choose(String organization) implements Input {}

    record NewPassword(String password) implements Input {}

    /** A new password at {@code /me}, with the current one if the user gave it. */
    record ChangePassword(@Nullable String current, String password) implements Input {}

    record Acknowledge() implements Input {}

    /** Something was sent, but not what the prompt needs. */
    record Incomplete() implements Input {}
}
