package dev.lintel.api.login;

import java.util.List;
import java.util.Map;

/**
 * What a user's tokens depend on beside the profile, for one API and organization.
 *
 * @param tenantRoles the roles that the user holds across the tenant
 * @param permissions the API's scopes that those roles and the user's roles in the organization allow
 */
public record UserAccess(
        List<String> tenantRoles,
        List<String> permissions,
        Map<String, Object> appMetadata,
        Map<String, Object> userMetadata,
        Map<String, Object> organizationMetadata) {
    public static final UserAccess NONE = new UserAccess(List.of(), List.of(), Map.of(), Map.of(), Map.of());
}
