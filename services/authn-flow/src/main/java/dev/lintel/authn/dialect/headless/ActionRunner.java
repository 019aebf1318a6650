package dev.lintel.authn.dialect.headless;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Text;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns an action into answers for the engine.
 *
 * @param current the flow as it stood when the action arrived
 */
record ActionRunner(FlowRunner flowRunner, FlowResult current, Parameters body) {
    Uni<FlowResult> run(Action action) {
        return switch (action) {
            case IDENTIFY -> submitAnswer(new Answer.SetIdentifier(email(), null));
            case PASSWORD_LOGIN ->
                claim(
                        this::email,
                        LoginMethod.PASSWORD,
                        body.optional("password")
                                .<Input>map(password -> new Input.Password(null, password))
                                .orElseGet(Input.Incomplete::new));
            case EMAIL_OTP_START ->
                current.flow().awaitsNewInvitee()
                        ? submitAnswer(new Answer.SwitchJourney(Journey.SIGN_UP, null))
                        : send(this::email, LoginMethod.EMAIL_OTP);
            case MAGIC_LINK_START -> send(this::email, LoginMethod.MAGIC_LINK);
            case PHONE_OTP_START ->
                enrols(channel()) ? reply(channel(), new Input.Identify(phone())) : send(this::phone, channel());
            case EMAIL_OTP_VERIFY, PHONE_OTP_VERIFY, SIGNUP_EMAIL_VERIFY, SIGNUP_PHONE_VERIFY ->
                reply(methodOfChallengeToken(), code());

            case RESEND -> reply(methodOfChallengeToken(), new Input.Resend());
            case SIGNUP ->
                signUp(
                        LoginMethod.EMAIL_OTP,
                        Identifier.of(body.required("email")),
                        body.optional("password").orElse(""));
            case SIGNUP_EMAIL_START, INVITATION_SIGNUP -> signUp(LoginMethod.EMAIL_OTP, email(), null);
            case SIGNUP_EMAIL_COMPLETE ->
                signUp(
                        LoginMethod.EMAIL_OTP,
                        Optional.ofNullable(current.flow().progress().verified())
                                .orElseThrow(() -> stale("signupToken")),
                        null);
            case SIGNUP_PHONE_START ->
                signUp(channel(), phone(), body.optional("password").orElse(null));
            case PROVIDER_START -> startProvider();
            case PASSKEY_START -> passkey(new Input.Select(), !isAutofill());
            case PASSKEY_VERIFY ->
                passkey(
                        WebAuthnJson.credential(body.required("credential")).orElseGet(Input.Incomplete::new),
                        isAutofill());
            case PASSKEY_SKIP -> submitAnswer(new Answer.SkipOffer(true));
            case ORGANIZATION_SELECT ->
                reply(LoginMethod.ORGANIZATION, new Input.Choose(body.required("organizationId")));
            case MFA_VERIFY -> verifySecondFactor();
            case TOTP_ENROLL_START ->
                enrols(LoginMethod.TOTP)
                        ? reply(LoginMethod.TOTP, new Input.Select())
                        : Unis.just(current.refusing(MessageId.NOT_OFFERED));
            case TOTP_ENROLL_VERIFY -> finishEnrolment();
            case RECOVERY_CODES_SAVED -> reply(LoginMethod.RECOVERY_CODE, new Input.Acknowledge());
            case CONSENT_APPROVE, CONSENT_DENY -> submitAnswer(new Answer.Consent(action == Action.CONSENT_APPROVE));
        };
    }

    /** The enrolment view always shows a seed, even if the step offers other methods to enrol. */
    static Uni<FlowResult> beginEnrolment(FlowRunner flowRunner, FlowResult result) {
        boolean due = result.asked()
                .filter(step -> step.selected() == null)
                .flatMap(step -> step.offer(LoginMethod.TOTP))
                .filter(offer -> offer.prompt() instanceof Prompt.Choice)
                .isPresent();
        return due
                ? flowRunner.proceed(result, new Answer.Reply(LoginMethod.TOTP, new Input.Select()))
                : Unis.just(result);
    }

    private Uni<FlowResult> signUp(LoginMethod method, Identifier identifier, @Nullable String password) {
        Input.Details details = new Input.Details(
                body.optional("displayName").orElse(null),
                body.optional("organizationName").orElse(null),
                Json.members(body.optional("customFields").orElse("")));
        return submitAnswer(new Answer.SwitchJourney(
                Journey.SIGN_UP, new Answer.Reply(method, new Input.SignUp(identifier, password, details))));
    }

