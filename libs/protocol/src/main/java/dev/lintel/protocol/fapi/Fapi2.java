package dev.lintel.protocol.fapi;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.oauth.OAuthError;
import dev.lintel.platform.http.TenantRequest;
import dev.lintel.protocol.jose.UnverifiedJws;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The FAPI 2.0 Security Profile's rules for a client's JWTs. They apply to a client whose {@code compliance_level} is {@code fapi2}. */
public final class Fapi2 {
    /** §5.4.1 */
    private static final List<String> ALGORITHMS = List.of("PS256", "ES256", "EdDSA");

    /** §5.3.2.1, item 13 */
    private static final long MAX_AHEAD_SECONDS = 60;

    private static final long MAX_PROOF_AGE_SECONDS = 300;

    private Fapi2() {}

    /** §5.3.2.1, item 8: only the issuer is an audience, and only as a string. */
    public static void checkAssertion(Client client, Tenant tenant, UnverifiedJws assertion, Instant now) {
        if (!client.followsFapi2()) {
            return;
        }
        if (!tenant.issuer().equals(assertion.claims().path("aud").textValue())) {
            throw OAuthError.INVALID_CLIENT.because(
                    "The client assertion must have the issuer as its aud, as a string.");
        }
        fault(assertion, now).ifPresent(fault -> {
            throw OAuthError.INVALID_CLIENT.because("The client assertion " + fault + ".");
        });
    }

    /** For a request whose DPoP proof, if it has one, has been verified. */
    public static void checkDpopProof(Client client, TenantRequest http, Instant now) {
        String header = http.header("DPoP");
        if (!client.followsFapi2() || header == null) {
            return;
        }
        UnverifiedJws.parse(header)
                .flatMap(proof -> proof.claims().path("iat").asLong() < now.getEpochSecond() - MAX_PROOF_AGE_SECONDS
                        ? Optional.of("is too old")
                        : fault(proof, now))
                .ifPresent(fault -> {
                    throw OAuthError.INVALID_DPOP_PROOF.because("The DPoP proof " + fault + ".");
                });
    }

    private static Optional<String> fault(UnverifiedJws jwt, Instant now) {
        if (!ALGORITHMS.contains(jwt.header().path("alg").asText())) {
            return Optional.of("must be signed with PS256, ES256 or EdDSA");
        }
        return jwt.claims().path("iat").asLong() > now.getEpochSecond() + MAX_AHEAD_SECONDS
                ? Optional.of("was issued in the future")
                : Optional.empty();
    }
}
