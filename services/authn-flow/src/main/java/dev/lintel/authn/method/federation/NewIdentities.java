package dev.lintel.authn.method.federation;

import dev.lintel.authn.delivery.NoticeMailer;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.engine.ExternalIdentity;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.PendingLink;
import dev.lintel.authn.engine.StepContext;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Judges what a provider says about an identity that no account has yet. */
@Singleton
final class NewIdentities {
    private final StoredSsoDomains ssoDomains;
    private final NoticeMailer mailer;

    NewIdentities(StoredSsoDomains ssoDomains, NoticeMailer mailer) {
        this.ssoDomains = ssoDomains;
        this.mailer = mailer;
    }

    /** Fails if the email address is in one of the connection's SSO domains, and the identity from another directory. */
    Uni<PendingLink> read(StepContext context, ProviderLogin login) {
        return login.user(true, true)
                .chain(user -> ssoDomains
                        .ownerOf(
                                context.tenantId(),
                                user.email(),
                                login.connection().name())
                        .invoke(organization -> organization.ifPresent(owner -> SsoDirectories.require(login, owner)))
                        .map(organization -> link(login, user, organization.isPresent())));
    }

    /** Anyone can type another person's email address, so one that nobody vouches for needs a code, or is left out. */
    private PendingLink link(ProviderLogin login, ProviderUser user, boolean inOwnDomain) {
        Connection connection = login.connection();
        boolean vouched = SsoDirectories.vouchesForEmail(user, inOwnDomain);
        boolean provable =
                connection.options().unverifiedEmail() != Connection.UnverifiedEmail.IGNORE && mailer.isSetUp();
        String email = user.email()
                .filter(_ -> vouched || provable)
                .map(Identifier::value)
                .orElse(null);
        ExternalIdentity identity = login.identity();
        return new PendingLink(
                identity.connection(),
                identity.issuer(),
                identity.subject(),
                user.profile(),
                email,
                email != null && !vouched,
                email != null && !vouched && connection.createUsers(),
                email != null && inOwnDomain);
    }
}
