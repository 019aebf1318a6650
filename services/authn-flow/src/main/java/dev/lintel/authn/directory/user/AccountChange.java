package dev.lintel.authn.directory.user;

import org.jspecify.annotations.Nullable;

/** A change to an account that its user should know of. */
public sealed interface AccountChange {

    /** Where a change came from. */
    enum Route {
        /** A login, a sign-up or a password reset. */
        LOGIN,
        ACCOUNT_API,
        MANAGEMENT_API,
        DECLARATION,
        IMPORT,
        /** What a provider says at a login. */
        PROVIDER,
        /** The link that undoes a change of email address. Listeners are not told of what it changes. */
        UNDO;

        /** Whether the change was made by someone who signed in as the user, and not by an operator. */
        public boolean isSelfService() {
            return this == LOGIN || this == ACCOUNT_API;
        }
    }

    /** The password was set or replaced, or removed, as when someone proves the email address without it. */
    record PasswordChanged(boolean removed) implements AccountChange {}

    /**
     * An address is null if the account had none, or now has none.
     *
     * @param keptEmail the email address that a hold kept, if the change was made by a login that ends that hold
     */
    record EmailChanged(
            @Nullable String oldEmail,
            boolean oldVerified,
            @Nullable String newEmail,
            @Nullable String keptEmail) implements AccountChange {}

    record PhoneChanged(
            @Nullable String oldNumber, @Nullable String newNumber) implements AccountChange {}

    /** The type is {@code totp}, {@code passkey}, {@code phone} or {@code recovery-code}. A replacement counts too. */
    record FactorAdded(String type) implements AccountChange {}

    record FactorRemoved(String type) implements AccountChange {}

    record ProviderLinked(String connection) implements AccountChange {}

    record ProviderUnlinked(String connection) implements AccountChange {}

    record RecoveryCodeUsed(long remaining) implements AccountChange {}
}
