package dev.lintel.api.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How strong a login is: the {@code acr} claim. */
public enum Assurance {
    SINGLE_FACTOR("urn:lintel:acr:single-factor"),
    MULTI_FACTOR("http://schemas.openid.net/pape/policies/2007/06/multi-factor");

    private static final Set<String> OTHER_NAMES_FOR_MULTI_FACTOR = Set.of("mfa", "https://refeds.org/profile/mfa");

    private final String acr;

    Assurance(String acr) {
        this.acr = acr;
    }

    /** OpenID Connect Core §3.1.2.1: {@code acr_values} are in order of preference, so the first known one counts. */
    public static Assurance requested(List<String> acrValues) {
        return known(acrValues).orElse(SINGLE_FACTOR);
    }

    public static Optional<Assurance> known(List<String> acrValues) {
        return acrValues.stream()
                .map(acr -> OTHER_NAMES_FOR_MULTI_FACTOR.contains(acr) ? MULTI_FACTOR.acr : acr)
                .flatMap(acr -> Arrays.stream(values()).filter(level -> level.acr.equals(acr)))
                .findFirst();
    }

    /** A passkey alone is two factors: as a first factor it must have verified its user. */
    public static Assurance of(List<LoginMethod> proofs) {
        long factors = proofs.stream()
                .filter(proof -> !proof.equals(LoginMethod.NEW_PASSWORD))
                .map(LoginMethod::factor)
                .distinct()
                .count();
        return factors > 1 || proofs.stream().anyMatch(proof -> proof.is(LoginMethod.Trait.MULTI_FACTOR))
                ? MULTI_FACTOR
                : SINGLE_FACTOR;
    }

    public boolean metBy(List<LoginMethod> proofs) {
        return of(proofs).compareTo(this) >= 0;
    }

    public String acr() {
        return acr;
    }
}
