package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.login.UserStatus;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.policy.LoginMethod;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the engine knows of a user.
 *
 * @param methods the methods that this user can prove
 * @param secondFactors those of them that were enrolled to protect the account
 * @param holds those that have not ended, by {@link LoginMethod#credential}
 * @param temporaryPassword whether a login that proves the password must replace it
 */
public record Account(
        String id,
        UserStatus status,
        Set<LoginMethod> methods,
        List<LoginMethod> secondFactors,
        Map<String, Hold> holds,
        boolean temporaryPassword) {
    public Account(String id, UserStatus status, Set<LoginMethod> methods, List<LoginMethod> secondFactors) {
        this(id, status, methods, secondFactors, Map.of(), false);
    }

    /** The email address or phone number that a hold keeps for this method. */
    public Optional<Identifier> previous(LoginMethod method) {
        return Optional.ofNullable(holds.get(method.credential())).map(Hold::previous);
    }

    /** Whether the account has this identifier, or a hold keeps it. */
    public boolean isKnownAs(Identifier name) {
        return identifiers().contains(name) || holds.values().stream().anyMatch(hold -> name.equals(hold.previous()));
    }

    public Subject subject() {
        return new Subject(id, status.epoch());
    }

    public boolean has(LoginMethod method) {
        return methods.contains(method);
    }

    /** Marks a login at the connection of the user's SSO domain as an SSO proof. */
    List<LoginMethod> asProofs(List<LoginMethod> proved) {
        return proved.stream()
                .map(method -> method.kind() == LoginMethod.Kind.CONNECTION
                                && method.connection().equals(status.realm())
                        ? LoginMethod.sso(method.connection())
                        : method)
                .toList();
    }

    /** An account with a second factor needs one of them, and two factors in all. */
    public boolean isMfaSatisfiedBy(List<LoginMethod> proofs) {
        return secondFactors.isEmpty() || (hasSecondFactorIn(proofs) && Assurance.MULTI_FACTOR.metBy(proofs));
    }

    boolean hasSecondFactorIn(List<LoginMethod> proofs) {
        return proofs.stream()
                .anyMatch(proof -> proof.equals(LoginMethod.RECOVERY_CODE)
                        || secondFactors.stream().anyMatch(held -> held.factor().equals(proof.factor())));
    }

    List<LoginMethod> firstFactors() {
        Stream<LoginMethod> providers = methods.stream()
                .filter(method -> method.kind() == LoginMethod.Kind.CONNECTION)
                .sorted(Comparator.comparing(LoginMethod::name));
        return Stream.concat(
                        Stream.of(LoginMethod.PASSWORD, LoginMethod.EMAIL_OTP).filter(this::has), providers)
                .toList();
    }

    public List<Identifier> identifiers() {
        UserStatus.Profile profile = status.profile();
        return Stream.of(profile.email(), profile.username(), profile.phoneNumber())
                .filter(Objects::nonNull)
                .map(Identifier::of)
                .toList();
    }

    /** Whether the account has this identifier. An empty one matches every account. */
    boolean hasIdentifier(Optional<Identifier> name) {
        return name.map(identifiers()::contains).orElse(true);
    }

    public Optional<Identifier> identifier(Identifier.Kind kind) {
        return identifiers().stream()
                .filter(identifier -> identifier.kind() == kind)
                .findFirst();
    }

    /** The name under which authenticator apps and passkey managers list the account. */
    public String label() {
        return identifiers().stream()
                .map(Identifier::value)
                .findFirst()
                .orElseGet(() -> requireNonNullElse(status.profile().name(), id));
    }
}
