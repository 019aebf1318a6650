package dev.lintel.authn.engine;

import com.ibm.icu.text.IDNA;
import java.net.IDN;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes a domain in ASCII by IDNA2008 (RFC 5891), with the mapping of UTS #46. The JDK has only IDNA2003. */
final class EmailDomains {
    private static final Pattern ASCII = Pattern.compile("\\p{ASCII}*");

    /** A class of its own, so that ICU is loaded only once a domain needs it. */
    private static final class Icu {
        static final IDNA UTS46 = IDNA.getUTS46Instance(IDNA.NONTRANSITIONAL_TO_ASCII
                | IDNA.NONTRANSITIONAL_TO_UNICODE
                | IDNA.CHECK_BIDI
                | IDNA.CHECK_CONTEXTJ);

        private Icu() {}
    }

    private EmailDomains() {}

    /** Empty if it cannot be a domain. */
    static Optional<String> toAscii(String domain) {
        if (ASCII.matcher(domain).matches()) {
            return byIdna2003(domain);
        }
        IDNA.Info info = new IDNA.Info();
        String ascii = Icu.UTS46.nameToASCII(domain, new StringBuilder(), info).toString();
        // Hosts such as ab--cd.example exist, and are accepted in an ASCII domain too.
        return info.getErrors().stream().allMatch(IDNA.Error.HYPHEN_3_4::equals)
                ? Optional.of(ascii)
                : Optional.empty();
    }

    /** The other domain that IDNA2003 makes of one with ß, ς or a joiner. */
    static Optional<String> formerSpelling(String ascii) {
        if (!ascii.contains("xn--")) {
            return Optional.empty();
        }
        return byIdna2003(Icu.UTS46
                        .nameToUnicode(ascii, new StringBuilder(), new IDNA.Info())
                        .toString())
                .filter(former -> !former.equals(ascii));
    }

    private static Optional<String> byIdna2003(String domain) {
        try {
            return Optional.of(IDN.toASCII(domain).toLowerCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
