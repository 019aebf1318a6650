package dev.lintel.authn.engine;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Browser;
import dev.lintel.api.policy.LoginSteps;
import java.time.Instant;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The tenant, client, caller and time of one answer.
 *
 * @param ip the user's IP address
 * @param now when the answer arrived; the engine and its methods read no other clock
 */
public record LoginContext(
        Tenant tenant, Client client, String ip, Browser browser, ReturnTargets returnTargets, Instant now) {
    /**
     * How a user returns to the login from a provider or a mail.
     *
     * @param fromProvider the redirect URI to give an identity provider; null for Lintel's callback
     * @param stateSuffix ends the {@code state} that the provider is given
     * @param fromMail makes a magic link from its token and the state of its {@link StepState.Codes}
     * @param inApp whether the app can call a provider's own SDK
     */
    public record ReturnTargets(
            @Nullable String fromProvider, String stateSuffix, BinaryOperator<String> fromMail, boolean inApp) {}

    /**
     * The client's steps. In a browser the identifier step is left out, because a page asks for the identifier beside
     * the options that need none.
     */
    LoginSteps steps() {
        return returnTargets.inApp()
                ? client.loginSteps()
                : new LoginSteps(client.loginSteps().proving());
    }

    TypedIdentifiers typedIdentifiers() {
        return new TypedIdentifiers(tenant.defaultCountry());
    }

    /** Whether a user who typed this may mean the account. It is no test of who has an email address. */
    boolean mayMean(Identifier typed, Account account) {
        return account.isKnownAs(typed)
                || typed.otherReading(tenant.defaultCountry())
                        .filter(account::isKnownAs)
                        .isPresent();
    }
}
