package dev.lintel.authn.engine;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import java.util.List;

/** The options before any proof. They depend on the client and on what was typed, so they say nothing about an account. */
final class FirstStepPolicy {
    private FirstStepPolicy() {}

    static List<Option> of(Progress progress, LoginSteps steps) {
        return switch (progress.journey()) {
            case SIGN_UP ->
                List.of(new Option(
                        Option.Purpose.SIGN_UP,
                        byPhone(progress, steps) ? LoginMethod.SMS_OTP : LoginMethod.EMAIL_OTP));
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

    private static boolean byPhone(Progress progress, LoginSteps steps) {
        return progress.claimed() != null
                && progress.claimed().kind() == Identifier.Kind.PHONE
                && steps.next(List.of()).contains(LoginMethod.SMS_OTP);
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
