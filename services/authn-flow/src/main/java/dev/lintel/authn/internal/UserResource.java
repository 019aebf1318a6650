package dev.lintel.authn.internal;

import dev.lintel.api.login.UserApi;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.connection.Connections;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.organization.Permissions;
import dev.lintel.authn.directory.user.Users;
import dev.lintel.authn.engine.Invitations;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers the other services' questions about users, organizations, invitations and connections. */
@Singleton
public class UserResource implements UserApi {
    private final Users users;
    private final Database database;
    private final Organizations organizations;
    private final Invitations invitations;
    private final Connections connections;
    private final Permissions permissions;

    UserResource(
            Users users,
            Database database,
            Organizations organizations,
            Invitations invitations,
            Connections connections,
            Permissions permissions) {
        this.permissions = permissions;
        this.users = users;
        this.database = database;
        this.organizations = organizations;
        this.invitations = invitations;
        this.connections = connections;
    }

    @Override
    public Uni<Optional<UserStatus>> status(
            String tenantId, String userId, @Nullable String audience, @Nullable String organization) {
        return users.status(tenantId, userId, audience, organization);
    }

    @Override
    public Uni<Void> keepPermissions(ApiScopes api) {
        return permissions.keep(database, api).replaceWithVoid();
    }

    @Override
    public Uni<Optional<Organization>> organization(String tenantId, String idOrName) {
        return organizations.find(database, tenantId, idOrName);
    }

    @Override
    public Uni<Optional<Invitation>> invitation(InvitationToken token) {
        return invitations.byToken(token.tenantId(), token.token());
    }

    @Override
    public Uni<List<String>> connections(String tenantId) {
        return connections.names(database, tenantId);
    }
}
