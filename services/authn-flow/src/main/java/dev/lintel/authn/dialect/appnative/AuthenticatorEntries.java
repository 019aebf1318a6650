package dev.lintel.authn.dialect.appnative;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.lintel.api.organization.Membership;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.dialect.appnative.Wire.PromptType;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.crypto.Base64Url;
import dev.lintel.oauth.Json;
import dev.lintel.pages.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Renders each prompt as an authenticator entry. */
final class AuthenticatorEntries {
    private AuthenticatorEntries() {}

    /** The sign-up forms share one authenticator, which shows the first of them and names the channels of all. */
    static List<Wire.Entry> of(List<Prompt> prompts, List<Option> options) {
        return prompts.stream()
                .limit(prompts.getFirst() instanceof Prompt.SignUp ? 1 : prompts.size())
                .map(prompt -> of(prompt, options))
                .toList();
    }

    private static Wire.Entry of(Prompt prompt, List<Option> options) {
        return switch (prompt) {
            case Prompt.Choice choice -> bare(Authenticator.proving(choice.method()), Authenticator.LOCAL);
            case Prompt.Identify identify -> form(Authenticator.proving(identify.method()), Map.of(), Field.USERNAME);
            // Android fills the fields by position, so the username stays even when it is known.
            case Prompt.Password(Identifier claimed) ->
                form(
                        Authenticator.BASIC,
                        claimed == null ? Map.of() : Map.of("username", claimed.value()),
                        Field.USERNAME,
                        Field.PASSWORD);
            case Prompt.Totp() -> form(Authenticator.TOTP, Map.of(), Field.TOKEN);
            case Prompt.RecoveryCode() -> form(Authenticator.BACKUP_CODE, Map.of(), Field.BACKUP_CODE);
            case Prompt.Code code ->
                form(
                        Authenticator.proving(code.method()),
                        Map.of(),
                        code.method().equals(LoginMethod.EMAIL_OTP) ? Field.EMAIL_CODE : Field.PHONE_CODE);
            case Prompt.MagicLink link ->
                form(Authenticator.MAGIC_LINK, Map.of("state", link.state()), Field.LINK_TOKEN);
            case Prompt.Passkey passkey ->
                ceremony(
                        Authenticator.PASSKEY,
                        passkey.ceremony(),
                        "publicKeyCredentialRequestOptions",
                        WebAuthnJson.options(passkey));
            case Prompt.ProviderChoice(Prompt.Provider provider) -> bare(authenticatorOf(provider), provider.name());
            case Prompt.ProviderSdk sdk -> provider(sdk);
            case Prompt.ProviderRedirect redirect -> provider(redirect);
            case Prompt.SignUp signUp -> signUp(signUp, options);
            case Prompt.Organizations choice -> form(Authenticator.ORGANIZATION, listed(choice), Field.ORGANIZATION);
            case Prompt.NewPassword password ->
                form(Authenticator.NEW_PASSWORD, minLength(password.minLength()), Field.PASSWORD);
            case Prompt.NewPhone phone -> form(Authenticator.proving(phone.method()), Map.of(), Field.PHONE_NUMBER);
            case Prompt.NewTotp totp -> form(Authenticator.TOTP, seed(totp), Field.TOKEN);
            case Prompt.NewPasskey passkey ->
                ceremony(
                        Authenticator.PASSKEY_ENROLMENT,
                        passkey.ceremony(),
                        "publicKeyCredentialCreationOptions",
                        WebAuthnJson.options(passkey));
            case Prompt.NewRecoveryCodes(List<String> codes) ->
                form(Authenticator.RECOVERY_CODES, Map.of("recoveryCodes", String.join(" ", codes)), Field.SAVED);
        };
    }

    /** An SDK that ignores {@code additionalData} still renders messages, so what the user must see goes in one too. */
    static Optional<Wire.Note> instruction(Texts texts, Prompt prompt) {
        if (prompt instanceof Prompt.Organizations(List<Membership> memberships)) {
            return Optional.of(instruction(
                    texts,
                    "msg_choose_organization",
                    "organizations",
                    memberships.stream().map(one -> one.organization().name()).collect(Collectors.joining(", "))));
        }
        if (prompt instanceof Prompt.NewTotp totp) {
            return Optional.of(instruction(texts, "msg_enrol_totp", "secret", totp.secret()));
        }
        return prompt instanceof Prompt.NewRecoveryCodes(List<String> codes)
                ? Optional.of(instruction(texts, "msg_save_recovery_codes", "recoveryCodes", String.join(" ", codes)))
                : Optional.empty();
    }

