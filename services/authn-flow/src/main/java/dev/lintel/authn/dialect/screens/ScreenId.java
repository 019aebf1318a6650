package dev.lintel.authn.dialect.screens;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The screens, each with its page under {@code /u2} and the method that it answers. */
enum ScreenId {
    IDENTIFIER("/login/identifier", LoginMethod.IDENTIFIER),
    LOGIN("/login", LoginMethod.PASSWORD),
    ENTER_PASSWORD("/enter-password", LoginMethod.PASSWORD),
    LOGIN_PASSWORDLESS_IDENTIFIER("/login/login-passwordless-identifier", LoginMethod.IDENTIFIER),
    EMAIL_OTP_CHALLENGE("/login/email-otp-challenge", LoginMethod.EMAIL_OTP),
    SMS_OTP_CHALLENGE("/login/sms-otp-challenge", LoginMethod.SMS_OTP),
    WHATSAPP_OTP_CHALLENGE("/login/whatsapp-otp-challenge", LoginMethod.WHATSAPP_OTP),
    MAGIC_LINK_SENT("/login/magic-link-sent", LoginMethod.MAGIC_LINK),
    SIGNUP("/signup", LoginMethod.EMAIL_OTP),
    SIGNUP_PHONE("/signup/phone", LoginMethod.SMS_OTP),
    SIGNUP_WHATSAPP("/signup/whatsapp", LoginMethod.WHATSAPP_OTP),
    ACCEPT_INVITATION("/accept-invitation", LoginMethod.EMAIL_OTP),
    ORGANIZATION_SELECTION("/organization-selection", LoginMethod.ORGANIZATION),
    FORGOT_PASSWORD("/reset-password/request", LoginMethod.EMAIL_OTP),
    RESET_PASSWORD_CODE("/reset-password/code", LoginMethod.EMAIL_OTP),
    RESET_PASSWORD("/reset-password", LoginMethod.PASSWORD),
    MFA_LOGIN_OPTIONS("/mfa/login-options", LoginMethod.IDENTIFIER),
    MFA_TOTP_CHALLENGE("/mfa/totp-challenge", LoginMethod.TOTP),
    MFA_TOTP_ENROLLMENT("/mfa/totp-enrollment", LoginMethod.TOTP),
    MFA_PHONE_CHALLENGE("/mfa/phone-challenge", LoginMethod.SMS_OTP),
    MFA_PHONE_ENROLLMENT("/mfa/phone-enrollment", LoginMethod.SMS_OTP),
    MFA_WHATSAPP_ENROLLMENT("/mfa/whatsapp-enrollment", LoginMethod.WHATSAPP_OTP),
    MFA_RECOVERY_CODE_CHALLENGE("/mfa/recovery-code-challenge", LoginMethod.RECOVERY_CODE),
    MFA_RECOVERY_CODE_ENROLLMENT("/mfa/recovery-code-enrollment", LoginMethod.RECOVERY_CODE),
    PASSKEY_CHALLENGE("/passkey/challenge", LoginMethod.PASSKEY),
    PASSKEY_ENROLLMENT("/passkey/enrollment", LoginMethod.PASSKEY),
    CONSENT("/consent", LoginMethod.IDENTIFIER);

    private final String page;

    @SuppressWarnings("ImmutableEnumChecker") // A record of an enum and a string.
    private final LoginMethod method;

    ScreenId(String page, LoginMethod method) {
        this.page = page;
        this.method = method;
    }

    static Optional<ScreenId> named(String id) {
        return Arrays.stream(values()).filter(screen -> screen.id().equals(id)).findFirst();
    }

    /** Every screen is also at {@code /<id>}. */
    static Optional<ScreenId> at(String path) {
        String bare = path.replaceAll("/$", "");
        return Arrays.stream(values())
                .filter(screen -> screen.page.equals("/" + bare))
                .findFirst()
                .or(() -> named(bare));
    }

    /** The sign-up form whose code this method sends. */
    static ScreenId signUpBy(LoginMethod method) {
        return switch (method.kind()) {
            case SMS_OTP -> SIGNUP_PHONE;
            case WHATSAPP_OTP -> SIGNUP_WHATSAPP;
            default -> SIGNUP;
        };
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String page() {
        return page;
    }

    LoginMethod method() {
        return method;
    }

    /** The journey that this screen starts. Such a screen can be opened at any time until a user is proved. */
    @Nullable
    Journey startsJourney() {
        return switch (this) {
            case IDENTIFIER, LOGIN, LOGIN_PASSWORDLESS_IDENTIFIER -> Journey.SIGN_IN;
            case SIGNUP, SIGNUP_PHONE, SIGNUP_WHATSAPP, ACCEPT_INVITATION -> Journey.SIGN_UP;
            case FORGOT_PASSWORD -> Journey.RESET_PASSWORD;
            default -> null;
        };
    }
}
