package dev.lintel.authn.admin.declaration;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.invitation.InvitationSender;
import dev.lintel.authn.directory.organization.Memberships;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.directory.user.Users;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Brings stored organizations in line with the declarative file. */
@Singleton
final class DeclaredOrganizations {
    private final Database database;
    private final Organizations organizations;
    private final Memberships memberships;
    private final StoredSsoDomains ssoDomains;
    private final InvitationSender inviter;
    private final Catalog catalog;

    /** What the file itself declares, which an organization may refer to. */
    record Known(String tenantId, List<String> connections, Set<String> emails, Set<String> clientIds) {}

    DeclaredOrganizations(
            Database database,
            Organizations organizations,
            Memberships memberships,
            StoredSsoDomains ssoDomains,
            InvitationSender inviter,
            Catalog catalog) {
        this.database = database;
        this.organizations = organizations;
        this.memberships = memberships;
        this.ssoDomains = ssoDomains;
        this.inviter = inviter;
        this.catalog = catalog;
    }

    Uni<Void> check(Known known, DeclaredOrganization declared) {
        ValidationContext sso = declared.validation().at("sso");
        sso.at("connection")
                .check(
                        declared.sso().connection().isEmpty()
                                || known.connections().contains(declared.sso().connection()),
                        "names no connection of this tenant");
        return ssoDomains
                .taken(
                        known.tenantId(),
                        declared.organization().name(),
                        declared.sso().domains())
                .invoke(taken -> sso.at("domains").check(taken.isEmpty(), "has a domain of another organization"))
                .call(() -> Unis.inOrder(
                        declared.members(),
                        member -> userId(database, known.tenantId(), member)
                                .invoke(id -> member.validation()
                                        .at("email")
                                        .check(
                                                id.isPresent()
                                                        || known.emails()
                                                                .contains(member.email()
                                                                        .value()),
                                                "names no user of this tenant"))))
                .call(() -> Unis.inOrder(
                        declared.invitations(),
                        invited -> catalog.client(known.tenantId(), invited.clientId())
                                .invoke(client -> invited.person()
                                        .validation()
                                        .at("client_id")
                                        .check(
                                                client.isPresent()
                                                        || known.clientIds().contains(invited.clientId()),
                                                "names no client of this tenant"))))
                .replaceWithVoid();
    }

    Uni<Integer> write(Database transaction, String tenantId, DeclaredOrganization declared) {
        Organization wanted = declared.organization();
        return organizations
                .find(transaction, tenantId, wanted.name())
                .map(found -> found.orElse(wanted).id())
                .chain(id -> Unis.total(
                        () -> organizations.put(
                                transaction,
                                tenantId,
                                new Organization(id, wanted.name(), wanted.displayName(), wanted.requiresMfa()),
                                declared.metadata()),
                        () -> ssoDomains.put(transaction, tenantId, id, declared.sso()),
                        () -> Unis.sum(
                                declared.members(),
                                member -> userId(transaction, tenantId, member)
                                        .chain(user -> memberships.declare(
                                                transaction, tenantId, id, user.orElseThrow(), member.roles())))));
    }

    /**
     * Runs after the commit, because mail cannot be taken back. Each email address is invited once, however often the
     * file is applied.
     */
    Uni<Integer> invite(String tenantId, DeclaredOrganization declared) {
        return Unis.sum(
                declared.invitations(),
                invited -> organizations
                        .find(database, tenantId, declared.organization().name())
                        .map(Optional::orElseThrow)
                        .chain(organization -> database.one(
                                        row -> row,
                                        "SELECT 1 FROM authn.invitation WHERE tenant_id = $1 AND organization_id = $2 AND email = $3",
                                        tenantId,
                                        organization.id(),
                                        invited.person().email().value())
                                .chain(earlier -> earlier.isPresent()
                                        ? Unis.just(0)
                                        : send(tenantId, organization, invited).replaceWith(1))));
    }

    private Uni<InvitationSender.Made> send(
            String tenantId, Organization organization, DeclaredOrganization.Invited invited) {
        return catalog.tenant(tenantId)
                .chain(tenant -> catalog.client(tenantId, invited.clientId())
                        .chain(client -> inviter.invite(
                                tenant,
                                new InvitationSender.Draft(
                                        organization,
                                        invited.person().email(),
                                        invited.person().roles(),
                                        client.orElseThrow(),
                                        requireNonNullElse(invited.inviter(), tenant.name()),
                                        invited.lifetime(),
                                        invited.language()),
                                true)));
    }

    private static Uni<Optional<String>> userId(Database on, String tenantId, DeclaredOrganization.Person member) {
        return on.one(
                row -> row.getString("id"),
                Users.ID_BY_EITHER_SPELLING,
                tenantId,
                member.email().value(),
                member.email().formerSpelling().map(Identifier::value).orElse(null));
    }
}