    private static Wire.Entry signUp(Prompt.SignUp signUp, List<Option> options) {
        Map<String, String> data =
                new TreeMap<>(signUp.withPassword() ? minLength(signUp.minPasswordLength()) : Map.of());
        if (options.size() > 1) {
            data.put("channel", SignUpChannel.name(signUp.method()));
            data.put(
                    "channels",
                    options.stream()
                            .map(option -> SignUpChannel.name(option.method()))
                            .collect(Collectors.joining(" ")));
        }
        Field identifier = signUp.byPhone() ? Field.PHONE_NUMBER : Field.EMAIL;
        return signUp.withPassword()
                ? form(Authenticator.SIGN_UP, data, identifier, Field.PASSWORD, Field.NAME)
                : form(Authenticator.SIGN_UP, data, identifier, Field.NAME);
    }

    private static Wire.Note instruction(Texts texts, String id, String key, String value) {
        return Wire.Note.of(texts, false, id, Map.of(key, value));
    }

    private static Wire.Entry provider(Prompt.ProviderSdk sdk) {
        Map<String, String> data = Map.of("clientId", sdk.clientId(), "nonce", sdk.nonce(), "scope", sdk.scope());
        return entry(
                authenticatorOf(sdk.provider()),
                sdk.provider().name(),
                PromptType.INTERNAL_PROMPT,
                data,
                "accessToken",
                "idToken");
    }

    private static Wire.Entry provider(Prompt.ProviderRedirect redirect) {
        Prompt.Provider provider = redirect.provider();
        Map<String, String> data = Map.of("state", redirect.state(), "redirectUrl", redirect.url());
        return entry(authenticatorOf(provider), provider.name(), PromptType.REDIRECTION_PROMPT, data, "code", "state");
    }

    private static Map<String, String> listed(Prompt.Organizations choice) {
        return Map.of(
                "organizations",
                Json.write(choice.organizations().stream()
                        .map(one -> Map.of("id", one.id(), "name", one.name(), "displayName", one.displayName()))
                        .toList()));
    }

    private static Map<String, String> seed(Prompt.NewTotp totp) {
        return Map.of(
                "secret", totp.secret(), "provisioningUri", totp.provisioningUri(), "qrCode", totp.qrCodeDataUrl());
    }

    private static Authenticator authenticatorOf(Prompt.Provider provider) {
        return provider.strategy().equals("google") ? Authenticator.GOOGLE : Authenticator.OIDC;
    }

    private static Map<String, String> minLength(int length) {
        return Map.of("minPasswordLength", String.valueOf(length));
    }

    /** The browser SDK decodes this with {@code atob}, so it must come out with no {@code -} or {@code _}. */
    private static Wire.Entry ceremony(
            Authenticator authenticator, Prompt.Ceremony ceremony, String member, Map<String, Object> options) {
        String json = Json.write(Map.of("requestId", ceremony.requestId(), member, options));
        String escaped = Pattern.compile("[^\\x20-\\x7D]|[>?]")
                .matcher(json)
                .replaceAll(found ->
                        found.group().chars().mapToObj("\\\\u%04x"::formatted).collect(Collectors.joining()));
        return entry(
                authenticator,
                Authenticator.LOCAL,
                PromptType.INTERNAL_PROMPT,
                Map.of("challengeData", Base64Url.encode(escaped.getBytes(US_ASCII))),
                "tokenResponse");
    }

    private static Wire.Entry form(Authenticator authenticator, Map<String, String> data, Field... fields) {
        Wire.Metadata metadata = new Wire.Metadata(
                authenticator.i18nKey(),
                PromptType.USER_PROMPT,
                Arrays.stream(fields).map(Field::toWire).toList(),
                data);
        List<String> required = Arrays.stream(fields)
                .filter(field -> field != Field.NAME)
                .map(Field::param)
                .toList();
        return new Wire.Entry(
                authenticator.id(Authenticator.LOCAL), authenticator.label(), Authenticator.LOCAL, metadata, required);
    }

    private static Wire.Entry bare(Authenticator authenticator, String idp) {
        return entry(authenticator, idp, null, Map.of());
    }

    private static Wire.Entry entry(
            Authenticator authenticator,
            String idp,
            @Nullable PromptType type,
            Map<String, String> data,
            String... required) {
        return new Wire.Entry(
                authenticator.id(idp),
                authenticator.label(),
                idp,
                new Wire.Metadata(authenticator.i18nKey(), type, List.of(), data),
                List.of(required));
    }
}
