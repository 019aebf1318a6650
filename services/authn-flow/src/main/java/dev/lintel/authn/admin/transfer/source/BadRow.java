package dev.lintel.authn.admin.transfer.source;

/** Why one user cannot be imported. It names fields, and never quotes their values. */
public final class BadRow extends RuntimeException {
    private static final String INVALID = "INVALID_USER";

    private final String code;

    public BadRow(String message) {
        this(INVALID, message);
    }

    public BadRow(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public String code() {
        return code;
    }

    /** Whether the fault is in the row itself, and not a clash with another user. */
    public boolean isInvalid() {
        return code.equals(INVALID);
    }
}
