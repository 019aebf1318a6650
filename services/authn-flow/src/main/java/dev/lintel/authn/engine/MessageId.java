package dev.lintel.authn.engine;

import java.util.Map;

/** Every message of the engine. Clients translate by these ids, so they never change. */
public enum MessageId {
    EMAIL_CODE_SENT("EmailOTPSent", false),
    PHONE_CODE_SENT("SMSOTPSent", false),
    LINK_SENT("MagicLinkSent", false),
    PROVE_TO_LINK("msg_prove_to_link", false),
    SIGN_IN_TO_LINK("msg_sign_in_to_link", false),
    CONFIRM_EMAIL("msg_confirm_email", false),
    INVALID_PASSWORD("msg_invalid_un_pw", true),
    INVALID_CODE("msg_invalid_code", true),
    EXPIRED_CODE("msg_expired_code", true),
    INVALID_PASSKEY("msg_invalid_passkey", true),
    LOCKED("msg_locked", true),
    BLOCKED("msg_blocked", true),
    OTHER_USER("msg_other_user", true),
    INCOMPLETE("msg_incomplete", true),
    NOT_OFFERED("msg_not_offered", true),
    NO_USABLE_FACTOR("msg_no_usable_factor", true),
    ACCOUNT_CHANGED("msg_account_changed", true),
    SESSION_ENDED("msg_session_ended", true),
    DENIED("msg_denied", true),
    INVALID_EMAIL("msg_invalid_email", true),
    INVALID_PHONE("msg_invalid_phone", true),
    INVALID_IDENTIFIER("msg_invalid_identifier", true),
    INVALID_NAME("msg_invalid_name", true),
    PHONE_TAKEN("msg_phone_taken", true),
    EMAIL_TAKEN("msg_email_taken", true),
    ADDRESS_MANAGED("msg_address_managed", true),
    ACCOUNT_EXISTS("msg_account_exists", true),
    COUNTRY_NOT_ALLOWED("msg_country_not_allowed", true),
    TOO_MANY_SENDS("msg_too_many_sends", true),
    SEND_FAILED("msg_send_failed", true),
    PASSWORD_TOO_SHORT("msg_password_too_short", true),
    PASSWORD_TOO_LONG("msg_password_too_long", true),
    PASSWORDS_DIFFER("msg_passwords_differ", true),
    PASSWORD_TOO_COMMON("msg_password_too_common", true),
    PASSWORD_UNCHANGED("msg_password_unchanged", true),
    PROVIDER_REFUSED("msg_provider_refused", true),
    PROVIDER_UNAVAILABLE("msg_provider_unavailable", true),
    IDENTITY_TAKEN("msg_identity_taken", true),
    NOT_A_MEMBER("msg_not_a_member", true),
    INVALID_INVITATION("msg_invalid_invitation", true),
    NOT_INVITED("msg_not_invited", true),
    SIGNUP_REFUSED("msg_signup_refused", true),
    SIGNUP_UNAVAILABLE("msg_signup_unavailable", true),
    NO_ACCOUNT("msg_no_account", true);

    private final String wireName;
    private final boolean error;

    MessageId(String wireName, boolean error) {
        this.wireName = wireName;
        this.error = error;
    }

    public String wireName() {
        return wireName;
    }

    public boolean isError() {
        return error;
    }

    /** Whether it says that no account can have what was typed. A dialect shows that on the field. */
    public boolean isTypo() {
        return this == INVALID_EMAIL || this == INVALID_PHONE || this == INVALID_IDENTIFIER;
    }

    public Message message() {
        return new Message(this, Map.of());
    }
}
