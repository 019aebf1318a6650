package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import java.util.List;

/** Django's table {@code auth_user}, and what {@code manage.py dumpdata} writes. */
final class DjangoReader implements SourceReader {
    @Override
    public boolean recognizes(Marks marks) {
        return (marks.hasAnyExactly("model") && marks.hasAnyExactly("fields"))
                || (marks.hasAny("date_joined", "is_superuser") && marks.hasAny("password", "is_staff"));
    }

    @Override
    public List<String> bookkeeping() {
        return List.of("last_login", "model");
    }

    /** A dump may hold other models. */
    @Override
    public boolean skips(ObjectNode row) {
        return row.has("model") && !row.path("fields").has("password");
    }

    @Override
    public void read(Row row, Draft user) {
        row.takeExactly("fields").properties().forEach(field -> row.put(field.getKey(), field.getValue()));
        user.set("user_id", row.take("pk"));
        user.set("created_at", row.take("date_joined"));
        String password = row.text("password");
        // This is how Django marks a user who has no password.
        if (!password.startsWith("!")) {
            user.set("password_hash", password);
        }
        for (String flag : List.of("is_staff", "is_superuser")) {
            if (row.flag(flag)) {
                user.putAppMetadata(flag, BooleanNode.TRUE);
            }
        }
        JsonNode groups = row.take("groups");
        // A natural key is a list that holds the group's name.
        user.putAppMetadata(
                "groups",
                groups.isArray()
                        ? Json.MAPPER
                                .createArrayNode()
                                .addAll(groups.valueStream()
                                        .map(group -> group.has(0) ? group.path(0) : group)
                                        .toList())
                        : groups);
    }

    /** The models of django-otp, django-two-factor-auth and django-allauth. */
    static boolean isSecondFactor(ObjectNode row) {
        return row.at("/fields/confirmed").asBoolean(true)
                && row.path("model")
                        .asText()
                        .matches("(otp_\\w+|two_factor|phonenumber)\\.\\w*device|mfa\\.authenticator");
    }
}
