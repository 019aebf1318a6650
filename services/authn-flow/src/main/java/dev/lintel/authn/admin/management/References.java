package dev.lintel.authn.admin.management;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.organization.Roles;
import dev.lintel.authn.directory.user.Profiles;
import dev.lintel.authn.directory.user.StoredUser;
import dev.lintel.management.ApiError;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks up what a management request names in its path or body, and refuses the request if that does not exist. */
@Singleton
final class References {
    private static final int MAX_AT_ONCE = 100;

    private final Profiles profiles;
    private final Organizations organizations;
    private final Roles roles;
    private final Catalog catalog;

    References(Profiles profiles, Organizations organizations, Roles roles, Catalog catalog) {
        this.profiles = profiles;
        this.organizations = organizations;
        this.roles = roles;
        this.catalog = catalog;
    }

    Uni<StoredUser> user(String tenantId, String id) {
        return profiles.find(tenantId, id).map(ApiError.orNotFound("user"));
    }

    /** By its id only, not by its name. */
    Uni<Organization> organization(Database on, String tenantId, String id) {
        return organizations
                .find(on, tenantId, id)
                .map(found -> found.filter(organization -> organization.id().equals(id)))
                .map(ApiError.orNotFound("organization"));
    }

    Uni<Organization> organizationByIdOrName(Database on, String tenantId, String idOrName) {
        return organizations.find(on, tenantId, idOrName).map(ApiError.orNotFound("organization"));
    }

    /** The name of the role with this id. */
    Uni<String> role(Database on, String tenantId, String id) {
        return on.one(
                        row -> row.getString("name"),
                        "SELECT name FROM authn.role WHERE tenant_id = $1 AND id = $2 FOR SHARE",
                        tenantId,
                        id)
                .map(ApiError.orNotFound("role"));
    }

    /** In a transaction, this also keeps the user from being deleted meanwhile. */
    static Uni<?> lockUser(Database on, String tenantId, String userId, String field) {
        return on.one(
                        row -> row,
                        "SELECT 1 FROM authn.account WHERE tenant_id = $1 AND id = $2 FOR KEY SHARE",
                        tenantId,
                        userId)
                .map(found -> found.orElseThrow(() -> ApiError.invalidBody(field + " has an id that is no user's")));
    }

    static List<String> checkIds(ValidationContext validation, @Nullable List<String> ids) {
        validation.check(
                ids != null && !ids.isEmpty() && ids.size() <= MAX_AT_ONCE,
                "must have from 1 to " + MAX_AT_ONCE + " ids");
        return requireNonNullElse(ids, List.of());
    }

    Uni<Client> client(String tenantId, String clientId) {
        return catalog.client(tenantId, clientId)
                .map(found ->
                        found.orElseThrow(() -> ApiError.invalidBody("client_id names no client of this tenant")));
    }

    Uni<List<String>> roleNames(Database on, String tenantId, List<String> ids) {
        return Unis.inOrder(
                ids,
                id -> roles.nameOf(on, tenantId, id)
                        .map(found ->
                                found.orElseThrow(() -> ApiError.invalidBody("roles has an id that is no role's"))));
    }
}
