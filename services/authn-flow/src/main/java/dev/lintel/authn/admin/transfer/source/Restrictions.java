package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;

/** The columns by which systems restrict an account, known by their usual names. Each is kept, or the row fails. */
final class Restrictions {
    /** What a mapping can name besides the plain fields. */
    static final List<String> MAPPABLE = List.of("active", "status", "blocked_until", "mfa_enabled");

    private static final String BAD =
            "blocked|disabled|banned|deleted|softdeleted|locked|lockedout|suspended|inactive|deactivated|archived|removed|discarded|trashed|frozen|closed|terminated|expired|deprovisioned";
    private static final Pattern BAD_STATUS = Pattern.compile(BAD);
    private static final Pattern GOOD_STATUS =
            Pattern.compile("active|activated|enabled|confirmed|verified|approved|registered|normal|ok");

    private static final Pattern BLOCKS = column("(" + BAD + ")(at|on|date|since|time|flag)?");
    private static final Pattern BLOCKS_UNTIL =
            column("(" + BAD + ")(until|till)|lockoutend(dateutc)?|banexpires(at)?");
    private static final Pattern ALLOWS = column(
            "active|enabled|activated|approved|non(locked|expired)|(can|allow)(login|signin)|(login|signin)(enabled|allowed)");
    private static final Pattern STATUS = column("status|(?<=account|user)state");
    private static final Pattern TEMPORARY = column(
            "(must|force|requires?|needs?)((change|reset|update)password|password(change|reset|update))\\w*|password((change|reset)required|(is)?temporary|expired)|temp(orary)?password");
    private static final String FACTOR =
            "mfa|(google)?2fa|tfa|twofa|twofactor|twostep|totp|otp|(multi|second)factor|(guardian)?authenticator";
    private static final Pattern SECOND_FACTOR = column(
            "(has|uses?|requires?|enabled?)?(" + FACTOR
                    + ")(auth|authentication)?(enabled|required|active|confirmed|enrolled|requiredforlogin|method|type|device|factor)?(s|at)?\\d?|factors");
    private static final Pattern SEED = column("(encrypted)?(" + FACTOR + ")(secret|seed|key|secretkey)");

    private Restrictions() {}

    static void read(Row row, Draft user) {
        row.remaining().forEach((name, value) -> {
            if (read(name, FieldNames.bare(name), value, user)) {
                row.takeExactly(name);
            }
        });
    }

    /** Returns whether the column is a restriction. */
    private static boolean read(String name, String bare, JsonNode value, Draft user) {
        if (ALLOWS.matcher(bare).matches()) {
            user.raise("blocked", !Values.requireFlag(name, value));
        } else if (Row.isEmpty(value)) {
            return false;
        } else if (BLOCKS.matcher(bare).matches()) {
            user.raise("blocked", Values.requireFlag(name, value));
        } else if (BLOCKS_UNTIL.matcher(bare).matches()) {
            user.blockUntil(name, value);
        } else if (STATUS.matcher(bare).matches() || (bare.equals("state") && isBad(value))) {
            user.raise("blocked", blocks(name, value));
        } else if (TEMPORARY.matcher(bare).matches()) {
            user.raise("password_temporary", Values.requireFlag(name, value));
        } else if (bare.equals("passwordprofile")) {
            // Microsoft Entra ID. The column may also hold a password, so it remains to be checked.
            user.raise(
                    "password_temporary",
                    Values.parsed(value)
                            .propertyStream()
                            .anyMatch(member -> member.getKey().startsWith("forceChangePassword")
                                    && member.getValue().asBoolean()));
            return false;
        } else if (SECOND_FACTOR.matcher(bare).matches() || SEED.matcher(bare).matches()) {
            if (Values.flag(value)
                    .orElse(!Row.isEmpty(Values.parsed(value))
                            && !value.asText().equalsIgnoreCase("none"))) {
                user.needsSecondFactor(name);
            }
        } else {
            return false;
        }
        return true;
    }

    private static boolean blocks(String name, JsonNode status) {
        if (!isBad(status)
                && !GOOD_STATUS.matcher(FieldNames.bare(status.asText())).matches()) {
            throw new BadRow(
                    FieldNames.shown(name)
                            + " does not say whether the user may sign in: write active or blocked, or name the column in ignore");
        }
        return isBad(status);
    }

    private static boolean isBad(JsonNode status) {
        return BAD_STATUS.matcher(FieldNames.bare(status.asText())).matches();
    }

    private static Pattern column(String pattern) {
        return Pattern.compile("(unmapped)?(is)?(account|user)?(is)?(" + pattern + ")");
    }
}
