package dev.lintel.api.catalog;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a tenant lets clients register themselves. Stored as this JSON.
 *
 * @param registration RFC 7591
 * @param metadataDocuments a client id may be the URL of the client's metadata
 * @param templateClient the client whose login steps, sign-up setting and required roles they get
 */
@JsonNaming(SnakeCaseStrategy.class)
public record DynamicClients(
        boolean registration,
        boolean metadataDocuments,
        @Nullable String templateClient) {
    public static final DynamicClients OFF = new DynamicClients(false, false, null);

    /** How a client registered itself. */
    public enum Source {
        @JsonProperty("registration")
        REGISTRATION,
        @JsonProperty("metadata_document")
        METADATA_DOCUMENT
    }

    public boolean allows(Source source) {
        return source == Source.REGISTRATION ? registration : metadataDocuments;
    }
}
