package dev.lintel.authn.dialect.screens;

import static java.util.Objects.requireNonNull;

import dev.lintel.authn.engine.SignUpMethods;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.pages.Texts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The links on each screen. The widget posts one button only, so every other choice is a link. */
record ScreenLinks(FlowResult result, Texts texts, Navigation navigation) {
    List<Screen.Link> of(ScreenId screen) {
        Stream<Optional<Screen.Link>> links = switch (screen) {
            case IDENTIFIER -> Stream.of(ifShown("passkey", ScreenId.PASSKEY_CHALLENGE), signUp());
            case LOGIN ->
                Stream.of(
                        forgot(),
                        ifShown("passkey", ScreenId.PASSKEY_CHALLENGE),
                        ifShown("passwordless", ScreenId.LOGIN_PASSWORDLESS_IDENTIFIER),
                        signUp());
            case ENTER_PASSWORD -> Stream.of(forgot(), otherMethods(), back());
            case SIGNUP, SIGNUP_PHONE, SIGNUP_WHATSAPP, ACCEPT_INVITATION ->
                Stream.concat(otherSignUps(screen), Stream.of(ifOpen("login", ScreenId.IDENTIFIER)));
            case EMAIL_OTP_CHALLENGE,
                    SMS_OTP_CHALLENGE,
                    WHATSAPP_OTP_CHALLENGE,
                    MFA_PHONE_CHALLENGE,
                    RESET_PASSWORD_CODE ->
                Stream.of(
                        Optional.of(link("resend", new ScreenUrls(result).command(screen, "action=resend"))),
                        otherMethods(),
                        back());
            case PASSKEY_ENROLLMENT ->
                result.flow().offersPasskey()
                        ? Stream.of(Optional.of(link("skip", new ScreenUrls(result).command(screen, "action=skip"))))
                        : Stream.of(otherMethods(), back());
            case MFA_RECOVERY_CODE_ENROLLMENT -> Stream.of();
            case MFA_LOGIN_OPTIONS, LOGIN_PASSWORDLESS_IDENTIFIER, FORGOT_PASSWORD -> Stream.of(back());
            default -> Stream.of(otherMethods(), back());
        };
        return links.flatMap(Optional::stream).toList();
    }

    private Optional<Screen.Link> signUp() {
        return ifOpen(
                "signup",
                ScreenId.signUpBy(SignUpMethods.of(result.client().loginSteps()).getFirst()));
    }

    private Stream<Optional<Screen.Link>> otherSignUps(ScreenId screen) {
        return Stream.of(ScreenId.SIGNUP, ScreenId.SIGNUP_PHONE, ScreenId.SIGNUP_WHATSAPP)
                .filter(other -> other != screen)
                .map(other -> ifShown(other == ScreenId.SIGNUP ? "signup-email" : other.id(), other));
    }

    private Optional<Screen.Link> forgot() {
        return ifOpen("forgot-password", ScreenId.FORGOT_PASSWORD);
    }

    private Optional<Screen.Link> otherMethods() {
        return navigation.step().offers().size() > 1
                ? ifShown("options", ScreenId.MFA_LOGIN_OPTIONS)
                : Optional.empty();
    }

    /** A proof cannot be undone, so after one this link cancels the login and returns to the app. */
    private Optional<Screen.Link> back() {
        return ifOpen("back", ScreenId.IDENTIFIER)
                .or(() -> Optional.of(
                        link("cancel", result.flow().request().presentation().wayBack())));
    }

    private Optional<Screen.Link> ifOpen(String id, ScreenId target) {
        boolean open =
                !navigation.isProved() && requireNonNull(target.startsJourney()).isOfferedBy(result.client());
        return open ? to(id, target) : Optional.empty();
    }

    private Optional<Screen.Link> ifShown(String id, ScreenId target) {
        return navigation.shows(target) ? to(id, target) : Optional.empty();
    }

    private Optional<Screen.Link> to(String id, ScreenId target) {
        return Optional.of(link(id, new ScreenUrls(result).link(target)));
    }

    private Screen.Link link(String id, String href) {
        return new Screen.Link(
                id,
                texts.of("links." + id),
                texts.find("links." + id + ".anchor", Map.of()).orElse(null),
                href);
    }
}
