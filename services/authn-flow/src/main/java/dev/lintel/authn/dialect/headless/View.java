package dev.lintel.authn.dialect.headless;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.SignUpMethods;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.runtime.FlowResult;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a headless page renders. */
enum View {
    LOGIN,
    SIGNUP,
    PASSWORD,
    FORGOT_PASSWORD,
    FORGOT_PASSWORD_SENT,
    EMAIL_OTP,
    MAGIC_LINK,
    PHONE_OTP,
    PHONE_OTP_SIGNUP,
    INVITE,
    INVITE_LOGIN,
    // The rest show what a flow has under way, so a page cannot simply ask for them.
    EMAIL_OTP_VERIFY,
    EMAIL_OTP_SIGNUP_VERIFY,
    EMAIL_OTP_SIGNUP_COMPLETE,
    PHONE_OTP_VERIFY,
    PHONE_OTP_SIGNUP_VERIFY,
    MAGIC_LINK_SENT,
    PASSKEY,
    PASSKEY_ENROLL,
    PASSWORD_RESET,
    MFA,
    MFA_ENROLL,
    RECOVERY_CODES,
    ORGANIZATION,
    CONSENT,
    DEVICE,
    DEVICE_APPROVE,
    DEVICE_APPROVED,
    DEVICE_DENIED;

    /** An unknown view is the login. */
    static View named(String name) {
        return Arrays.stream(values())
                .filter(view -> view.wireName().equals(name))
                .findFirst()
                .orElse(LOGIN);
    }

    String wireName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isEntryView() {
        return compareTo(INVITE_LOGIN) <= 0;
    }

    /** The login, in place of a form that the engine would refuse whatever is entered. */
    View orLoginIfClosed(FlowResult result) {
        Client client = result.client();
        boolean invited = result.flow().invited().isPresent();
        boolean open = switch (this) {
            case SIGNUP -> invited || Journey.SIGN_UP.isOfferedBy(client);
            case PHONE_OTP_SIGNUP ->
                !invited
                        && Journey.SIGN_UP.isOfferedBy(client)
                        && !SignUpMethods.byPhone(client.loginSteps()).isEmpty();
            case FORGOT_PASSWORD, FORGOT_PASSWORD_SENT -> Journey.RESET_BY_LINK.isOfferedBy(client);
            default -> true;
        };
        return open ? this : LOGIN;
    }

    /** The view that is wanted, if nothing is proved yet; otherwise the one that the flow is at. */
    static View of(Outcome outcome, @Nullable View wanted) {
        if (!(outcome instanceof Outcome.Prompting asked)) {
            return isForDevice(outcome.flow()) ? DEVICE_APPROVE : CONSENT;
        }
        Progress progress = outcome.flow().progress();
        if (wanted != null && wanted.isEntryView() && progress.login() == null && progress.verified() == null) {
            return wanted;
        }
        List<View> possible = asked.step().offers().stream()
                .map(offer -> of(outcome.flow(), offer.prompt(), asked.step()))
                .toList();
        return wanted != null && possible.contains(wanted)
                ? wanted
                : asked.step()
                        .selectedOffer()
                        .map(offer -> of(outcome.flow(), offer.prompt(), asked.step()))
                        .orElseGet(() -> undecided(outcome.flow(), asked.step()));
    }

    private static View of(Flow flow, Prompt prompt, Step step) {
        boolean signsUp =
                flow.progress().journey() == Journey.SIGN_UP && flow.progress().login() == null;
        return switch (prompt) {
            case Prompt.Code code
            when code.method().equals(LoginMethod.EMAIL_OTP) -> signsUp ? EMAIL_OTP_SIGNUP_VERIFY : EMAIL_OTP_VERIFY;
            case Prompt.Code _ -> signsUp ? PHONE_OTP_SIGNUP_VERIFY : PHONE_OTP_VERIFY;
            case Prompt.MagicLink _ -> MAGIC_LINK_SENT;
            case Prompt.Passkey _ -> PASSKEY;
            case Prompt.NewPasskey _ -> PASSKEY_ENROLL;
            case Prompt.NewPassword _ -> PASSWORD_RESET;
            case Prompt.NewPhone _ -> PHONE_OTP;
            case Prompt.NewTotp _ -> MFA_ENROLL;
            case Prompt.NewRecoveryCodes _ -> RECOVERY_CODES;
            case Prompt.Organizations _ -> ORGANIZATION;
            case Prompt.Password password when password.claimed() != null -> PASSWORD;
            case Prompt.Password _,
                    Prompt.SignUp _,
                    Prompt.Choice _,
                    Prompt.Identify _,
                    Prompt.Totp _,
                    Prompt.RecoveryCode _,
                    Prompt.ProviderChoice _,
                    Prompt.ProviderSdk _,
                    Prompt.ProviderRedirect _ -> undecided(flow, step);
        };
    }

    private static View undecided(Flow flow, Step step) {
        Progress progress = flow.progress();
        if (progress.login() != null) {
            return step.offers().getFirst().option().enrols() ? MFA_ENROLL : MFA;
        }
        return switch (progress.journey()) {
            case SIGN_UP ->
                progress.verified() != null
                        ? EMAIL_OTP_SIGNUP_COMPLETE
                        : flow.invited().isPresent()
                                ? INVITE
                                : step.selectedOffer()
                                                .orElse(step.offers().getFirst())
                                                .method()
                                                .sendsToPhone()
                                        ? PHONE_OTP_SIGNUP
                                        : SIGNUP;
            case RESET_PASSWORD, RESET_BY_LINK -> FORGOT_PASSWORD;
            case SIGN_IN, CHANGE_ACCOUNT ->
                progress.claimed() != null ? firstEnabled(step) : isForDevice(flow) ? DEVICE : LOGIN;
        };
    }

    private static View firstEnabled(Step step) {
        return Stream.of(
                        Map.entry(LoginMethod.EMAIL_OTP, EMAIL_OTP),
                        Map.entry(LoginMethod.MAGIC_LINK, MAGIC_LINK),
                        Map.entry(LoginMethod.SMS_OTP, PHONE_OTP),
                        Map.entry(LoginMethod.WHATSAPP_OTP, PHONE_OTP),
                        Map.entry(LoginMethod.PASSWORD, PASSWORD))
                .filter(entry -> step.offer(entry.getKey()).isPresent())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(LOGIN);
    }

    static boolean isForDevice(Flow flow) {
        return flow.request().presentation().userCode().isPresent();
    }
}
