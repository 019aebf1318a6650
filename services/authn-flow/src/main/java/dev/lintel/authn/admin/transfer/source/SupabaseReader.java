package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;

/** Supabase's table {@code auth.users}, perhaps with the user's {@code identities} and {@code factors} as JSON. */
final class SupabaseReader implements SourceReader {
    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAny("raw_user_meta_data", "raw_app_meta_data")
                || (marks.hasAny("encrypted_password") && marks.hasAny("email_confirmed_at", "banned_until"));
    }

    @Override
    public List<String> bookkeeping() {
        return List.of(
                "instance_id",
                "aud",
                "role",
                "invited_at",
                "confirmation_token",
                "confirmation_sent_at",
                "recovery_token",
                "recovery_sent_at",
                "email_change",
                "email_change_token_new",
                "email_change_token_current",
                "email_change_sent_at",
                "email_change_confirm_status",
                "phone_change",
                "phone_change_token",
                "phone_change_sent_at",
                "reauthentication_token",
                "reauthentication_sent_at",
                "last_sign_in_at",
                "confirmed_at",
                "updated_at",
                "is_super_admin",
                "is_sso_user",
                "is_anonymous");
    }

    @Override
    public void read(Row row, Draft user) {
        JsonNode metadata = Values.parsed(row.take("raw_user_meta_data"));
        user.set("user_metadata", metadata);
        user.set("name", metadata.path("full_name").asText(metadata.path("name").asText("")));
        user.set("app_metadata", row.take("raw_app_meta_data"));
        user.set("phone_number", international(row.text("phone")));
        user.set("phone_verified", row.take("phone_confirmed_at"));
        for (JsonNode link : row.list("identities")) {
            if (!Set.of("email", "phone").contains(link.path("provider").asText())) {
                user.addIdentity(
                        link.path("provider").asText(),
                        link.path("provider_id")
                                .asText(link.at("/identity_data/sub").asText()));
            }
        }
        row.list("factors").stream()
                .filter(factor -> !factor.path("status").asText().equals("unverified"))
                .forEach(factor -> readFactor(factor, user));
    }

    /** Supabase may store a seed encrypted, as JSON. */
    private static void readFactor(JsonNode factor, Draft user) {
        String type = factor.path("factor_type").asText();
        if (type.equals("totp") && factor.path("secret").asText().matches("[A-Za-z2-7=]+")) {
            user.addSeed(factor.path("secret").asText());
        } else if (type.equals("phone")) {
            user.addPhoneFactor(international(factor.path("phone").asText()));
        } else {
            user.needsSecondFactor("factors");
        }
    }

    /** Supabase stores E.164 without the plus sign. */
    private static String international(String number) {
        return number.matches("\\d+") ? "+" + number : number;
    }
}
