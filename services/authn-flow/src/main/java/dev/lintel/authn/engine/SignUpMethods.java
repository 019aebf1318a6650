package dev.lintel.authn.engine;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import java.util.List;
import java.util.stream.Stream;

/** The methods whose code can verify a sign-up at a client. */
public final class SignUpMethods {
    private SignUpMethods() {}

    /**
     * An email address always can, and a phone can if its code passes the client's first step and no step needs mail. The phone comes first
     * where that step takes neither a password nor anything sent by mail.
     */
    public static List<LoginMethod> of(LoginSteps steps) {
        boolean emailSignsIn = steps.next(List.of()).stream()
                .anyMatch(method -> method.equals(LoginMethod.PASSWORD) || method.is(LoginMethod.Trait.SENDS_EMAIL));
        List<LoginMethod> email = List.of(LoginMethod.EMAIL_OTP);
        return emailSignsIn ? Progress.plus(email, byPhone(steps)) : Progress.plus(byPhone(steps), email);
    }

    /** SMS comes before WhatsApp. */
    public static List<LoginMethod> byPhone(LoginSteps steps) {
        return Stream.of(LoginMethod.SMS_OTP, LoginMethod.WHATSAPP_OTP)
                .filter(steps.next(List.of())::contains)
                .filter(phone -> passesWithoutEmail(steps, phone))
                .toList();
    }

    /** For a form that names no channel. At a client that has none, the engine refuses the result as not offered. */
    public static LoginMethod defaultForPhone(LoginSteps steps) {
        return byPhone(steps).stream().findFirst().orElse(LoginMethod.SMS_OTP);
    }

    /** A login cannot add an email address, so an account that began with a phone could never pass a step that needs one. */
    private static boolean passesWithoutEmail(LoginSteps steps, LoginMethod phone) {
        return steps.metBy(Progress.plus(
                List.of(phone),
                steps.methods().stream()
                        .filter(method -> !method.is(LoginMethod.Trait.SENDS_EMAIL))
                        .toList()));
    }
}
