package dev.lintel.authn.admin.transfer.source;

/** Why one user cannot be imported. It names fields, and never quotes their values. */
public final class BadRow extends RuntimeException {
    private final String code;

    public BadRow(String message) {
        this("INVALID_USER", message);
    }

    public BadRow(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public String code() {
        return code;
    }
}
