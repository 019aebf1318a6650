package dev.lintel.authn.dialect.screens;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which screen shows a step. A step with several options has several screens, and the URL chooses among them. */
record Navigation(Progress progress, Step step, boolean invited) {
    static Navigation of(Outcome.Prompting outcome) {
        return new Navigation(
                outcome.flow().progress(),
                outcome.step(),
                outcome.flow().invited().isPresent());
    }

    ScreenId choose(@Nullable ScreenId wanted) {
        if (wanted != null && shows(wanted)) {
            return wanted;
        }
        Optional<ScreenId> selected = step.selectedOffer().map(this::screenOf);
        if (isAnonymous()) {
            return step.offers().size() > 1 ? selected.orElse(ScreenId.IDENTIFIER) : ScreenId.IDENTIFIER;
        }
        return selected.orElseGet(this::defaultScreen);
    }

    boolean shows(ScreenId screen) {
        return switch (screen) {
            case IDENTIFIER -> isBeforeProof(Journey.SIGN_IN);
            case LOGIN ->
                isBeforeProof(Journey.SIGN_IN)
                        && step.offer(LoginMethod.PASSWORD).isPresent();
            case LOGIN_PASSWORDLESS_IDENTIFIER ->
                isBeforeProof(Journey.SIGN_IN) && !sending().isEmpty();
            case SIGNUP, SIGNUP_PHONE, SIGNUP_WHATSAPP ->
                isBeforeProof(Journey.SIGN_UP)
                        && !invited
                        && step.offer(screen.method()).isPresent();
            case FORGOT_PASSWORD -> isBeforeProof(Journey.RESET_PASSWORD);
            case MFA_LOGIN_OPTIONS -> isProved() || (progress.journey() == Journey.SIGN_IN && !isAnonymous());
            default -> promptOf(screen).isPresent();
        };
    }

    Optional<Prompt> promptOf(ScreenId screen) {
        return step.offers().stream()
                .filter(offer -> screenOf(offer) == screen)
                .map(Step.Offer::prompt)
                .findFirst();
    }

    /** The methods of this step that send a code or a link. */
    List<LoginMethod> sending() {
        return step.offers().stream()
                .map(Step.Offer::method)
                .filter(LoginMethod::sends)
                .toList();
    }

    boolean asksForName() {
        return step.offer(LoginMethod.PASSWORD).isPresent() || !sending().isEmpty();
    }

    boolean isProved() {
        return progress.login() != null;
    }

    boolean isAnonymous() {
        return isBeforeProof(Journey.SIGN_IN) && progress.claimed() == null;
    }

    private boolean isBeforeProof(Journey journey) {
        return !isProved() && progress.journey() == journey;
    }

    /**
     * The screen of the first option that can be answered without selecting it. The user always chooses what to enrol.
     */
    private ScreenId defaultScreen() {
        return step.offers().stream()
                .filter(offer -> !offer.option().enrols() && !offer.method().equals(LoginMethod.RECOVERY_CODE))
                .map(this::screenOf)
                .filter(screen -> screen != ScreenId.MFA_LOGIN_OPTIONS)
                .findFirst()
                .orElse(ScreenId.MFA_LOGIN_OPTIONS);
    }

    private ScreenId screenOf(Step.Offer offer) {
        boolean enrols = offer.option().enrols();
        return switch (offer.prompt()) {
            case Prompt.Choice choice
            when choice.method().equals(LoginMethod.PASSKEY) ->
                enrols ? ScreenId.PASSKEY_ENROLLMENT : ScreenId.PASSKEY_CHALLENGE;
            case Prompt.Choice _,
                    Prompt.Identify _,
                    Prompt.ProviderChoice _,
                    Prompt.ProviderSdk _,
                    Prompt.ProviderRedirect _ -> screenOfUnstartedOption();
            case Prompt.Password _ -> isAnonymous() ? ScreenId.LOGIN : ScreenId.ENTER_PASSWORD;
            case Prompt.Totp _ -> ScreenId.MFA_TOTP_CHALLENGE;
            case Prompt.RecoveryCode _ -> ScreenId.MFA_RECOVERY_CODE_CHALLENGE;
            case Prompt.Code code -> screenOf(code);
            case Prompt.MagicLink _ -> ScreenId.MAGIC_LINK_SENT;
            case Prompt.Passkey _ -> ScreenId.PASSKEY_CHALLENGE;
            case Prompt.SignUp form -> invited ? ScreenId.ACCEPT_INVITATION : ScreenId.signUpBy(form.method());
            case Prompt.Organizations _ -> ScreenId.ORGANIZATION_SELECTION;
            case Prompt.NewPassword _ -> ScreenId.RESET_PASSWORD;
            case Prompt.NewPhone phone ->
                phone.method().equals(LoginMethod.SMS_OTP)
                        ? ScreenId.MFA_PHONE_ENROLLMENT
                        : ScreenId.MFA_WHATSAPP_ENROLLMENT;
            case Prompt.NewTotp _ -> ScreenId.MFA_TOTP_ENROLLMENT;
            case Prompt.NewPasskey _ -> ScreenId.PASSKEY_ENROLLMENT;
            case Prompt.NewRecoveryCodes _ -> ScreenId.MFA_RECOVERY_CODE_ENROLLMENT;
        };
    }

    private ScreenId screenOfUnstartedOption() {
        if (isBeforeProof(Journey.RESET_PASSWORD)) {
            return ScreenId.FORGOT_PASSWORD;
        }
        return isAnonymous() ? ScreenId.IDENTIFIER : ScreenId.MFA_LOGIN_OPTIONS;
    }

    private ScreenId screenOf(Prompt.Code code) {
        return switch (code.method().kind()) {
            case SMS_OTP -> isProved() ? ScreenId.MFA_PHONE_CHALLENGE : ScreenId.SMS_OTP_CHALLENGE;
            case WHATSAPP_OTP -> ScreenId.WHATSAPP_OTP_CHALLENGE;
            default ->
                isBeforeProof(Journey.RESET_PASSWORD) ? ScreenId.RESET_PASSWORD_CODE : ScreenId.EMAIL_OTP_CHALLENGE;
        };
    }
}
