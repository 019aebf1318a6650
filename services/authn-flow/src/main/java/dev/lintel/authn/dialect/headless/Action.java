package dev.lintel.authn.dialect.headless;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The actions that answer a flow, each with the view that shows its failure; with none, a failure is a 400. */
enum Action {
    IDENTIFY("identify", null),
    PASSWORD_LOGIN("password/login", View.PASSWORD),
    EMAIL_OTP_START("email-otp/start", View.EMAIL_OTP),
    EMAIL_OTP_VERIFY("email-otp/verify", View.EMAIL_OTP_VERIFY),
    PHONE_OTP_START("phone-otp/start", View.PHONE_OTP),
    PHONE_OTP_VERIFY("phone-otp/verify", View.PHONE_OTP_VERIFY),
    MAGIC_LINK_START("magic-link/start", View.MAGIC_LINK),

    RESEND("resend", View.EMAIL_OTP_VERIFY),
    SIGNUP("signup", View.SIGNUP),
    SIGNUP_EMAIL_START("signup/email-otp/start", View.SIGNUP),
    SIGNUP_EMAIL_VERIFY("signup/email-otp/verify", View.EMAIL_OTP_SIGNUP_VERIFY),
    SIGNUP_EMAIL_COMPLETE("signup/email-otp/complete", View.EMAIL_OTP_SIGNUP_COMPLETE),
    SIGNUP_PHONE_START("signup/phone-otp/start", View.PHONE_OTP_SIGNUP),
    SIGNUP_PHONE_VERIFY("signup/phone-otp/verify", View.PHONE_OTP_SIGNUP_VERIFY),
    INVITATION_SIGNUP("invitations/signup", View.SIGNUP),
    PROVIDER_START("provider/start", null),
    PASSKEY_START("passkey/start", View.LOGIN),
    PASSKEY_VERIFY("passkey/verify", View.PASSKEY),
    PASSKEY_SKIP("passkey/skip", View.PASSKEY_ENROLL),
    ORGANIZATION_SELECT("organization/select", null),
    MFA_VERIFY("mfa/verify", View.MFA),
    TOTP_ENROLL_START("mfa/totp/enroll/start", View.MFA_ENROLL),
    TOTP_ENROLL_VERIFY("mfa/totp/enroll/verify", View.MFA_ENROLL),
    RECOVERY_CODES_SAVED("mfa/recovery-codes/saved", null),
    CONSENT_APPROVE("consent/approve", null),
    CONSENT_DENY("consent/deny", null);

    private final String path;
    private final @Nullable View onError;

    Action(String path, @Nullable View onError) {
        this.path = path;
        this.onError = onError;
    }

    static Optional<Action> at(String path) {
        return Arrays.stream(values())
                .filter(action -> action.path.equals(path))
                .findFirst();
    }

    @Nullable
    View onError() {
        return onError;
    }

    String identifierField() {
        return this == PHONE_OTP_START || this == SIGNUP_PHONE_START ? "phoneNumber" : "email";
    }

    /** The name of the token that this action requires. */
    Optional<String> token() {
        return Optional.ofNullable(
                switch (this) {
                    case ORGANIZATION_SELECT -> "pendingToken";
                    case MFA_VERIFY, TOTP_ENROLL_START, TOTP_ENROLL_VERIFY, RECOVERY_CODES_SAVED -> "mfaToken";
                    case CONSENT_APPROVE, CONSENT_DENY -> "consentToken";
                    case SIGNUP_EMAIL_COMPLETE -> "signupToken";
                    default -> null;
                });
    }
}
