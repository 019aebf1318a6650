package dev.lintel.authn.dialect.challenge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.oauth.Json;
import java.util.List;
import java.util.Optional;

/** Describes each prompt: its {@code type}, the {@code fields} that answer it, and what the user must be shown. */
final class PromptWriter {
    private PromptWriter() {}

    static ObjectNode describe(Step.Offer offer) {
        ObjectNode json = switch (offer.prompt()) {
            case Prompt.Choice _ -> of("select");
            case Prompt.Identify _ -> of("identify", "username");
            case Prompt.Password password ->
                password.claimed() == null ? of("password", "username", "password") : of("password", "password");
            case Prompt.Totp _, Prompt.RecoveryCode _ -> of("otp", "otp");
            case Prompt.Code code -> of("otp", "otp").put("sent_to", code.maskedDestination());
            case Prompt.MagicLink link -> of("link", "otp").put("sent_to", link.maskedDestination());
            case Prompt.Passkey passkey ->
                of("passkey", "credential").putPOJO("options", WebAuthnJson.options(passkey));
            case Prompt.ProviderChoice _, Prompt.ProviderRedirect _ -> of("select");
            case Prompt.ProviderSdk sdk ->
                of("provider_sdk", "id_token")
                        .put("client_id", sdk.clientId())
                        .put("nonce", sdk.nonce())
                        .put("scope", sdk.scope());
            case Prompt.SignUp form -> {
                String identifier = form.byPhone() ? "phone_number" : "email";
                yield form.withPassword()
                        ? of("signup", identifier, "password").put("min_length", form.minPasswordLength())
                        : of("signup", identifier);
            }
            case Prompt.Organizations choice ->
                of("organization", "chosen_organization")
                        .putPOJO(
                                "organizations",
                                choice.organizations().stream()
                                        .map(Organization::summary)
                                        .toList());
            case Prompt.NewPassword password ->
                of("new_password", "new_password").put("min_length", password.minLength());
            case Prompt.NewPhone _ -> of("new_phone", "phone_number");
            case Prompt.NewTotp totp ->
                of("new_totp", "otp")
                        .put("secret", totp.secret())
                        .put("provisioning_uri", totp.provisioningUri())
                        .put("qr_code", totp.qrCodeDataUrl());
            case Prompt.NewPasskey passkey ->
                of("new_passkey", "credential").putPOJO("options", WebAuthnJson.options(passkey));
            case Prompt.NewRecoveryCodes shown -> of("recovery_codes", "saved").putPOJO("codes", shown.codes());
        };
        Optional.ofNullable(offer.prompt().provider())
                .ifPresent(provider -> json.put("display_name", provider.displayName()));
        return json.put("method", offer.method().name()).removeNulls();
    }

    private static ObjectNode of(String type, String... fields) {
        return Json.MAPPER.createObjectNode().put("type", type).putPOJO("fields", List.of(fields));
    }
}
