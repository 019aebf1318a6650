package dev.lintel.oauth;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** The grant types that Lintel supports. */
public enum GrantType {
    AUTHORIZATION_CODE,
    REFRESH_TOKEN,
    CLIENT_CREDENTIALS,
    /** RFC 8628 */
    DEVICE_CODE,
    /** RFC 8693 */
    TOKEN_EXCHANGE;

    public static final List<GrantType> USUAL_WITH_SECRET =
            List.of(AUTHORIZATION_CODE, REFRESH_TOKEN, CLIENT_CREDENTIALS);

    @JsonValue
    public String wireName() {
        return switch (this) {
            case DEVICE_CODE -> "urn:ietf:params:oauth:grant-type:device_code";
            case TOKEN_EXCHANGE -> "urn:ietf:params:oauth:grant-type:token-exchange";
            case AUTHORIZATION_CODE, REFRESH_TOKEN, CLIENT_CREDENTIALS -> name().toLowerCase(Locale.ROOT);
        };
    }
}
