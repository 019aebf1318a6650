package dev.lintel.api.catalog;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A security profile that a client is held to. */
public enum ComplianceLevel {
    @JsonProperty("none")
    NONE,
    /** The FAPI 2.0 Security Profile, with {@code private_key_jwt} and DPoP. */
    @JsonProperty("fapi2")
    FAPI2
}
