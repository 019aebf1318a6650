package dev.lintel.authn.directory.invitation;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.organization.Roles;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.InvitationLinks;
import dev.lintel.authn.engine.InvitationMailer;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.OAuthError;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes and mails invitations. */
@Singleton
public final class InvitationSender {
    public static final int USUAL_LIFETIME = 7 * 86_400;
    public static final int MAX_LIFETIME = 30 * 86_400;

    private static final String INSERT = """
            INSERT INTO authn.invitation (tenant_id, id, organization_id, email, roles, client_id, inviter, token_hash, expires_at,
                mailed, shown_token_hash)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)""";

    private static final String STORED_LANGUAGE = """
            SELECT l.language FROM authn.account a
            JOIN authn.user_language l ON (l.tenant_id, l.user_id) = (a.tenant_id, a.id)
            WHERE a.tenant_id = $1 AND a.email = $2""";

    private final Database database;
    private final Outbox outbox;
    private final InvitationMailer mailer;
    private final InvitationLinks links;
    private final Clock clock;

    /** The inviter is a name for the mail. The language is for an invitee whose own is not known. */
    public record Draft(
            Organization organization,
            Identifier email,
            List<String> roles,
            Client client,
            String inviter,
            Duration lifetime,
            @Nullable String language) {}

    /** The URL holds a token, so this is the only time that it is known.  */
    public record Made(String id, String url) {}

    InvitationSender(Database database, Outbox outbox, InvitationMailer mailer, InvitationLinks links, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.mailer = mailer;
        this.links = links;
        this.clock = clock;
    }

    /** An invitation that cannot be mailed is not kept, so that it can be made again. */
    public Uni<Made> invite(Tenant tenant, Draft draft, boolean mail) {
        String shownToken = Secrets.randomToken();
        // Released programs expect to be shown the mailed link, so only the strict profile keeps it from them.
        String mailedToken = tenant.isStrict() ? Secrets.randomToken() : shownToken;
        String organizationId = draft.organization().id();
        Made created = new Made(
                "uinv_" + Secrets.randomName(16),
                links.invitationUrl(tenant, draft.client(), draft.organization(), shownToken));
        Instant expiresAt = clock.instant().plus(draft.lifetime());
        String mailedUrl = links.invitationUrl(tenant, draft.client(), draft.organization(), mailedToken);
        NewEvent event =
                EventType.INVITATION_CREATED.of(tenant.id(), organizationId, Map.of("invitation_id", created.id()));
        return (mail ? mail(tenant, draft, mailedUrl, expiresAt) : Unis.just(true))
                .invoke(sent -> {
                    if (!sent) {
                        throw OAuthError.TEMPORARILY_UNAVAILABLE.because("The invitation could not be mailed.");
                    }
                })
                .chain(() -> outbox.withEvent(
                        database,
                        event,
                        transaction -> transaction
                                .execute(
                                        INSERT,
                                        tenant.id(),
                                        created.id(),
                                        organizationId,
                                        draft.email().value(),
                                        draft.roles().toArray(String[]::new),
                                        draft.client().clientId(),
                                        draft.inviter(),
                                        Secrets.hash(mail ? mailedToken : shownToken),
                                        expiresAt,
                                        mail,
                                        mail && tenant.isStrict() ? Secrets.hash(shownToken) : null)
                                .call(() -> Roles.register(transaction, tenant.id(), draft.roles()))))
                .replaceWith(created);
    }

    /** The language shows only in the mail. In the reply or the URL, it would tell the inviter that the account exists. */
    private Uni<Boolean> mail(Tenant tenant, Draft draft, String url, Instant expiresAt) {
        return database.one(
                        row -> row.getString("language"),
                        STORED_LANGUAGE,
                        tenant.id(),
                        draft.email().value())
                .map(stored -> Texts.preferring(stored.orElse(null), draft.language(), tenant.defaultLanguage()))
                .map(texts -> new InvitationMailer.Content(
                        draft.organization(), draft.inviter(), url, draft.lifetime(), expiresAt, texts.language()))
                .chain(content -> mailer.mailInvitation(tenant, draft.client(), draft.email(), content));
    }
}
