package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Supabase's table {@code auth.users}, perhaps with the user's {@code identities} and {@code factors} as JSON. */
final class SupabaseReader implements SourceReader {
    /** How Supabase keeps the hash of a user who came from Firebase. */
    private static final Pattern FIREBASE_HASH = Pattern.compile(
            "\\$fbscrypt\\$v=1,n=(\\d{1,2}),r=(\\d{1,2}),p=1,ss=([^,$]*),sk=([^,$]+)\\$([^$]+)\\$([^$]+)");

    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAny("raw_user_meta_data", "raw_app_meta_data")
                || (marks.hasAny("encrypted_password") && marks.hasAny("email_confirmed_at", "banned_until"))
                || (marks.hasAnyExactly("aud")
                        && marks.hasAnyExactly("email_confirmed_at", "phone_confirmed_at", "is_anonymous"));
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
        // The admin API has the names that Lintel has.
        JsonNode metadata = Values.parsed(row.take(row.has("user_metadata") ? "user_metadata" : "raw_user_meta_data"));
        Matcher firebase = FIREBASE_HASH.matcher(row.remaining()
                .getOrDefault("encrypted_password", MissingNode.getInstance())
                .asText());
        if (firebase.matches()) {
            row.takeExactly("encrypted_password");
            user.set(
                    "password_hash",
                    new ReadOptions.FirebaseHashing(
                                    firebase.group(4),
                                    firebase.group(3),
                                    Integer.parseInt(firebase.group(2)),
                                    Integer.parseInt(firebase.group(1)))
                            .hash(firebase.group(5), firebase.group(6)));
        }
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
