package dev.lintel.authn.engine;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.organization.Organization;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;

/** Mails invitations. */
public interface InvitationMailer {
    /** What the mail says. The inviter is a name to show. */
    record Content(
            Organization organization,
            String inviter,
            String url,
            Duration lifetime,
            Instant expiresAt,
            String language) {}

    /** Returns whether the mail server accepted it. */
    Uni<Boolean> mailInvitation(Tenant tenant, Client client, Identifier to, Content content);
}
