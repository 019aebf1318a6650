package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.organization.OrganizationRules;
import dev.lintel.authn.directory.user.LinkedIdentities;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.oauth.Json;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A user in the fields of Lintel's own export, as the readers fill them in. Nothing here is checked yet. */
public final class Draft {
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?E\\+\\d+");

    private final ObjectNode fields = Json.MAPPER.createObjectNode();
    private final Losses losses = new Losses();
    private final ReadOptions options;
    private final Instant now;
    private @Nullable String secondFactorMark;
    private boolean hashOnly;

    Draft(ReadOptions options, Instant now) {
        this.options = options;
        this.now = now;
    }

    public ObjectNode fields() {
        return fields;
    }

    public Losses losses() {
        return losses;
    }

    /** The member by which the source says that the user has or needs a second factor. */
    public Optional<String> secondFactorMark() {
        return Optional.ofNullable(secondFactorMark);
    }

    /** Whether the row is from a file of hashes, which says nothing of a block or a second factor. */
    public boolean isHashOnly() {
        return hashOnly;
    }

    void markAsHashOnly() {
        hashOnly = true;
    }

    ReadOptions options() {
        return options;
    }

    /** Converts the value to the field's type. An empty value sets nothing. */
    void set(String field, JsonNode value) {
        if (Row.isEmpty(value)) {
            return;
        }
        switch (field) {
            case "blocked", "phone_factor", "password_temporary" -> raise(field, Values.requireFlag(field, value));
            case "email_verified", "phone_verified" ->
                Values.flagOrTime(value)
                        .ifPresentOrElse(
                                flag -> raise(field, flag),
                                () -> losses.drop(field, "it must be true, false or a time"));
            case "created_at" ->
                Times.read(value)
                        .ifPresentOrElse(
                                time -> fields.put(field, time.toString()),
                                () -> losses.drop(field, "it must be a time with the year first, or since 1970"));
            case "app_metadata", "user_metadata" -> mergeMetadata(field, Values.parsed(value));
            case "user_id" -> setOnce(field, id(value));
            case "phone_number" ->
                setOnce(
                        field,
                        value.isContainerNode()
                                ? value
                                : TextNode.valueOf(international(value.asText().strip())));
            default ->
                setOnce(
                        field,
                        value.isContainerNode() || value.isBoolean()
                                ? value
                                : TextNode.valueOf(
                                        field.endsWith("name")
                                                ? value.asText()
                                                : value.asText().strip()));
        }
    }

    void set(String field, String text) {
        set(field, TextNode.valueOf(text));
    }

    /** Of several marks for one flag, any one raises it. */
    void raise(String field, boolean flag) {
        fields.put(field, flag || fields.path(field).asBoolean());
    }

    void blockUntil(String name, JsonNode value) {
        if (Row.isEmpty(value) || Times.isNever(value) || value.asText().equals("0")) {
            return;
        }
        Instant end = Times.read(value)
                .orElseThrow(() -> new BadRow(FieldNames.shown(name) + " must be a time with the year first"));
        if (end.isAfter(now)) {
            raise("blocked", true);
            losses.warn(FieldNames.shown(name) + " is in the future, so the user is blocked until you unblock them");
        }
    }

    void needsSecondFactor(String mark) {
        secondFactorMark = FieldNames.shown(mark);
    }

    void addSeed(String base32) {
        if (fields.putIfAbsent("totp_secret", TextNode.valueOf(base32)) != null) {
            losses.ignore("a second TOTP seed");
        }
    }

    /** A user has one number here, and the one that guards the account matters more. */
    void addPhoneFactor(String given) {
        String number = international(given);
        if (fields.has("phone_number")
                && !Identifier.of(fields.path("phone_number").asText()).equals(Identifier.of(number))) {
            losses.ignore("a second phone number");
        }
        fields.put("phone_number", number).put("phone_verified", true).put("phone_factor", true);
    }

    /** It signs the user in at the connection of that name. */
    void addIdentity(String connection, String subject) {
        if (connection.isBlank() || subject.isBlank()) {
            throw new BadRow("an identity must name its provider and the user's id there");
        }
        if (!LoginMethod.CONNECTION_NAME.matcher(connection).matches()) {
            losses.warn(
                    "an identity signs nobody in, because its provider's name cannot be a connection's: use letters, digits and . _ -");
        }
        extras().withArrayProperty("identities")
                .addObject()
                .put("connection", connection)
                .put("issuer", LinkedIdentities.unknownIssuer(connection))
                .put("subject", subject);
    }

    void addRole(String name) {
        if (OrganizationRules.isRoleName(name)) {
            extras().withArrayProperty("roles").add(name);
        } else {
            losses.drop("roles", "a role's name has up to 64 characters");
        }
    }

    /** For what the user must not be able to change. */
    void putAppMetadata(String name, JsonNode value) {
        if (!Row.isEmpty(value) && fields.withObjectProperty("app_metadata").putIfAbsent(name, value) != null) {
            losses.drop(name, "app_metadata has a member of that name");
        }
    }

    /** For a source that has no full name. */
    void joinNames() {
        if (!fields.has("name")) {
            set(
                    "name",
                    (fields.path("given_name").asText() + " "
                                    + fields.path("family_name").asText())
                            .strip());
        }
    }

    private String international(String number) {
        return number.startsWith("+")
                ? number
                : Identifier.of(number)
                        .asPhone(options.country())
                        .map(Identifier::value)
                        .orElse(number);
    }

    private ObjectNode extras() {
        return fields.withObjectProperty(ExportedUser.EXTRAS);
    }

    private void setOnce(String field, JsonNode value) {
        JsonNode earlier = fields.replace(field, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new BadRow(field + " is given twice");
        }
    }

    private void mergeMetadata(String field, JsonNode value) {
        if (value instanceof ObjectNode members) {
            fields.withObjectProperty(field).setAll(members);
        } else if (!Row.isEmpty(value)) {
            losses.drop(field, "it must be a JSON object");
        }
    }

    private static JsonNode id(JsonNode id) {
        if (!id.isTextual() && !id.isIntegralNumber()) {
            throw new BadRow("user_id must be text");
        }
        if (ROUNDED.matcher(id.asText()).matches()) {
            throw new BadRow("user_id is a number that a spreadsheet has rounded: format the column as text");
        }
        return TextNode.valueOf(id.asText().strip());
    }
}
