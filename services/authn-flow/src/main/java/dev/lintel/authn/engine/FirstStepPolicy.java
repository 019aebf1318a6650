package dev.lintel.authn.engine;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import java.util.List;

/** The options before any proof. They depend on the client and on what was typed, so they say nothing about an account. */
final class FirstStepPolicy {
    private FirstStepPolicy() {}

    static List<Option> of(Flow flow, LoginSteps steps) {
        Progress progress = flow.progress();
        return switch (progress.journey()) {
            case SIGN_UP ->
                signUp(flow, steps).stream()
                        .map(method -> new Option(Option.Purpose.SIGN_UP, method))
                        .toList();
            case RESET_PASSWORD -> List.of(Option.prove(LoginMethod.EMAIL_OTP));
            case RESET_BY_LINK -> List.of(Option.prove(LoginMethod.MAGIC_LINK));
            case CHANGE_ACCOUNT -> List.of();
            case SIGN_IN ->
                progress.link() != null && progress.verified() != null
                        ? List.of(new Option(
                                Option.Purpose.SIGN_UP,
                                LoginMethod.connection(progress.link().connection())))
                        : signIn(progress, steps).stream().map(Option::prove).toList();
        };
    }

    /** An invited or verified email address leaves no choice. Someone who has typed a number is offered the phone first. */
    private static List<LoginMethod> signUp(Flow flow, LoginSteps steps) {
        Progress progress = flow.progress();
        if (flow.invited().isPresent() || progress.verified() != null) {
            return List.of(LoginMethod.EMAIL_OTP);
        }
        return progress.claimed() != null && progress.claimed().kind() == Identifier.Kind.PHONE
                ? Progress.plus(SignUpMethods.byPhone(steps), SignUpMethods.of(steps))
                : SignUpMethods.of(steps);
    }

    private static List<LoginMethod> signIn(Progress progress, LoginSteps steps) {
        if (progress.link() != null) {
            return toLink(progress.link(), steps);
        }
        if (progress.realm() != null) {
            return List.of(LoginMethod.connection(progress.realm()));
        }
        return steps.identifierFirst() && progress.claimed() == null
                ? List.of(LoginMethod.IDENTIFIER)
                : steps.next(List.of());
    }

    /** An identity with no email address may belong to any account, so every way to sign in is offered. */
    private static List<LoginMethod> toLink(PendingLink link, LoginSteps steps) {
        if (link.needsCode()) {
            return List.of(LoginMethod.EMAIL_OTP);
        }
        List<LoginMethod> usual = List.of(LoginMethod.PASSWORD, LoginMethod.EMAIL_OTP);
        return link.email() == null ? Progress.plus(usual, steps.next(List.of())) : usual;
    }
}
