package dev.lintel.api.catalog;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The form of an API's access tokens, under Auth0's names. */
public enum TokenDialect {
    RFC9068_PROFILE,
    RFC9068_PROFILE_AUTHZ,
    ACCESS_TOKEN,
    ACCESS_TOKEN_AUTHZ;

    @JsonValue
    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the header says {@code typ: JWT}, for libraries that refuse RFC 9068's {@code at+jwt}. */
    public boolean isPlainJwt() {
        return this == ACCESS_TOKEN || this == ACCESS_TOKEN_AUTHZ;
    }

    public boolean hasPermissions() {
        return this == RFC9068_PROFILE_AUTHZ || this == ACCESS_TOKEN_AUTHZ;
    }
}
