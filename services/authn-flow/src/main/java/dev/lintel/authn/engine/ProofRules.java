package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a login's proofs count as separate factors of an account. docs/account-api.md explains holds. */
public record ProofRules(Account account) {
    /** The source of a code that went to the email address or phone number that a {@link Hold} keeps. */
    public static final String PREVIOUS = "previous";

    /** The source of a code that went to an email address that was not verified. */
    public static final String UNVERIFIED = "unverified";

    /** Begins the source of an identity that a user has recently linked without the account's email address. */
    private static final String HELD = "held:";

    static String sourceOf(ExternalIdentity identity, boolean held) {
        return held ? HELD + identity.key() : identity.key();
    }

    /** The login without proofs that are revoked, or that show nothing beyond its other proofs. */
    public Authentication counted(Authentication given) {
        Authentication login =
                withoutBasisOfNewIdentity(withoutHeldPairs(account.status().withCurrentProofs(given), List.of()));
        List<LoginMethod> evidence = evidence(login);
        return login.without(proof ->
                repeatsIdentity(login, proof) || (isNewDestination(login, proof) && dependsOnAny(proof, evidence)));
    }

    /** A password that was set through a new email address cannot pass one step while that address passes another. */
    Authentication counted(Authentication given, LoginSteps steps) {
        Authentication login = counted(withoutHeldPairs(given, steps.next(List.of())));
        return login.without(proof -> isNewDestination(login, proof)
                && dependsOnAny(proof, login.proofs())
                && steps.metBy(login.proofs())
                && !steps.metBy(evidence(login))
                && !steps.metBy(login.without(proof::equals).proofs()));
    }

    /** Where a code must go in place of the account's own destination, to add a factor to these proofs. */
    public Optional<Identifier> previousDestination(LoginMethod method, List<LoginMethod> proofs) {
        return dependsOnAny(method, proofs) ? account.previous(method) : Optional.empty();
    }

    /** Whether a credential that this login sets needs no {@link Hold}. */
    public boolean vouchesFor(Authentication given, String credential) {
        Authentication login = counted(given);
        List<LoginMethod> established = evidence(login).stream()
                .filter(proof ->
                        !account.holds().containsKey(proof.credential()) || PREVIOUS.equals(login.sourceOf(proof)))
                .toList();
        return established.stream().anyMatch(proof -> proof.credential().equals(credential))
                || (account.hasSecondFactorIn(established) && Assurance.MULTI_FACTOR.metBy(login.proofs()));
    }

    /** The credentials that this login proved, and those that they rest on. */
    public Set<String> basisOf(Authentication login) {
        return login.proofs().stream().flatMap(this::basisOf).collect(Collectors.toSet());
    }

    /** A password that was chosen during the login is no evidence of who the user is. */
    static List<LoginMethod> evidence(Authentication login) {
        return login.without(LoginMethod.NEW_PASSWORD::equals).proofs();
    }

    /** An identity that was linked through a new email address shows no more than that address does. */
    private Authentication withoutBasisOfNewIdentity(Authentication login) {
        Hold email = account.holds().get(LoginMethod.EMAIL_OTP.credential());
        if (email == null
                || login.proofs().stream()
                        .map(proof -> identityOf(login, proof))
                        .filter(Objects::nonNull)
                        .noneMatch(email.identities()::contains)) {
            return login;
        }
        return login.without(proof -> !proof.is(LoginMethod.Trait.PER_CONNECTION)
                && !PREVIOUS.equals(login.sourceOf(proof))
                && (proof.is(LoginMethod.Trait.SENDS_EMAIL) || dependsOnAny(LoginMethod.EMAIL_OTP, List.of(proof))));
    }

    /** An identity that is on hold, if the login has also proved a credential that linked it. */
    Optional<LoginMethod> heldIdentityIn(Authentication login) {
        return login.proofs().stream()
                .filter(proof -> account.holds().containsKey(proof.credential())
                        && requireNonNullElse(login.sourceOf(proof), "").startsWith(HELD))
                .filter(identity -> login.proofs().stream().anyMatch(proof -> couldLink(proof, identity)))
                .findFirst();
    }

    /** Anyone with a password can link an identity of their own, so the two count once. The first step decides which stays. */
    private Authentication withoutHeldPairs(Authentication login, List<LoginMethod> firstStep) {
        return heldIdentityIn(login)
                .map(identity -> login.without(
                        firstStep.contains(identity) ? proof -> couldLink(proof, identity) : identity::equals))
                .map(fewer -> withoutHeldPairs(fewer, firstStep))
                .orElse(login);
    }

    private boolean couldLink(LoginMethod proof, LoginMethod identity) {
        return proof.kind() != LoginMethod.Kind.SSO
                && !account.hasSecondFactorIn(List.of(proof))
                && dependsOnAny(identity, List.of(proof));
    }

    private static @Nullable String identityOf(Authentication login, LoginMethod proof) {
        String source = login.sourceOf(proof);
        return source != null && source.startsWith(HELD) ? source.substring(HELD.length()) : source;
    }

    private Stream<String> basisOf(LoginMethod method) {
        return Stream.concat(
                Stream.of(method.credential()),
                Stream.ofNullable(account.holds().get(method.credential())).flatMap(hold -> hold.restsOn().stream()));
    }

    private boolean isNewDestination(Authentication login, LoginMethod proof) {
        return account.previous(proof).isPresent() && !PREVIOUS.equals(login.sourceOf(proof));
    }

    /** An authenticator app is exempt: it counts from the moment it is enrolled, and never signs anyone in alone. */
    private boolean dependsOnAny(LoginMethod method, List<LoginMethod> proofs) {
        List<String> basis = basisOf(method).toList();
        return proofs.stream()
                .filter(other -> !other.factor().equals(method.factor())
                        && !other.factor().equals(LoginMethod.TOTP.factor()))
                .flatMap(this::basisOf)
                .anyMatch(basis::contains);
    }

    /** One identity is one factor through any number of connections. The SSO proof counts, or else the newest. */
    private static boolean repeatsIdentity(Authentication login, LoginMethod proof) {
        if (!proof.is(LoginMethod.Trait.PER_CONNECTION)) {
            return false;
        }
        String identity = identityOf(login, proof);
        // A session from an earlier release does not say which identity it proved.
        return login.proofs().stream()
                .filter(other -> other.is(LoginMethod.Trait.PER_CONNECTION))
                .filter(other ->
                        identity == null || login.sourceOf(other) == null || identity.equals(identityOf(login, other)))
                .reduce((kept, next) -> kept.kind() == LoginMethod.Kind.SSO ? kept : next)
                .filter(kept -> !kept.factor().equals(proof.factor()))
                .isPresent();
    }
}
