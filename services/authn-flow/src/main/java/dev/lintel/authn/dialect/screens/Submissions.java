package dev.lintel.authn.dialect.screens;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns what a screen posts into answers for the engine. */
record Submissions(FlowRunner flowRunner, Caller caller, String flowId, ScreenId screen, Parameters data) {
    Uni<FlowResult> showStep() {
        return submitAnswer(new Answer.ShowStep(screen.startsJourney()));
    }

    Uni<FlowResult> resend() {
        return reply(new Input.Resend());
    }

    Uni<FlowResult> dismissOffer() {
        return submitAnswer(new Answer.SkipOffer(true));
    }

    /** The widget cannot create a passkey, so the API makes the offer only to a caller that asks for its screen. */
    Uni<FlowResult> skipOfferInApi(FlowResult reached) {
        return caller.via() == Caller.Via.API
                        && screen != ScreenId.PASSKEY_ENROLLMENT
                        && reached.flow().offersPasskey()
                ? flowRunner.proceed(reached, new Answer.SkipOffer(false))
                : Unis.just(reached);
    }

    Uni<FlowResult> decide(boolean allowed) {
        return submitAnswer(new Answer.Consent(allowed));
    }

    Uni<FlowResult> submit() {
        return switch (screen) {
            case IDENTIFIER -> named("username", name -> submitAnswer(new Answer.SetIdentifier(name, null)));
            case LOGIN ->
                named(
                        "username",
                        name -> with(
                                "password",
                                password -> submitAnswer(
                                        new Answer.SetIdentifier(name, answer(new Input.Password(null, password))))));
            case ENTER_PASSWORD -> with("password", password -> reply(new Input.Password(null, password)));
            case LOGIN_PASSWORDLESS_IDENTIFIER -> named("username", this::sendCode);
            case EMAIL_OTP_CHALLENGE,
                    SMS_OTP_CHALLENGE,
                    WHATSAPP_OTP_CHALLENGE,
                    MFA_PHONE_CHALLENGE,
                    MFA_TOTP_CHALLENGE,
                    MFA_TOTP_ENROLLMENT,
                    MFA_RECOVERY_CODE_CHALLENGE -> with("code", code -> reply(new Input.Code(code)));
            case MAGIC_LINK_SENT -> resend();
            case SIGNUP, ACCEPT_INVITATION -> named("email", email -> signUp("email", email));
            case SIGNUP_PHONE, SIGNUP_WHATSAPP -> named("phone_number", number -> signUp("phone_number", number));
            case ORGANIZATION_SELECTION ->
                reply(data.optional("organization")
                        .<Input>map(Input.Choose::new)
                        .orElseGet(Input.Acknowledge::new));
            case FORGOT_PASSWORD ->
                named(
                        "email",
                        name -> submitAnswer(
                                new Answer.SwitchJourney(Journey.RESET_PASSWORD, answer(new Input.Identify(name)))));
            case RESET_PASSWORD_CODE ->
                with("code", code -> confirmed("confirm_password", password -> resetWith(code, password)));
            case RESET_PASSWORD -> confirmed("confirm_password", password -> reply(new Input.NewPassword(password)));
            case MFA_LOGIN_OPTIONS ->
                with(
                        "method",
                        name -> LoginMethod.named(name)
                                .map(method -> submitAnswer(select(method)))
                                .orElseGet(() -> refuse(MessageId.NOT_OFFERED)));
            case MFA_PHONE_ENROLLMENT, MFA_WHATSAPP_ENROLLMENT ->
                named("phone_number", number -> reply(new Input.Identify(number)));
            case MFA_RECOVERY_CODE_ENROLLMENT -> reply(new Input.Acknowledge());
            case PASSKEY_CHALLENGE, PASSKEY_ENROLLMENT ->
                data.optional("credential").map(this::passkey).orElseGet(this::beginPasskey);
            case CONSENT -> decide(true);
        };
    }

