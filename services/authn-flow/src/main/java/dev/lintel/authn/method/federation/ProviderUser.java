package dev.lintel.authn.method.federation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.connection.Strategy;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.ProviderProfile;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import dev.lintel.oauth.Urls;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a provider's claims by the connection's mapping. */
record ProviderUser(Connection connection, JsonNode claims) {
    private static final int MAX_NAME = 200;
    private static final int MAX_VALUE = 2048;

    /** What the provider says about the email address. */
    enum Verification {
        VERIFIED,
        UNSTATED,
        UNVERIFIED
    }

    /** Azure AD B2C has a list of them, and Entra ID by default only a user name that looks like one. */
    Optional<Identifier> email() {
        boolean entra = connection.strategy() == Strategy.MICROSOFT || claims.has("tid");
        return emailIn(connection.claimFor("email"))
                .or(() -> emailIn("emails.0"))
                .or(() -> entra ? emailIn("preferred_username") : Optional.empty());
    }

    Verification verification() {
        // A flag speaks for the provider's own email claim, not for one that a mapping or a fallback put in its place.
        boolean flagApplies =
                connection.mapping().fields().containsKey("email_verified") || email().equals(emailIn("email"));
        List<String> flags = Stream.of(claim(connection.claimFor("email_verified")), claims.path("xms_edov"))
                .filter(flag -> flagApplies && flag.isValueNode() && !flag.isNull())
                .map(JsonNode::asText)
                .toList();
        if (flags.isEmpty()) {
            return Verification.UNSTATED;
        }
        return flags.stream().allMatch(ProviderUser::isTrue) ? Verification.VERIFIED : Verification.UNVERIFIED;
    }

    /** Apple sends a flag as a string, and Microsoft also as 1. */
    static boolean isTrue(String flag) {
        return flag.equalsIgnoreCase("true") || flag.equals("1");
    }

    ProviderProfile profile() {
        String given = text("given_name");
        String family = text("family_name");
        String joined = Stream.of(given, family).filter(Objects::nonNull).collect(Collectors.joining(" "));
        String name = text("name");
        String picture = claim(connection.claimFor("picture")).asText("");
        return new ProviderProfile(
                name == null && !joined.isEmpty() ? Text.shorten(joined, MAX_NAME) : name,
                given,
                family,
                text("nickname"),
                picture.length() <= MAX_VALUE
                                && Text.isStorable(picture)
                                && Urls.parseWeb(picture).isPresent()
                        ? picture
                        : null,
                metadata("app_metadata"),
                metadata("user_metadata"),
                connection.mapping().rolesOf(groups()));
    }

    boolean has(String path) {
        return !claim(path).isMissingNode() && !claim(path).isNull();
    }

    /** A claim's name may itself hold dots, as a URL does. Otherwise dots lead into objects and lists. */
    JsonNode claim(String path) {
        if (claims.has(path)) {
            return claims.path(path);
        }
        JsonNode value = claims;
        for (String member : path.split("\\.", -1)) {
            value = value.isArray() && member.matches("\\d{1,4}")
                    ? value.path(Integer.parseInt(member))
                    : value.path(member);
        }
        return value;
    }

    private List<String> groups() {
        JsonNode groups = claim(connection.mapping().groupsClaim());
        return (groups.isArray() ? groups.valueStream() : Stream.of(groups))
                .map(JsonNode::asText)
                .toList();
    }

    private Map<String, Object> metadata(String kind) {
        ObjectNode members = Json.MAPPER.createObjectNode();
        for (String member : connection.mapping().membersOf(kind)) {
            String path = connection.claimFor(kind + "." + member);
            if (has(path)
                    && Json.isStorable(claim(path))
                    && claim(path).toString().length() <= MAX_VALUE) {
                members.set(member, claim(path));
            }
        }
        return Json.members(members);
    }

    private Optional<Identifier> emailIn(String path) {
        return Identifier.of(claim(path).asText(""), Identifier.Kind.EMAIL);
    }

    private @Nullable String text(String field) {
        return Optional.ofNullable(claim(connection.claimFor(field)).textValue())
                .filter(text -> !text.isBlank() && Text.isStorable(text))
                .map(text -> Text.shorten(text.strip(), MAX_NAME))
                .orElse(null);
    }
}
