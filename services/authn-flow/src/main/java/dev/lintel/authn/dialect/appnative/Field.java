package dev.lintel.authn.dialect.appnative;

/** The fields of {@code USER_PROMPT}s. */
enum Field {
    USERNAME("username", 0, "username.param", false),
    PASSWORD("password", 1, "password.param", true),
    TOKEN("token", 0, "totp.authenticator", false),
    BACKUP_CODE("BackupCode", 1, "backup.code.param", true),
    EMAIL_CODE("OTPCode", 1, "code.param", true),
    PHONE_CODE("OTPcode", 1, "code.param", true),
    LINK_TOKEN("mlt", 0, "magic.link.code.param", true),

    // Lintel's additions.
    EMAIL("email", 0, "email.param", false),
    NAME("name", 2, "name.param", false),
    PHONE_NUMBER("phoneNumber", 0, "phone.number.param", false),
    ORGANIZATION("organization", 0, "organization.param", false),
    SAVED("saved", 0, "recovery.codes.saved.param", false);

    private final String param;
    private final int order;
    private final String i18nKey;
    private final boolean confidential;

    Field(String param, int order, String i18nKey, boolean confidential) {
        this.param = param;
        this.order = order;
        this.i18nKey = i18nKey;
        this.confidential = confidential;
    }

    String param() {
        return param;
    }

    /** {@link Wire.Entry#labelled} adds the display name. */
    Wire.Param toWire() {
        return new Wire.Param(param, "STRING", order, i18nKey, "", confidential);
    }
}
