package dev.lintel.authn.dialect.appnative;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.oauth.AppNativeError;
import java.util.List;

/** The names that the {@code SignUp} authenticator has for the ways to send its code. */
final class SignUpChannel {
    private static final List<LoginMethod> METHODS =
            List.of(LoginMethod.EMAIL_OTP, LoginMethod.SMS_OTP, LoginMethod.WHATSAPP_OTP);

    private SignUpChannel() {}

    static String name(LoginMethod method) {
        return method.name().replace("_otp", "");
    }

    static LoginMethod method(String name) {
        return METHODS.stream()
                .filter(method -> name(method).equals(name))
                .findFirst()
                .orElseThrow(() -> AppNativeError.BAD_REQUEST.because("channel must be email, sms or whatsapp."));
    }
}
