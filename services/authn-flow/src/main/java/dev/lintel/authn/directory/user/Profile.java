package dev.lintel.authn.directory.user;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a user that can be set, as the management API, {@code /me} and imports name them. */
@JsonNaming(SnakeCaseStrategy.class)
public record Profile(
        @Nullable String email,
        @Nullable Boolean emailVerified,
        @Nullable String username,
        @Nullable String phoneNumber,
        @Nullable Boolean phoneVerified,
        @Nullable Boolean phoneFactor,
        @Nullable String name,
        @Nullable String givenName,
        @Nullable String familyName,
        @Nullable String nickname,
        @Nullable String picture,
        @Nullable Boolean blocked,
        @Nullable ObjectNode appMetadata,
        @Nullable ObjectNode userMetadata) {

    /** Its members are named as the columns are. */
    public static final String COLUMNS =
            "email, email_verified, username, phone_number, phone_verified, phone_factor, name, given_name, family_name, nickname, picture, blocked, app_metadata, user_metadata";

    private static final Pattern USER_ID = Pattern.compile("[\\x21-\\x7E&&[^/\\\\?#%]]{1,255}");

    private static final int MAX_NAME = 200;

    /** In canonical form, with every default filled in. */
    public static Profile check(ValidationContext validation, Profile given) {
        String email = canonical(validation.at("email"), given.email, Identifier.Kind.EMAIL);
        String phone = canonical(validation.at("phone_number"), given.phoneNumber, Identifier.Kind.PHONE);
        boolean phoneVerified = phone != null && Boolean.TRUE.equals(given.phoneVerified);
        validation
                .at("picture")
                .check(
                        given.picture == null || Urls.parseWeb(given.picture).isPresent(),
                        "must be an http or https URL");
        return new Profile(
                email,
                email != null && Boolean.TRUE.equals(given.emailVerified),
                canonical(validation.at("username"), given.username, Identifier.Kind.USERNAME),
                phone,
                phoneVerified,
                phoneVerified && Boolean.TRUE.equals(given.phoneFactor),
                name(validation.at("name"), given.name),
                name(validation.at("given_name"), given.givenName),
                name(validation.at("family_name"), given.familyName),
                name(validation.at("nickname"), given.nickname),
                given.picture,
                Boolean.TRUE.equals(given.blocked),
                metadata(given.appMetadata),
                metadata(given.userMetadata));
    }

    public static @Nullable String canonical(
            ValidationContext validation, @Nullable String text, Identifier.Kind kind) {
        Optional<String> value = Optional.ofNullable(text)
                .flatMap(present -> Identifier.of(present, kind))
                .map(Identifier::value);
        validation.check(
                text == null || value.isPresent(),
                switch (kind) {
                    case EMAIL -> "must be an email address";
                    case PHONE -> "must be a phone number with its country code, such as +12025550123";
                    case USERNAME, MALFORMED -> "must be up to 64 letters, digits and . _ - + ! # $ ' ^ ` ~";
                });
        return value.orElse(null);
    }

    public static void checkUserId(ValidationContext validation, @Nullable String id) {
        validation.check(
                id == null || USER_ID.matcher(id).matches(), "must be printable ASCII without spaces or / \\ ? # %");
    }

    /** As at Auth0, an id that names no provider is stored as one of the tenant's own users. */
    public static String qualifiedId(String id) {
        return id.contains("|") ? id : "auth0|" + id;
    }

    public List<Identifier> identifiers() {
        return Stream.of(email, username, phoneNumber)
                .filter(Objects::nonNull)
                .map(Identifier::of)
                .toList();
    }

    /** A copy with its JSON changed. */
    public Profile edited(Consumer<ObjectNode> change) {
        ObjectNode json = Json.MAPPER.valueToTree(this);
        change.accept(json);
        return Json.MAPPER.convertValue(json, Profile.class);
    }

    private static @Nullable String name(ValidationContext validation, @Nullable String text) {
        validation.check(text == null || text.length() <= MAX_NAME, "must be at most " + MAX_NAME + " characters");
        return text;
    }

    private static ObjectNode metadata(@Nullable ObjectNode given) {
        return given == null ? Json.MAPPER.createObjectNode() : given.deepCopy().removeNulls();
    }
}
