package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An identity at a provider that waits for an account. It is stored with a flow, so its names must not change.
 *
 * @param email the email address that the provider vouches for, or that a code must prove; null if it gave none
 * @param needsCode whether only a code can show that the email address is the user's
 * @param mayCreate whether an email address that is proved and has no account gets one
 * @param passesSso whether the identity is from the own directory of that email address's SSO domain
 */
public record PendingLink(
        String connection,
        String issuer,
        String subject,
        ProviderProfile profile,
        @Nullable String email,
        boolean needsCode,
        boolean mayCreate,
        boolean passesSso) {

    public PendingLink {
        profile = requireNonNullElse(profile, ProviderProfile.NONE);
    }

    /** For an account that is proved in another way than by this email address. */
    public PendingLink withoutUnprovedEmail() {
        return needsCode ? new PendingLink(connection, issuer, subject, profile, null, false, false, false) : this;
    }

    /** The identity has no email address of its own, so the user must prove this one. */
    public PendingLink needingCodeFor(Identifier other, boolean creates) {
        return new PendingLink(connection, issuer, subject, profile, other.value(), true, creates, false);
    }

    /** Whether the organization's own directory has named this email address. */
    public boolean passesSsoFor(Optional<Identifier> ssoEmail) {
        return passesSso && ssoEmail.map(Identifier::value).equals(Optional.ofNullable(email));
    }

    public ExternalIdentity identity() {
        return new ExternalIdentity(connection, issuer, subject);
    }
}
