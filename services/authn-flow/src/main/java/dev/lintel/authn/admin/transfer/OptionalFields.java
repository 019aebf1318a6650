package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.Losses;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.ApiError;
import dev.lintel.management.JsonBody;
import dev.lintel.oauth.Json;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes out of a row the values that the management API would refuse and that the user can do without. */
final class OptionalFields {

    private static final List<String> OTHERS =
            List.of("name", "given_name", "family_name", "nickname", "picture", "app_metadata", "user_metadata");

    private OptionalFields() {}

    /** Other systems let a username be an email address or a phone number. */
    static void placeUsername(ObjectNode fields, Losses losses) {
        String username = fields.path("username").asText();
        if (!username.contains("@") && !username.startsWith("+")) {
            return;
        }
        Identifier given = Identifier.of(username);
        if (given.kind() != Identifier.Kind.EMAIL && given.kind() != Identifier.Kind.PHONE) {
            return;
        }
        boolean email = given.kind() == Identifier.Kind.EMAIL;
        String field = email ? "email" : "phone_number";
        JsonNode other = fields.putIfAbsent(field, fields.remove("username"));
        String verified = email ? "email_verified" : "phone_verified";
        if (other == null) {
            // No system verifies a username.
            fields.remove(verified);
            return;
        }
        if (Identifier.of(other.asText()).equals(given)) {
            return;
        }
        if (Identifier.of(other.asText(), given.kind()).isPresent()) {
            losses.drop("username", email ? "it is a second email address" : "it is a second phone number");
        } else {
            // The mark of verification was for the other value.
            fields.put(field, username).remove(verified);
            losses.drop(field, "it is malformed, and the username took its place");
        }
    }

    /** An identifier goes only if the user can be found without it. */
    static void dropUnusable(ObjectNode fields, Losses losses, Instant now) {
        boolean findable = !fields.at("/" + ExportedUser.EXTRAS + "/identities").isEmpty()
                || FieldNames.IDENTIFIERS.stream()
                        .anyMatch(field ->
                                fields.has(field) && fault(fields, field).isEmpty());
        Stream.concat(findable ? FieldNames.IDENTIFIERS.stream() : Stream.empty(), OTHERS.stream())
                .filter(fields::has)
                .forEach(field -> fault(fields, field).ifPresent(fault -> {
                    fields.remove(field);
                    losses.drop(field, fault.replaceFirst("^\\S+", "it"));
                }));
        if (fields.has("created_at")
                && !ExportedUser.isPast(Instant.parse(fields.path("created_at").asText()), now)) {
            fields.remove("created_at");
            losses.drop("created_at", "it must be between 1970 and now");
        }
    }

    /** The management API's message, as part of a sentence. */
    static String reasonOf(ApiError error) {
        return requireNonNull(error.getMessage()).replaceAll("^.*?: |\\.$", "");
    }

    private static Optional<String> fault(ObjectNode fields, String field) {
        try {
            new JsonBody(Json.MAPPER.createObjectNode().set(field, fields.path(field)))
                    .read(Profile.class, Profile::check);
            return Optional.empty();
        } catch (ApiError error) {
            return Optional.of(reasonOf(error));
        }
    }
}
