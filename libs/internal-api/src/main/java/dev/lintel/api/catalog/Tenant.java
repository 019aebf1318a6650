package dev.lintel.api.catalog;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Urls;
import java.net.URI;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An isolated set of users, clients and keys.
 *
 * @param url the public URL, path prefix included, with no trailing slash
 * @param passkeyRpId the domain that passkeys are bound to
 * @param disabledNotices the {@linkplain NoticeKind#id ids} of the notices that are turned off
 * @param defaultLanguage for a user whose own language is unknown or is not offered
 * @param defaultCountry the ISO 3166 country in which a phone number without a country code is read
 */
public record Tenant(
        String id,
        String name,
        String url,
        String issuer,
        @Nullable String defaultAudience,
        String passkeyRpId,
        Branding branding,
        SecurityProfile securityProfile,
        Set<String> disabledNotices,
        DynamicClients dynamicClients,
        String defaultLanguage,
        @Nullable String defaultCountry) {
    public static final String DEFAULT = "default";
    public static final String DEFAULT_LANGUAGE = "en";

    /** A service of an earlier release sends neither a profile nor switches. */
    public Tenant {
        securityProfile = requireNonNullElse(securityProfile, SecurityProfile.DEFAULT);
        disabledNotices = Set.copyOf(requireNonNullElse(disabledNotices, Set.of()));
        dynamicClients = requireNonNullElse(dynamicClients, DynamicClients.OFF);
        defaultLanguage = requireNonNullElse(defaultLanguage, DEFAULT_LANGUAGE);
    }

    /** A tenant on the default profile that sends every notice. */
    public Tenant(
            String id,
            String name,
            String url,
            String issuer,
            @Nullable String defaultAudience,
            String passkeyRpId,
            Branding branding) {
        this(
                id,
                name,
                url,
                issuer,
                defaultAudience,
                passkeyRpId,
                branding,
                SecurityProfile.DEFAULT,
                Set.of(),
                DynamicClients.OFF,
                DEFAULT_LANGUAGE,
                null);
    }

    @JsonIgnore
    public boolean isStrict() {
        return securityProfile == SecurityProfile.STRICT;
    }

    public boolean sends(NoticeKind notice) {
        return !disabledNotices.contains(notice.id());
    }

    public String urlOf(Endpoint endpoint) {
        return url + endpoint.path();
    }

    /** The audience of access tokens that name no API. */
    public String userinfoAudience() {
        return issuer + (issuer.endsWith("/") ? "" : "/") + "userinfo";
    }

    /** Empty, or the path that the public URL starts with. */
    public String pathPrefix() {
        return URI.create(url).getRawPath();
    }

    public String origin() {
        return Urls.origin(URI.create(url));
    }
}
