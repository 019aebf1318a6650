package dev.lintel.authn.engine;

import dev.lintel.api.organization.Membership;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.policy.LoginMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user is asked. Dialects switch over this exhaustively, so a new prompt does not compile until each renders
 * it.
 */
public sealed interface Prompt {
    /** Null for a prompt that is not about an identity provider. */
    default @Nullable Provider provider() {
        return null;
    }

    /** An option that has to be selected before it can be answered. */
    record Choice(LoginMethod method) implements Prompt {}

    /** Asks for an identifier, either as a step of its own or so that the method knows where to send a code. */
    record Identify(LoginMethod method) implements Prompt {}

    record Password(@Nullable Identifier claimed) implements Prompt {}

    record Totp() implements Prompt {}

    record RecoveryCode() implements Prompt {}

    record Code(LoginMethod method, String state, @Nullable String maskedDestination) implements Prompt {}

    record MagicLink(String state, @Nullable String maskedDestination) implements Prompt {}

    /** The allowed credentials are empty while the user is unknown. */
    record Passkey(Ceremony ceremony, boolean userVerification) implements Prompt {}

    record ProviderChoice(Provider provider) implements Prompt {}

    record ProviderSdk(Provider provider, String clientId, String nonce, String scope) implements Prompt {}

    record ProviderRedirect(Provider provider, String state, String url) implements Prompt {}

    /** A sign-up form. The method sends its code, and so decides whether it asks for an email address or a phone number. */
    record SignUp(LoginMethod method, boolean withPassword, int minPasswordLength) implements Prompt {
        public boolean byPhone() {
            return method.sendsToPhone();
        }
    }

    record Organizations(List<Membership> memberships) implements Prompt {
        public List<Organization> organizations() {
            return memberships.stream().map(Membership::organization).toList();
        }
    }

    record NewPassword(int minLength) implements Prompt {}

    record NewPhone(LoginMethod method) implements Prompt {}

    record NewTotp(String secret, String provisioningUri, String qrCodeDataUrl) implements Prompt {}

    /** The ceremony's credentials are those that the user has already. */
    record NewPasskey(Ceremony ceremony, String rpName, String userHandle, String userName, List<Long> algorithms)
            implements Prompt {}

    record NewRecoveryCodes(List<String> codes) implements Prompt {}

    /** Binary values are base64url. */
    record Ceremony(String requestId, String challenge, String rpId, List<String> credentialIds) {}

    record Provider(String name, String strategy, String displayName) {}
}
