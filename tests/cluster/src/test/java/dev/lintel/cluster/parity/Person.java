package dev.lintel.cluster.parity;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.AuthenticatorApp;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.User;

/**
 * What a user can answer with.
 *
 * @param name an email address or a phone number
 * @param password the one to sign in with, or to choose
 * @param organization the one to choose
 */
record Person(String name, String password, String totpSecret, String organization) {
    static final String NEW_PASSWORD = "plum tractor window";

    static Person of(User user) {
        return new Person(user.email(), User.PASSWORD, user.totpSecret(), null);
    }

    static Person choosingPassword(String name) {
        return new Person(name, NEW_PASSWORD, null, null);
    }

    Person in(String chosen) {
        return new Person(name, password, totpSecret, chosen);
    }

    String sentCode() {
        return Inbox.lastCode(name);
    }

    /** From a secret that is being enrolled, or else from the user's own. */
    String totp(JsonNode newSecret) {
        return AuthenticatorApp.code(newSecret.isTextual() ? newSecret.asText() : totpSecret, 0);
    }
}
