package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;

/** The members that no reader took. They are reported, but one that may be the user's only password fails the row. */
final class UnknownFields {
    /** Modular crypt strings, LDAP's and Spring's prefixes, Django's and Werkzeug's, and ASP.NET Identity's third format. */
    private static final Pattern HASH = Pattern.compile(
            "(?s)(\\$[\\w-]{1,20}\\$|\\{[\\w-]{3,20}}|(pbkdf2|argon2|bcrypt|scrypt|sha1|md5)\\w*[$:]|AQAAAA)\\S{16,}");

    private static final Pattern PASSWORD_NAME = Pattern.compile(
            "\\w*(password|passwd|pwd|passwort)(hash|digest|enc|encrypted|crypt)?|(user)?(pass|pw)(hash)?|hash|credentials?");

    /** A bare digest in hex or base64 could be anything, so it counts only under a name that suggests a password. */
    private static final Pattern DIGEST = Pattern.compile("(0x|\\\\x)?\\p{XDigit}{32,128}|[A-Za-z0-9+/]{22,86}={1,2}");

    private static final Pattern DIGEST_NAME = Pattern.compile(
            "(?!.*(token|reset|remember|activation|avatar|email|salt)).*(secret|digest|hash|pass|pwd|md5|sha\\d).*");

    private UnknownFields() {}

    static boolean looksLikeHash(JsonNode value) {
        return HASH.matcher(value.asText().strip()).matches();
    }

    static void report(Row row, Draft user) {
        row.remaining().forEach((name, value) -> {
            if (Row.isEmpty(value)) {
                return;
            }
            if (!user.fields().has("password_hash") && mayHoldPassword(name, value)) {
                throw new BadRow(FieldNames.shown(name)
                        + " seems to hold a password or its hash: map it to password_hash, or name it in ignore");
            }
            user.losses().ignore(name);
        });
    }

    private static boolean mayHoldPassword(String name, JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray()
                    ? value.valueStream().anyMatch(inner -> mayHoldPassword(name, inner))
                    : value.propertyStream()
                            .anyMatch(inner -> mayHoldPassword(inner.getKey(), inner.getValue())
                                    || mayHoldPassword(name, inner.getValue()));
        }
        return looksLikeHash(value)
                || (DIGEST.matcher(value.asText().strip()).matches()
                        && DIGEST_NAME.matcher(FieldNames.bare(name)).matches())
                || (!Row.isEmpty(value)
                        && PASSWORD_NAME.matcher(FieldNames.bare(name)).matches()
                        && Values.flagOrTime(value).isEmpty());
    }
}
