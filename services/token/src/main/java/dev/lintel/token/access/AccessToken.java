package dev.lintel.token.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.token.jwt.TokenFactory;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The claims of an access token that this tenant signed. */
public record AccessToken(ObjectNode claims) {

    String id() {
        return claims.path("jti").asText();
    }

    public String clientId() {
        return claims.path("client_id").asText();
    }

    public String audience() {
        return claims.path("aud").asText();
    }

    List<String> scopes() {
        return List.of(claims.path("scope").asText().split(" "));
    }

    public @Nullable String organizationId() {
        return claims.path("org_id").textValue();
    }

    @Nullable
    String dpopKey() {
        return claims.at("/cnf/jkt").textValue();
    }

    @Nullable
    String clientRegistrationId() {
        return claims.path(TokenFactory.REGISTRATION_CLAIM).textValue();
    }

    public Instant expiry() {
        return Instant.ofEpochSecond(claims.path("exp").asLong());
    }

    /** Who acts for the user (RFC 8693 §4.1); null unless the token came from an exchange. */
    public @Nullable JsonNode actor() {
        return claims.get("act");
    }

    /** Empty for a client's own token. */
    Optional<UUID> familyId() {
        return Optional.ofNullable(claims.path(TokenFactory.FAMILY_CLAIM).textValue())
                .map(UUID::fromString);
    }
}
