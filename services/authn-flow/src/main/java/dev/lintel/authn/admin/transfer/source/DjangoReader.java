package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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

    /** A dump may hold other models. One for a second factor is not skipped, so that it fails and is seen. */
    @Override
    public boolean skips(ObjectNode row) {
        return row.has("model")
                && !row.path("fields").has("password")
                && !isSecondFactor(row.path("model").asText());
    }

    @Override
    public void read(Row row, Draft user) {
        if (isSecondFactor(
                row.remaining().getOrDefault("model", MissingNode.getInstance()).asText())) {
            throw new BadRow(
                    "the row is a second factor, and its user arrives without it: join it to the user's row as totp_secret");
        }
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
        user.putAppMetadata("groups", row.take("groups"));
    }

    /** The models of django-otp, django-two-factor-auth and django-allauth. */
    private static boolean isSecondFactor(String model) {
        return model.matches("(otp_\\w+|two_factor|phonenumber)\\.\\w*device|mfa\\.authenticator");
    }
}
