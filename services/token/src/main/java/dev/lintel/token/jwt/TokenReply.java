package dev.lintel.token.jwt;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import org.jspecify.annotations.Nullable;

/** A successful token response (RFC 6749 §5.1). */
@JsonNaming(SnakeCaseStrategy.class)
public record TokenReply(
        String accessToken,
        String tokenType,
        int expiresIn,
        String scope,
        @Nullable String refreshToken,
        @Nullable String idToken,
        @Nullable String issuedTokenType) {
    /** RFC 8693 §3 */
    public static final String ACCESS_TOKEN_TYPE = "urn:ietf:params:oauth:token-type:access_token";
}
