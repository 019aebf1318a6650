package dev.lintel.authn.dialect.appnative;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.oauth.Parameters;
import java.util.Optional;
import java.util.stream.Stream;

/** An app's answer, and the params that it was read from. */
record Submission(Answer answer, Parameters params) {

    /** One authenticator stands for every sign-up form, so the params and the client's steps choose the form. */
    boolean isSignUp() {
        return answer instanceof Answer.SwitchJourney change && change.journey() == Journey.SIGN_UP;
    }

    Answer signUpAt(FlowResult current) {
        Input input = requireNonNull(((Answer.SwitchJourney) answer).then()).input();
        Optional<LoginMethod> channel = params.optional("channel").map(SignUpChannel::method);
        if (channel.isEmpty() && !(input instanceof Input.SignUp)) {
            return new Answer.SwitchJourney(
                    Journey.SIGN_UP,
                    input instanceof Input.Select ? null : new Answer.Reply(LoginMethod.EMAIL_OTP, input));
        }
        LoginMethod method =
                channel.orElseGet(() -> has(Field.EMAIL) ? LoginMethod.EMAIL_OTP : current.phoneSignUpMethod());
        // A channel alone selects its form.
        return new Answer.SwitchJourney(
                Journey.SIGN_UP, new Answer.Reply(method, input instanceof Input.SignUp ? input : new Input.Select()));
    }

    /** The param that held the identifier. */
    String identifierParam() {
        return (isSignUp() ? Stream.of(Field.EMAIL, Field.PHONE_NUMBER) : Stream.of(Field.USERNAME, Field.PHONE_NUMBER))
                .filter(this::has)
                .findFirst()
                .orElse(Field.USERNAME)
                .param();
    }

    private boolean has(Field field) {
        return params.optional(field.param()).filter(text -> !text.isBlank()).isPresent();
    }
}
