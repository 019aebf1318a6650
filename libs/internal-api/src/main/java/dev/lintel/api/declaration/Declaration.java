package dev.lintel.api.declaration;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.catalog.ComplianceLevel;
import dev.lintel.api.catalog.KeySet;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.catalog.SecurityProfile;
import dev.lintel.api.catalog.TokenDialect;
import dev.lintel.oauth.ClientAuthMethod;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.SigningAlgorithm;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The declarative file. A member that the file leaves out is null here; the owning service knows its default, and
 * whether it is required.
 */
public record Declaration(@Nullable List<TenantEntry> tenants) {

    @Schema(
            value = "properties: {friendly_name: {type: string}}",
            without = {
                "resource_servers",
                "clients",
                "connections",
                "users",
                "organizations",
                "roles",
                "signup_hooks",
                "login_hooks",
                "migration_hook",
                "webhooks"
            })
    @JsonNaming(SnakeCaseStrategy.class)
    public record TenantEntry(
            @Nullable String id,
            @Nullable String name,
            @Nullable String url,
            @Nullable String issuer,
            @Nullable String defaultAudience,
            @Nullable String passkeyRpId,
            @Nullable String defaultLanguage,
            @Nullable String defaultCountry,
            @Nullable SecurityProfile securityProfile,
            @Nullable NoticesEntry notices,
            @Nullable DynamicClientsEntry dynamicClients,
            @Nullable BrandingEntry branding,
            @Nullable List<ResourceServerEntry> resourceServers,
            @Nullable List<ClientEntry> clients,
            @Nullable List<ConnectionEntry> connections,
            @Nullable List<UserEntry> users,
            @Nullable List<RoleEntry> roles,
            @Nullable List<OrganizationEntry> organizations,
            @Nullable List<HookEntry> signupHooks,
            @Nullable List<HookEntry> loginHooks,
            @Nullable MigrationHookEntry migrationHook,
            @Nullable List<WebhookEntry> webhooks) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record DynamicClientsEntry(
            @Nullable Boolean registration,
            @Nullable Boolean metadataDocuments,
            @Nullable String templateClient) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record ResourceServerEntry(
            @Nullable String identifier,
            @Nullable String name,
            @Nullable List<ScopeEntry> scopes,
            @Nullable SigningAlgorithm signingAlg,
            @Nullable Integer tokenLifetime,
            @Nullable Boolean enforcePolicies,
            @Nullable TokenDialect tokenDialect,
            @Nullable Map<String, String> claims,
            @Nullable Boolean allowDynamicClients) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record BrandingEntry(
            @Nullable String logoUrl,
            @Nullable String faviconUrl,
            @Nullable FontEntry font,
            @Nullable ColorsEntry colors) {}

