package dev.lintel.authn.engine;

import static dev.lintel.api.policy.LoginMethod.EMAIL_OTP;
import static dev.lintel.api.policy.LoginMethod.PASSWORD;
import static dev.lintel.api.policy.LoginMethod.RECOVERY_CODE;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.Journey;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What comes next in a flow. All of the login policy is here, as a pure function of the flow, client and account. */
record LoginPolicy(
        LoginRequest request,
        Progress progress,
        LoginSteps steps,
        EnrollableMethods enrollable,
        Account account,
        OrganizationSelection organizationSelection) {

    /** Empty once nothing is left to do. A step with no options is one that this user cannot pass. */
    static Optional<List<Option>> next(
            Flow flow, LoginSteps steps, EnrollableMethods enrollable, Optional<Account> account) {
        return account.isEmpty()
                ? Optional.of(FirstStepPolicy.of(flow, steps))
                : new LoginPolicy(
                                flow.request(),
                                flow.progress(),
                                steps,
                                enrollable,
                                account.get(),
                                new OrganizationSelection(flow, account.get()))
                        .next();
    }

    /**
     * Whether a flow that builds on a session must sign the user in afresh. It must if the session cannot pass the
     * step, if it is too old to add a factor, or if the step sets a password, which would end the session.
     */
    static boolean needsFreshLogin(Flow flow, List<Option> step, EnrollableMethods enrollable, Instant now) {
        Authentication login = flow.progress().login();
        if (login == null || login.buildsOn() == null) {
            return false;
        }
        boolean old = RecentLogin.isTooOld(login, now);
        return step.isEmpty()
                || step.contains(Option.enrol(PASSWORD))
                || (old && step.stream().anyMatch(option -> option.enrols() && enrollable.contains(option.method())));
    }

    private Optional<List<Option>> next() {
        if (progress.journey() == Journey.CHANGE_ACCOUNT) {
            return recoveryCodes().or(this::accountChange);
        }
        return recoveryCodes()
                .or(this::ssoProvider)
                .or(this::secondStepOfReset)
                .or(this::clientStep)
                .or(this::organization)
                .or(this::accountsSecondFactor)
                .or(this::stepUp)
                .or(this::temporaryPassword)
                .or(this::accountChange);
    }

    private Optional<List<Option>> recoveryCodes() {
        return when(progress.owesRecoveryCodes(), () -> List.of(Option.enrol(RECOVERY_CODE)));
    }

    /** A user in an SSO domain must sign in at its provider. No other factor replaces that. */
    private Optional<List<Option>> ssoProvider() {
        String ssoConnection = account.status().realm();
        return ssoConnection == null || counted().contains(LoginMethod.sso(ssoConnection))
                ? Optional.empty()
                : Optional.of(prove(List.of(LoginMethod.connection(ssoConnection))));
    }

    /** The email code that authorizes a reset does not also count as the second factor, if the user has another one. */
    private Optional<List<Option>> secondStepOfReset() {
        if (!progress.journey().resets()) {
            return Optional.empty();
        }
        List<LoginMethod> counted = Progress.plus(
                progress.proofs().stream()
                        .filter(proof -> !proof.factor().equals(EMAIL_OTP.factor()))
                        .toList(),
                List.of(PASSWORD));
        List<LoginMethod> held =
                unproved(steps.next(counted)).stream().filter(account::has).toList();
        return when(!held.isEmpty(), () -> proveOrRecover(held));
    }

    private Optional<List<Option>> clientStep() {
        List<LoginMethod> counted = counted();
        if (steps.metBy(counted)) {
            return Optional.empty();
        }
        List<LoginMethod> methods = steps.next(counted);
        return Optional.of(proveOrEnrol(methods, methods));
    }

    /**
     * The proofs so far, and the new password or linked identity that the flow will add. Those come after every other
     * factor, and each then fills a step.
     */
    private List<LoginMethod> counted() {
        PendingLink link = progress.link();
        boolean passesSso = link != null && link.passesSsoFor(account.identifier(Identifier.Kind.EMAIL));
        return Progress.plus(progress.proofs(), passesSso ? account.asProofs(pendingChanges()) : pendingChanges());
    }

    private Optional<List<Option>> organization() {
        return when(organizationSelection.isUndecided(), () -> prove(List.of(LoginMethod.ORGANIZATION)));
    }

    /**
     * An enrolled authenticator app or phone is required at every login. A passkey is only an alternative, until a
     * request demands two factors.
     */
    private Optional<List<Option>> accountsSecondFactor() {
        return request.demands().assurance() == Assurance.SINGLE_FACTOR
                        && account.secondFactors().stream()
                                .allMatch(method -> method.is(LoginMethod.Trait.MULTI_FACTOR))
                ? Optional.empty()
                : unprovedSecondFactors();
    }

    private Optional<List<Option>> stepUp() {
        return when(
                !request.demands().assurance().metBy(progress.proofs())
                        || !organizationSelection.assurance().metBy(progress.proofs()),
                () -> proveOrEnrol(unproved(account.secondFactors()), enrollable.forMfa()));
    }

    private Optional<List<Option>> temporaryPassword() {
        return when(provedTemporaryPassword(), () -> enrol(List.of(PASSWORD)));
    }

    private boolean provedTemporaryPassword() {
        return account.temporaryPassword() && progress.proofs().contains(PASSWORD);
    }

    private Optional<List<Option>> accountChange() {
        return Stream.of(
                        pendingChanges().stream(),
                        Stream.ofNullable(request.demands().enrol()),
                        Stream.ofNullable(request.invitation()).map(_ -> LoginMethod.ORGANIZATION))
                .flatMap(methods -> methods)
                .filter(method -> !progress.enrolled().contains(method))
                .findFirst()
                .map(method -> enrol(List.of(method)));
    }

    private List<LoginMethod> pendingChanges() {
        if (progress.journey().resets()) {
            return List.of(PASSWORD);
        }
        return progress.link() == null
                ? List.of()
                : List.of(LoginMethod.connection(progress.link().connection()));
    }

    private List<Option> proveOrEnrol(List<LoginMethod> provable, List<LoginMethod> wanted) {
        List<LoginMethod> held = provable.stream().filter(account::has).toList();
        return held.isEmpty()
                ? enrol(wanted.stream().filter(enrollable::contains).toList())
                : proveOrRecover(held);
    }

    /** Nothing is enrolled, linked or reset on the strength of fewer factors than the account has. */
    private List<Option> enrol(List<LoginMethod> methods) {
        // A temporary password is replaced before it can add anything else to the account.
        List<LoginMethod> first = provedTemporaryPassword() ? List.of(PASSWORD) : methods;
        return methods.isEmpty()
                ? List.of()
                : unprovedSecondFactors()
                        .orElseGet(() -> first.stream().map(Option::enrol).toList());
    }
    /** What is missing for {@link Account#isMfaSatisfiedBy}. */
    private Optional<List<Option>> unprovedSecondFactors() {
        List<LoginMethod> others = account.hasSecondFactorIn(progress.proofs()) ? account.firstFactors() : List.of();
        return when(
                !account.isMfaSatisfiedBy(progress.proofs()),
                () -> proveOrRecover(unproved(Progress.plus(others, account.secondFactors()))));
    }

    private List<Option> proveOrRecover(List<LoginMethod> methods) {
        boolean recoverable = methods.stream().anyMatch(LoginMethod::isRecoverable) && account.has(RECOVERY_CODE);
        return prove(recoverable ? Progress.plus(methods, unproved(List.of(RECOVERY_CODE))) : methods);
    }

    private List<LoginMethod> unproved(List<LoginMethod> methods) {
        return methods.stream()
                .filter(method -> progress.proofs().stream()
                        .noneMatch(proof -> proof.factor().equals(method.factor())))
                .toList();
    }

    private static List<Option> prove(List<LoginMethod> methods) {
        return methods.stream().map(Option::prove).toList();
    }

    private static Optional<List<Option>> when(boolean due, Supplier<List<Option>> options) {
        return due ? Optional.of(options.get()) : Optional.empty();
    }
}