    /** Sends the code by the channel that fits the identifier, if the step has that channel. */
    private Uni<FlowResult> sendCode(Identifier name) {
        boolean isPhone = name.asPhone(caller.tenant().defaultCountry()).isPresent();
        return submitAnswer(new Answer.ShowStep(Journey.SIGN_IN)).chain(current -> {
            List<LoginMethod> methods = current.outcome() instanceof Outcome.Ask ask
                    ? Navigation.of(ask).sending()
                    : List.of();
            return methods.stream()
                    .min(Comparator.comparing(method -> method.sendsToPhone() != isPhone))
                    .map(method -> submitAnswer(new Answer.SetIdentifier(name, select(method))))
                    .orElseGet(() -> Unis.just(current));
        });
    }
    /** Fields that the screen does not have are for the sign-up hook. */
    private Uni<FlowResult> signUp(String field, Identifier identifier) {
        Map<String, Object> custom = new LinkedHashMap<>(data.all());
        custom.keySet().removeAll(Set.of(field, "password", "re_password", "name", "organization_name"));
        Input.Details details = new Input.Details(
                data.optional("name").orElse(null),
                data.optional("organization_name").orElse(null),
                custom);
        Function<@Nullable String, Uni<FlowResult>> send = password -> submitAnswer(
                new Answer.SwitchJourney(Journey.SIGN_UP, answer(new Input.SignUp(identifier, password, details))));
        return showStep()
                .chain(form -> form.step().stream()
                                .flatMap(step -> step.all(Prompt.SignUp.class))
                                .anyMatch(prompt -> prompt.method().equals(screen.method()) && prompt.withPassword())
                        ? confirmed("re_password", send)
                        : send.apply(null));
    }

    private Uni<FlowResult> resetWith(String code, String password) {
        return reply(new Input.Code(code)).chain(proved -> flowRunner.setPasswordIfAsked(proved, password));
    }

    /** Autofill asks in the background, so it must not switch the flow away from a sign-up or a reset. */
    private Uni<FlowResult> beginPasskey() {
        return submitAnswer(select(LoginMethod.PASSKEY))
                .chain(result ->
                        result.wasNotOffered() && data.optional("autofill").isEmpty()
                                ? submitAnswer(new Answer.SetIdentifier(null, select(LoginMethod.PASSKEY)))
                                : Unis.just(result));
    }

    /** A passkey identifies its user, whatever identifier was typed before. */
    private Uni<FlowResult> passkey(String json) {
        return WebAuthnJson.credential(json)
                .map(credential -> submitAnswer(new Answer.SetIdentifier(null, answer(credential))))
                .orElseGet(() -> refuse(MessageId.INVALID_PASSKEY));
    }

    private Uni<FlowResult> confirmed(String repetition, Function<String, Uni<FlowResult>> next) {
        return with(
                "password",
                password -> with(
                        repetition,
                        repeated ->
                                password.equals(repeated) ? next.apply(password) : refuse(MessageId.PASSWORDS_DIFFER)));
    }

    private Uni<FlowResult> named(String field, Function<Identifier, Uni<FlowResult>> next) {
        return with(field, typed -> typed.isBlank() ? refuse(MessageId.INCOMPLETE) : next.apply(Identifier.of(typed)));
    }

    private Uni<FlowResult> with(String field, Function<String, Uni<FlowResult>> next) {
        return data.optional(field).map(next).orElseGet(() -> refuse(MessageId.INCOMPLETE));
    }

    private Uni<FlowResult> refuse(MessageId reason) {
        return showStep().map(result -> result.refusing(reason));
    }

    private Uni<FlowResult> reply(Input input) {
        return submitAnswer(answer(input));
    }

    private Answer.Reply answer(Input input) {
        return new Answer.Reply(screen.method(), input);
    }

    private static Answer.Reply select(LoginMethod method) {
        return new Answer.Reply(method, new Input.Select());
    }

    private Uni<FlowResult> submitAnswer(Answer answer) {
        return flowRunner.answer(HostedPages.DIALECT, caller, flowId, answer);
    }
}
