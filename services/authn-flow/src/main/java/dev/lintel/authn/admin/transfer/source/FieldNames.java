package dev.lintel.authn.admin.transfer.source;

import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.oauth.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recognizes a field whatever the case and punctuation of its name: {@code Given Name}, {@code firstName}. */
public final class FieldNames {
    /** The fields by which a user signs in. */
    public static final List<String> IDENTIFIERS = List.of("email", "username", "phone_number");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern PADDING = Pattern.compile("^[\\h\\v\\p{Cf}]++|(?<![\\h\\v])[\\h\\v]++$");

    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry("id", "user_id"),
            Map.entry("emailaddress", "email"),
            Map.entry("mail", "email"),
            Map.entry("phone", "phone_number"),
            Map.entry("phonenumberverified", "phone_verified"),
            Map.entry("emailverifiedat", "email_verified"),
            Map.entry("emailconfirmedat", "email_verified"),
            Map.entry("fullname", "name"),
            Map.entry("firstname", "given_name"),
            Map.entry("lastname", "family_name"),
            Map.entry("surname", "family_name"),
            Map.entry("encryptedpassword", "password_hash"),
            Map.entry("hashedpassword", "password_hash"),
            Map.entry("passworddigest", "password_hash"));

    private static final Map<String, String> FIELDS = Stream.of(
                    Profile.COLUMNS,
                    String.join(", ", ExportedUser.FIELDS),
                    "password, custom_password_hash, mfa_factors")
            .flatMap(names -> Arrays.stream(names.split(", ")))
            .collect(Collectors.toUnmodifiableMap(FieldNames::bare, name -> name));

    private FieldNames() {}

    public static Optional<String> of(String name) {
        String bare = bare(name);
        return Optional.ofNullable(FIELDS.getOrDefault(bare, ALIASES.get(bare)));
    }

    public static boolean means(String name, String field) {
        return of(name).filter(field::equals).isPresent();
    }

    /** Trims white space, including the no-break spaces that spreadsheets add. */
    public static String trim(String text) {
        return PADDING.matcher(text).replaceAll("");
    }

    static String bare(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** A column's name for a message. In a file with no header it may be anything. */
    public static String shown(String name) {
        return Text.oneLine(name, 80);
    }
}
