package dev.lintel.api.catalog;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The APIs and scopes that a client may ask for in a user's name. They are checked at the request, and again for every token. */
public final class ClientLimits {
    private ClientLimits() {}

    /** Every client reaches userinfo, and the account API has a rule of its own. */
    public static boolean reaches(Tenant tenant, Client client, ResourceServer api) {
        String audience = api.identifier();
        if (audience.equals(tenant.userinfoAudience()) || audience.equals(AccountApi.audience(tenant.url()))) {
            return true;
        }
        if (client.registeredItself()) {
            return api.allowDynamicClients();
        }
        return client.allowedApis() == null || limitOf(client, api).isPresent();
    }

    /** Those of the scopes that the API knows, and that the client may have. */
    public static List<String> scopes(Client client, ResourceServer api, List<String> requested) {
        Optional<List<String>> allowed = limitOf(client, api).map(Client.ApiLimit::scope);
        return api.known(requested).stream()
                .filter(scope -> !api.defines(scope)
                        || allowed.isEmpty()
                        || allowed.get().contains(scope))
                .toList();
    }

    private static Optional<Client.ApiLimit> limitOf(Client client, ResourceServer api) {
        return Stream.ofNullable(client.allowedApis())
                .flatMap(List::stream)
                .filter(limit -> limit.audience().equals(api.identifier()))
                .findFirst();
    }
}