    /** One switch for each {@link dev.lintel.api.catalog.NoticeKind}. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record NoticesEntry(
            @Nullable Boolean passwordChanged,
            @Nullable Boolean emailChanged,
            @Nullable Boolean phoneChanged,
            @Nullable Boolean factorAdded,
            @Nullable Boolean factorRemoved,
            @Nullable Boolean providerLinked,
            @Nullable Boolean providerUnlinked,
            @Nullable Boolean recoveryCodeUsed) {}

    public record FontEntry(@Nullable String url) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record ColorsEntry(
            @Nullable String primary,
            @Schema("type: [object, string]") @Nullable BackgroundEntry pageBackground) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record BackgroundEntry(
            @Nullable String type,
            @Nullable String start,
            @Nullable String end,
            @Nullable Integer angleDeg) {}

    @Schema("required: [value]")
    public record ScopeEntry(
            @Nullable String value, @Nullable String description) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record ClientEntry(
            @Nullable String clientId,
            @Nullable String name,
            @Nullable String description,

            @Schema("enum: [spa, native, regular_web, non_interactive]") @Nullable
            String appType,

            @Nullable String logoUri,
            @JsonProperty("is_first_party") @Nullable Boolean firstParty,
            @Nullable ClientAuthMethod tokenEndpointAuthMethod,
            @Nullable String clientSecret,
            @Nullable KeySet jwks,
            @Nullable String jwksUri,
            @Nullable Boolean dpopBoundAccessTokens,
            @Nullable Boolean requirePushedAuthorizationRequests,
            @Nullable List<GrantType> grantTypes,
            @Nullable List<String> callbacks,
            @Nullable List<String> webOrigins,
            @Nullable List<String> allowedLogoutUrls,
            @Nullable String backchannelLogoutUri,
            @Nullable Boolean requirePkce,
            @Nullable Boolean directLogin,
            @Nullable List<List<String>> loginSteps,
            @Nullable Boolean allowSignup,
            @Nullable Boolean signupByCode,
            @Nullable Boolean offerPasskey,
            @Nullable LoginUi loginUi,
            @Nullable String loginUrl,
            @Nullable String initiateLoginUri,
            @Nullable MobileEntry mobile,
            @Nullable SigningAlgorithm idTokenSignedResponseAlg,
            @Nullable RefreshTokenEntry refreshToken,
            @Nullable List<ClientGrantEntry> clientGrants,
            @Nullable List<ClientGrantEntry> allowedApis,
            @Nullable List<String> requiredRoles,
            @Nullable List<String> requiredOrganizationRoles,
            @Nullable Map<String, String> claims,
            @Nullable List<TokenExchangeEntry> tokenExchange,
            @Nullable ComplianceLevel complianceLevel) {}

    @Schema("required: [from, to]")
    public record TokenExchangeEntry(
            @Nullable String from,
            @Nullable String to,
            @Nullable List<String> scope,
            @Nullable List<String> requires) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record RefreshTokenEntry(
            @Nullable Integer leeway,
            @Nullable Integer tokenLifetime,
            @Nullable Integer idleTokenLifetime) {}

    public record MobileEntry(
            @Nullable AndroidEntry android, @Nullable IosEntry ios) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record AndroidEntry(
            @Nullable String appPackageName, @Nullable List<String> sha256CertFingerprints) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record IosEntry(
            @Nullable String teamId, @Nullable String appBundleIdentifier) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record ConnectionEntry(
            @Nullable String name,
            @Nullable String strategy,
            @Nullable String displayName,
            @Nullable String issuer,
            @Nullable String clientId,
            @Schema("writeOnly: true") @Nullable String clientSecret,
            @Nullable AppleKeyEntry appleKey,
            @Nullable List<String> audiences,
            @Nullable List<String> scopes,
            @Nullable List<String> allowedTenants,
            @Schema("enum: [redirect, native]") @Nullable String mode,
            @Nullable Boolean createUsers,
            @Nullable String discoveryUrl,
            @Nullable String authorizationEndpoint,
            @Nullable String tokenEndpoint,
            @Nullable String profileUrl,

            @Schema("enum: [client_secret_basic, client_secret_post]") @Nullable
            String tokenEndpointAuthMethod,

            @Nullable Boolean requireNonce,
            @Nullable Boolean ownCallback,

            @Schema("enum: [prove, trust, ignore]") @Nullable
            String unverifiedEmail,

            @Nullable Map<String, String> mapping,

            @Schema("enum: [first_login, every_login]") @Nullable
            String updateProfile,

            @Nullable String groupsClaim,
            @Nullable Map<String, List<String>> groupRoles) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record AppleKeyEntry(
            @Nullable String teamId,
            @Nullable String keyId,
            @Schema("writeOnly: true") @Nullable String privateKey) {}

    public record ClientGrantEntry(
            @Nullable String audience, @Nullable List<String> scope) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record UserEntry(
            @Nullable String email,
            @Nullable Boolean emailVerified,
            @Nullable String username,
            @Nullable String phoneNumber,
            @Nullable Boolean phoneVerified,
            @Nullable Boolean phoneFactor,
            @Nullable String name,
            @Nullable String givenName,
            @Nullable String familyName,
            @Nullable String password,
            @Nullable String totpSecret,
            @Nullable Boolean blocked,
            @Nullable ObjectNode appMetadata,
            @Nullable ObjectNode userMetadata,
            @Nullable List<String> roles) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record OrganizationEntry(
            @Nullable String name,
            @Nullable String displayName,
            @Nullable Boolean requireMfa,
            @Nullable ObjectNode metadata,
            @Nullable SsoEntry sso,
            @Nullable List<MemberEntry> members,
            @Nullable List<InvitationEntry> invitations) {}

    @Schema("required: [connection, domains]")
    @JsonNaming(SnakeCaseStrategy.class)
    public record SsoEntry(
            @Nullable String connection,
            @Nullable List<String> domains,
            @Nullable Boolean autoJoin,
            @Nullable List<String> directories,
            @Nullable Integer loginLifetime) {}

    public record RoleEntry(
            @Nullable String name,
            @Nullable String description,
            @Nullable List<PermissionEntry> permissions) {}

    @Schema("required: [resource_server_identifier, permission_name]")
    @JsonNaming(SnakeCaseStrategy.class)
    public record PermissionEntry(
            @Nullable String resourceServerIdentifier,
            @Nullable String permissionName) {}

    public record WebhookEntry(
            @Nullable String name,
            @Nullable String url,
            @Nullable String secret,
            @Nullable List<String> events,
            @Nullable Boolean enabled) {}

    public record MemberEntry(
            @Nullable String email, @Nullable List<String> roles) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record InvitationEntry(
            @Nullable String email,
            @Nullable List<String> roles,
            @Nullable String clientId,
            @Nullable String inviter,
            @Nullable String language,
            @Nullable Integer ttlSec) {}

    public record HookEntry(
            @Nullable String name,
            @Nullable String url,
            @Nullable String secret,
            @Nullable List<String> clients,
            @Nullable Boolean enabled) {}

    @Schema("required: [url, secret]")
    public record MigrationHookEntry(
            @Nullable String url,
            @Schema("writeOnly: true") @Nullable String secret,
            @Nullable Boolean enabled) {}
}
