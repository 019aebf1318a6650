package dev.lintel.authn.dialect.screens;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.pages.Html;
import dev.lintel.pages.Texts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields and buttons of each screen. */
record ScreenForms(FlowResult result, Texts texts, Navigation navigation) {
    List<ComponentDraft> of(ScreenId screen) {
        Prompt prompt = navigation.promptOf(screen).orElse(null);
        ComponentDraft next = ComponentDraft.button(
                texts.find("screen." + screen.id() + ".button", Map.of()).orElseGet(() -> texts.of("button.continue")));
        return switch (screen) {
            case IDENTIFIER -> withProviders(navigation.asksForName() ? List.of(username(), next) : List.of());
            case LOGIN -> withProviders(List.of(username(), password(), next));
            case ENTER_PASSWORD -> List.of(password(), next);
            case LOGIN_PASSWORDLESS_IDENTIFIER -> List.of(username(), next);
            case EMAIL_OTP_CHALLENGE,
                    SMS_OTP_CHALLENGE,
                    WHATSAPP_OTP_CHALLENGE,
                    MFA_PHONE_CHALLENGE,
                    MFA_TOTP_CHALLENGE -> List.of(code(), next);
            case ORGANIZATION_SELECTION ->
                navigation.invited()
                        ? List.of(ComponentDraft.button(texts.of("screen.join.button")))
                        : List.of(organizations((Prompt.Organizations) requireNonNull(prompt)), next);
            case SIGNUP, ACCEPT_INVITATION -> signUp(email(), prompt, next);
            case SIGNUP_PHONE, SIGNUP_WHATSAPP -> signUp(phone().with("default_value", knownNumber()), prompt, next);
            case FORGOT_PASSWORD -> List.of(email(), next);
            case RESET_PASSWORD_CODE -> List.of(code(), newPassword(null), repeated("confirm_password"), next);
            case RESET_PASSWORD ->
                List.of(
                        newPassword(prompt instanceof Prompt.NewPassword(int minLength) ? minLength : null),
                        repeated("confirm_password"),
                        next);
            case MFA_LOGIN_OPTIONS -> List.of(options(), next);
            case MFA_TOTP_ENROLLMENT -> seed((Prompt.NewTotp) requireNonNull(prompt), next);
            case MFA_PHONE_ENROLLMENT, MFA_WHATSAPP_ENROLLMENT -> List.of(phone(), next);
            case MFA_RECOVERY_CODE_CHALLENGE -> List.of(field("code", Screen.Type.TEXT, "recoveryCode", "off"), next);
            case MFA_RECOVERY_CODE_ENROLLMENT ->
                List.of(
                        monospaced(
                                "codes", String.join("\n", ((Prompt.NewRecoveryCodes) requireNonNull(prompt)).codes())),
                        next);
            case MAGIC_LINK_SENT, PASSKEY_CHALLENGE, PASSKEY_ENROLLMENT, CONSENT -> List.of(next);
        };
    }

    private List<ComponentDraft> signUp(ComponentDraft identifier, @Nullable Prompt prompt, ComponentDraft next) {
        return prompt instanceof Prompt.SignUp form && form.withPassword()
                ? List.of(identifier, newPassword(form.minPasswordLength()), repeated("re_password"), next)
                : List.of(identifier, next);
    }

    private ComponentDraft phone() {
        return field("phone_number", Screen.Type.TEL, "phone", "tel").hinting(texts.of("field.phone.hint"));
    }

    private @Nullable String knownNumber() {
        String known = knownName();
        return known != null && known.startsWith("+") ? known : null;
    }

    private ComponentDraft username() {
        boolean phones = navigation.sending().stream().anyMatch(LoginMethod::sendsToPhone);
        boolean passkeys = navigation.shows(ScreenId.PASSKEY_CHALLENGE);
        return field(
                        "username",
                        Screen.Type.TEXT,
                        phones ? "usernameOrPhone" : "username",
                        passkeys ? "username webauthn" : "username")
                .with("default_value", knownName());
    }

