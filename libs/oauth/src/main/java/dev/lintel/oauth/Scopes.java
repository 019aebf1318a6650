package dev.lintel.oauth;

import java.util.List;
import java.util.regex.Pattern;

/** The scopes of OpenID Connect, and the syntax of all scopes. */
public final class Scopes {
    public static final String OPENID = "openid";
    public static final String PROFILE = "profile";
    public static final String EMAIL = "email";
    public static final String PHONE = "phone";
    public static final String ADDRESS = "address";
    public static final String OFFLINE_ACCESS = "offline_access";
    public static final List<String> OPENID_CONNECT = List.of(OPENID, PROFILE, EMAIL, PHONE, OFFLINE_ACCESS, ADDRESS);

    // RFC 6749 §3.3
    private static final Pattern TOKEN = Pattern.compile("[\\x21\\x23-\\x5B\\x5D-\\x7E]+");

    private Scopes() {}

    /** The scopes that only say who the user is need no consent, except for a client that registered itself. */
    public static boolean needsConsent(String scope, boolean dynamic) {
        return dynamic || !List.of(OPENID, PROFILE, EMAIL).contains(scope);
    }

    public static boolean isWellFormed(String scope) {
        return TOKEN.matcher(scope).matches();
    }

    public static List<String> requested(Parameters parameters) {
        List<String> scopes = parameters.words("scope");
        if (!scopes.stream().allMatch(Scopes::isWellFormed)) {
            throw OAuthError.INVALID_SCOPE.because("A scope holds a character that is not allowed.");
        }
        return scopes;
    }

    /**
     * RFC 6749 §3.3 and §6: a request may narrow what was granted, never widen it. A request with no scope gets all
     * that was granted.
     */
    public static List<String> narrow(List<String> granted, List<String> requested) {
        for (String scope : requested) {
            if (!granted.contains(scope)) {
                throw OAuthError.INVALID_SCOPE.because("The scope " + scope + " was not granted.");
            }
        }
        return requested.isEmpty() ? granted : requested;
    }
}