    private Uni<FlowResult> startProvider() {
        Input input = body.optional("email")
                .filter(hint -> !hint.isBlank())
                .<Input>map(hint -> new Input.LoginHint(Text.shorten(hint.strip(), 254)))
                .orElseGet(Input.Select::new);
        return submitAnswer(new Answer.SetIdentifier(
                null, new Answer.Reply(LoginMethod.connection(body.required("connectionId")), input)));
    }

    /** One field takes an authenticator app's code or a recovery code. */
    private Uni<FlowResult> verifySecondFactor() {
        boolean recovery = code() instanceof Input.Code code
                && code.looksLikeRecoveryCode()
                && current.prompt(Prompt.RecoveryCode.class).isPresent();
        return enrols(LoginMethod.TOTP)
                ? Unis.just(current.refusing(MessageId.NOT_OFFERED))
                : reply(recovery ? LoginMethod.RECOVERY_CODE : LoginMethod.TOTP, code());
    }

    private Uni<FlowResult> finishEnrolment() {
        if (!current.prompt(Prompt.NewTotp.class)
                .map(ViewModel::enrollmentToken)
                .equals(Optional.of(body.required("enrollmentToken")))) {
            throw stale("enrollmentToken");
        }
        return reply(LoginMethod.TOTP, code());
    }

    /** The token says which send the code is for, so that it cannot confirm a form that was sent later. */
    private LoginMethod methodOfChallengeToken() {
        String token = body.required("challengeToken");
        String state = token.substring(token.lastIndexOf('.') + 1);
        return current.step().stream()
                .flatMap(step -> step.all(Prompt.Code.class))
                .filter(code -> code.state().equals(state))
                .map(Prompt.Code::method)
                .findFirst()
                .orElseThrow(() -> stale("challengeToken"));
    }

    private Uni<FlowResult> send(Supplier<Identifier> name, LoginMethod method) {
        return claim(name, method, isProved() ? new Input.Send() : new Input.Identify(name.get()));
    }

    /** A proved user need not be named again. */
    private Uni<FlowResult> claim(Supplier<Identifier> name, LoginMethod method, Input input) {
        return isProved()
                ? reply(method, input)
                : submitAnswer(new Answer.SetIdentifier(name.get(), new Answer.Reply(method, input)));
    }

    /** A passkey identifies its user, so choosing one drops the identifier that was typed before. */
    private Uni<FlowResult> passkey(Input input, boolean isChosen) {
        Answer.Reply reply = new Answer.Reply(LoginMethod.PASSKEY, input);
        return submitAnswer(isChosen ? new Answer.SetIdentifier(null, reply) : reply);
    }

    /** Autofill asks for its options in the background, and the user chooses only by picking a passkey. */
    private boolean isAutofill() {
        return body.optional("autofill").equals(Optional.of("true"));
    }

    private LoginMethod channel() {
        List<LoginMethod> methods = isProved()
                ? current.step().stream()
                        .flatMap(step -> step.offers().stream())
                        .map(Step.Offer::method)
                        .toList()
                : current.client().loginSteps().next(List.of());
        boolean onlyWhatsApp = methods.contains(LoginMethod.WHATSAPP_OTP) && !methods.contains(LoginMethod.SMS_OTP);
        return body.optional("channel").map("whatsapp"::equals).orElse(onlyWhatsApp)
                ? LoginMethod.WHATSAPP_OTP
                : LoginMethod.SMS_OTP;
    }

    private boolean enrols(LoginMethod method) {
        return current.step()
                .flatMap(step -> step.offer(method))
                .filter(offer -> offer.option().enrols())
                .isPresent();
    }

    private boolean isProved() {
        return current.flow().progress().login() != null;
    }

    private Identifier email() {
        return current.flow().invited().orElseGet(() -> Identifier.of(body.required("email")));
    }

    private Identifier phone() {
        return Identifier.of(body.required("phoneNumber"))
                .inPhoneField(current.tenant().defaultCountry());
    }

    private Input code() {
        return body.optional("code").<Input>map(Input.Code::new).orElseGet(Input.Incomplete::new);
    }

    private Uni<FlowResult> reply(LoginMethod method, Input input) {
        return submitAnswer(new Answer.Reply(method, input));
    }

    private Uni<FlowResult> submitAnswer(Answer answer) {
        return flowRunner.proceed(current, answer);
    }

    private static OAuthException stale(String token) {
        return OAuthError.INVALID_REQUEST.because("The " + token + " is not this login's latest.");
    }
}