    private ComponentDraft email() {
        String known = knownName();
        return field("email", Screen.Type.EMAIL, "email", "username")
                .with("default_value", known != null && known.contains("@") ? known : null);
    }

    private @Nullable String knownName() {
        Identifier claimed =
                result.flow().invited().orElse(navigation.progress().claimed());
        return claimed == null ? result.flow().request().presentation().loginHint() : claimed.value();
    }

    private ComponentDraft password() {
        return field("password", Screen.Type.PASSWORD, "password", "current-password");
    }

    private ComponentDraft newPassword(@Nullable Integer minLength) {
        ComponentDraft field = field("password", Screen.Type.PASSWORD, "newPassword", "new-password");
        return minLength == null
                ? field
                : field.with("min_length", minLength)
                        .hinting(texts.of("field.newPassword.hint", Map.of("minLength", minLength.toString())));
    }

    private ComponentDraft repeated(String id) {
        return field(id, Screen.Type.PASSWORD, "repeatPassword", "new-password");
    }

    private ComponentDraft code() {
        return field("code", Screen.Type.TEXT, "code", "one-time-code").with("input_mode", "numeric");
    }

    private List<ComponentDraft> seed(Prompt.NewTotp totp, ComponentDraft next) {
        return List.of(
                ComponentDraft.block(
                        "qr_code",
                        Screen.Type.IMAGE,
                        Map.of("src", totp.qrCodeDataUrl(), "alt", texts.of("field.qrCode"))),
                monospaced("secret", totp.secret()),
                code(),
                next);
    }

    private ComponentDraft options() {
        List<Map<String, String>> options = navigation.step().offers().stream()
                .map(offer -> Map.of("value", offer.method().name(), "label", label(offer)))
                .toList();
        return new ComponentDraft(
                "method", Screen.Type.CHOICE, texts.of("field.method"), null, true, Map.of("options", options));
    }

    private ComponentDraft organizations(Prompt.Organizations prompt) {
        List<Map<String, String>> options = prompt.organizations().stream()
                .map(one -> Map.of("value", one.id(), "label", one.displayName()))
                .toList();
        return new ComponentDraft(
                "organization",
                Screen.Type.CHOICE,
                texts.of("field.organization"),
                null,
                true,
                Map.of("options", options));
    }

    private String label(Step.Offer offer) {
        Prompt.Provider provider = offer.prompt().provider();
        return provider == null ? texts.of("method." + offer.method().kind()) : label(provider);
    }

    private String label(Prompt.Provider provider) {
        return texts.of("method.CONNECTION", Map.of("provider", provider.displayName()));
    }

    private List<ComponentDraft> withProviders(List<ComponentDraft> form) {
        List<Prompt.Provider> providers = navigation.step().providers();
        if (providers.isEmpty()) {
            return form;
        }
        ScreenUrls urls = new ScreenUrls(result);
        List<Map<String, String>> details = providers.stream()
                .map(provider -> Map.of(
                        "name",
                        provider.name(),
                        "strategy",
                        provider.strategy(),
                        "display_name",
                        label(provider),
                        "href",
                        urls.provider(provider.name())))
                .toList();
        ComponentDraft social = ComponentDraft.block(
                "social",
                Screen.Type.SOCIAL,
                Map.of(
                        "providers",
                        providers.stream().map(Prompt.Provider::name).toList(),
                        "provider_details",
                        details));
        ComponentDraft divider =
                ComponentDraft.block("divider", Screen.Type.DIVIDER, Map.of("text", texts.of("divider")));
        return form.isEmpty()
                ? List.of(social)
                : Stream.concat(Stream.of(social, divider), form.stream()).toList();
    }

    private ComponentDraft field(String id, Screen.Type type, String label, String autocomplete) {
        return ComponentDraft.field(id, type, texts.of("field." + label), autocomplete);
    }

    private static ComponentDraft monospaced(String id, String lines) {
        return ComponentDraft.rich(id, "<p><code>" + Html.escape(lines).replace("\n", "<br>") + "</code></p>");
    }
}
