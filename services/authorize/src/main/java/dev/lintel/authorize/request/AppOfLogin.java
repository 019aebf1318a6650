package dev.lintel.authorize.request;

import dev.lintel.api.login.Browser;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.crypto.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to lead a browser back to a login's app. It outlives the login, and is stored as this JSON.
 *
 * @param returnUrl tells the app that the login did not succeed
 */
public record AppOfLogin(
        String clientId,
        String redirectUri,
        String returnUrl,
        @Nullable String bindingHash) {
    public static AppOfLogin of(LoginRequest login) {
        return new AppOfLogin(
                login.clientId(), login.redirectUri(), login.presentation().wayBack(), login.bindingHash());
    }

    public boolean beganIn(Browser browser) {
        return browser.binding() != null
                && bindingHash != null
                && Secrets.same(Secrets.hash(browser.binding()), bindingHash);
    }
}
