package dev.lintel.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** A text is refused as unusable, or is a hash that can be checked and that does not match just any password. */
public final class HashFuzzer {
    /** A hash may cost seconds, so only those with small parameters are run. */
    private static final Pattern COSTLY =
            Pattern.compile("\\$2[aby]\\$(?!04)|[$=]\\d{4,}[$,]|ln=\\d\\d|\\$pbkdf2(?![\\w-]*\\$i=)|^AQAAAA(?!.AAAA)");

    private HashFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        ImportedHash hash;
        try {
            hash = ImportedHash.of(text);
        } catch (UnusableHash expected) {
            return;
        }
        if (!COSTLY.matcher(text).find() && hash.matches("not the password")) {
            throw new AssertionError("A wrong password matches.");
        }
    }
}
