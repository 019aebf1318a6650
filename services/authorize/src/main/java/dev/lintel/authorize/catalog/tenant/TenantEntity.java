package dev.lintel.authorize.catalog.tenant;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.Branding;
import dev.lintel.api.catalog.DynamicClients;
import dev.lintel.api.catalog.SecurityProfile;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.oauth.Json;
import dev.lintel.platform.config.Settings;
import io.vertx.core.json.JsonObject;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A tenant as stored. What is null comes from the settings. */
@Entity
@Table(schema = "authorize", name = "tenant")
public class TenantEntity {
    @Id
    @Column(name = "tenant_id")
    String id;

    String name;

    @Nullable
    String url;

    @Nullable
    String host;

    @Nullable
    String issuer;

    @Column(name = "default_audience")
    @Nullable
    String defaultAudience;

    @Column(name = "passkey_rp_id")
    @Nullable
    String passkeyRpId;

    @Column(name = "default_country")
    @Nullable
    String defaultCountry;

    @Nullable
    JsonObject branding;

    @Column(name = "security_profile")
    @Enumerated(EnumType.STRING)
    SecurityProfile securityProfile = SecurityProfile.DEFAULT;

    @Nullable
    JsonObject notices;

    @Column(name = "dynamic_clients")
    @Nullable
    JsonObject dynamicClients;

    @Column(name = "default_language")
    String defaultLanguage = Tenant.DEFAULT_LANGUAGE;

    Tenant toTenant(Settings settings) {
        String base = requireNonNullElse(url, settings.publicUrl()).replaceAll("/+$", "");
        String usualIssuer = url == null ? settings.issuer().orElse(base + "/") : base + "/";
        return new Tenant(
                id,
                name,
                base,
                requireNonNullElse(issuer, usualIssuer),
                defaultAudience,
                requireNonNullElse(passkeyRpId, URI.create(base).getHost()),
                readBranding(),
                securityProfile,
                disabledNotices(),
                readDynamicClients(),
                defaultLanguage,
                defaultCountry);
    }

    DynamicClients readDynamicClients() {
        return dynamicClients == null ? DynamicClients.OFF : Json.read(dynamicClients.encode(), DynamicClients.class);
    }

    Set<String> disabledNotices() {
        return notices == null
                ? Set.of()
                : notices.stream()
                        .filter(entry -> Boolean.FALSE.equals(entry.getValue()))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet());
    }

    Branding readBranding() {
        return branding == null ? Branding.NONE : Json.read(branding.encode(), Branding.class);
    }
}
