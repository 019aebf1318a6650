package dev.lintel.api.catalog;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The management API as a resource server. Every tenant has it, and only clients get its tokens. */
public final class ManagementApi {
    public static final String PATH = "/api/v2";

    private static final List<String> SCOPES = Stream.of(
                    scopes(
                            "read create update delete",
                            "clients client_grants resource_servers users organizations roles connections tenants"),
                    scopes(
                            "read create delete",
                            "organization_members organization_member_roles organization_invitations"),
                    scopes("read create update", "signing_keys"),
                    scopes("read update", "branding tenant_settings"),
                    scopes("read delete", "grants sessions authentication_methods"),
                    scopes("read", "logs user_credentials"),
                    scopes("update", "client_keys"),
                    scopes("read create update delete", "webhooks"))
            .flatMap(scopes -> scopes)
            .toList();

    private ManagementApi() {}

    public static String audience(String tenantUrl) {
        return tenantUrl.replaceAll("/+$", "") + PATH + "/";
    }

    public static ResourceServer at(String tenantUrl) {
        return ResourceServer.builtIn(
                audience(tenantUrl),
                "Management API",
                SCOPES.stream()
                        .map(scope -> new ResourceServer.Scope(scope, null))
                        .toList());
    }

    private static Stream<String> scopes(String verbs, String resources) {
        return Arrays.stream(resources.split(" "))
                .flatMap(resource -> Arrays.stream(verbs.split(" ")).map(verb -> verb + ":" + resource));
    }
}
