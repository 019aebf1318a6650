package dev.lintel.oauth;

import java.util.Locale;

/** The error codes that Lintel sends, each with its HTTP status. */
public enum OAuthError {
    // RFC 6749 §4.1.2.1 and §5.2
    INVALID_REQUEST(400),
    INVALID_CLIENT(401),
    INVALID_GRANT(400),
    INVALID_SCOPE(400),
    UNAUTHORIZED_CLIENT(400),
    UNSUPPORTED_GRANT_TYPE(400),
    UNSUPPORTED_RESPONSE_TYPE(400),
    ACCESS_DENIED(403),
    SERVER_ERROR(500),
    TEMPORARILY_UNAVAILABLE(503),
    // RFC 6750 §3.1
    INVALID_TOKEN(401),
    INSUFFICIENT_SCOPE(403),
    // RFC 7591 §3.2.2
    INVALID_REDIRECT_URI(400),
    INVALID_CLIENT_METADATA(400),
    // RFC 8707 §2
    INVALID_TARGET(400),
    // OpenID Connect Core §3.1.2.6
    LOGIN_REQUIRED(400),
    CONSENT_REQUIRED(400),
    REQUEST_NOT_SUPPORTED(400),
    REQUEST_URI_NOT_SUPPORTED(400),
    INVALID_REQUEST_URI(400),
    // RFC 8628 §3.5
    AUTHORIZATION_PENDING(400),
    SLOW_DOWN(400),
    EXPIRED_TOKEN(400),
    // RFC 9449 §12.2
    INVALID_DPOP_PROOF(400),
    USE_DPOP_NONCE(400),
    // OAuth 2.0 for First-Party Applications
    INVALID_SESSION(400);

    private final int status;

    OAuthError(int status) {
        this.status = status;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int status() {
        return status;
    }

    /** Whether a failure is a refusal with this error. */
    public boolean matches(Throwable failure) {
        return failure instanceof OAuthException refusal && refusal.error() == this;
    }

    /** The description goes to the caller, so it holds nothing secret. */
    public OAuthException because(String description) {
        return new OAuthException(this, description);
    }
}
