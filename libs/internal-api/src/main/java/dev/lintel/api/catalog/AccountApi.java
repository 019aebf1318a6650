package dev.lintel.api.catalog;

import java.util.List;

/** The account API as a resource server. Every tenant has it, and only first-party clients' users get its tokens. */
public final class AccountApi {
    public static final String PATH = "/me";

    private AccountApi() {}

    public static String audience(String tenantUrl) {
        return tenantUrl.replaceAll("/+$", "") + PATH + "/";
    }

    public static ResourceServer at(String tenantUrl) {
        return ResourceServer.builtIn(audience(tenantUrl), "Account API", List.of());
    }
}
