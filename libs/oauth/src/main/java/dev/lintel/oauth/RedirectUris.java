package dev.lintel.oauth;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which redirect URIs can be registered, and when a requested one matches. */
public final class RedirectUris {
    private static final Set<String> UNSAFE_SCHEMES = Set.of("javascript", "data", "vbscript", "file", "blob", "about");
    private static final Set<String> CLEARTEXT_SCHEMES = Set.of("http", "ws", "ftp");
    private static final Pattern LOOPBACK =
            Pattern.compile("(http://(?:127\\.0\\.0\\.1|\\[::1]))(?::\\d{1,5})?([/?].*)?");
    private static final Pattern LOCALHOST = Pattern.compile("(http://localhost)(?::\\d{1,5})?([/?].*)?");

    /** An unregistered redirect URI. This error must never be sent to that URI (RFC 6749 §4.1.2.1). */
    public static final class Mismatch extends OAuthException {
        public Mismatch() {
            super(OAuthError.INVALID_REQUEST, "redirect_uri is not one of the client's callbacks.");
        }
    }

    private RedirectUris() {}

    /** Why the URI cannot be registered, if it cannot. */
    public static Optional<String> fault(String uri) {
        URI parsed = Urls.parse(uri).filter(URI::isAbsolute).orElse(null);
        if (parsed == null || !uri.equals(parsed.toASCIIString())) {
            return Optional.of("must be an absolute URI in ASCII");
        }
        // RFC 6749 §3.1.2
        if (parsed.getRawFragment() != null) {
            return Optional.of("must not have a fragment");
        }
        String scheme = parsed.getScheme().toLowerCase(Locale.ROOT);
        if (UNSAFE_SCHEMES.contains(scheme)) {
            return Optional.of("must not use the " + scheme + " scheme");
        }
        boolean web = scheme.equals("http") || scheme.equals("https");
        if (web && Urls.parseWeb(uri).isEmpty()) {
            return Optional.of("must have a lower-case scheme and a host, and no user name or wildcard");
        }
        return Optional.empty();
    }

    /** RFC 9700 §2.6: whether the URI is https, a loopback URL or an app's own scheme, and so no network can read it. */
    public static boolean isSecure(String uri) {
        return Urls.parse(uri)
                .filter(URI::isAbsolute)
                .filter(parsed -> Urls.isLoopback(parsed)
                        || !CLEARTEXT_SCHEMES.contains(parsed.getScheme().toLowerCase(Locale.ROOT)))
                .isPresent();
    }

    /** Compares exactly (RFC 9700 §2.1), except for the port of a loopback IP address (RFC 8252 §7.3). */
    public static boolean matches(List<String> registered, String requested) {
        return registered.stream()
                .map(uri -> withoutPort(LOOPBACK, uri))
                .anyMatch(withoutPort(LOOPBACK, requested)::equals);
    }

    /** Whether a URL at {@code localhost} differs from a registered one only by its port. */
    public static boolean matchesOnLocalhost(List<String> registered, String requested) {
        return registered.stream()
                .map(uri -> withoutPort(LOCALHOST, uri))
                .anyMatch(withoutPort(LOCALHOST, requested)::equals);
    }

    private static String withoutPort(Pattern host, String uri) {
        Matcher loopback = host.matcher(uri);
        return loopback.matches() ? loopback.group(1) + requireNonNullElse(loopback.group(2), "") : uri;
    }
}
