package dev.lintel.authn.admin.management;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.catalog.ResourceServer;
import io.vertx.mutiny.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A permission in Auth0's shape. Only a user's permissions have sources. */
@JsonNaming(SnakeCaseStrategy.class)
record PermissionReply(
        String resourceServerIdentifier,
        String resourceServerName,
        String permissionName,
        String description,
        @Nullable List<PermissionSource> sources) {

    @JsonNaming(SnakeCaseStrategy.class)
    record PermissionSource(String sourceId, String sourceName, String sourceType) {}

    /** From a row with an {@code audience} and a {@code scope}. The names come from the tenant's APIs. */
    static PermissionReply read(Row row, List<ResourceServer> apis, @Nullable List<PermissionSource> sources) {
        String audience = row.getString("audience");
        String scope = row.getString("scope");
        Optional<ResourceServer> api = apis.stream()
                .filter(server -> server.identifier().equals(audience))
                .findFirst();
        return new PermissionReply(
                audience,
                api.map(ResourceServer::name).orElse(audience),
                scope,
                api.flatMap(server -> server.scope(scope))
                        .map(ResourceServer.Scope::description)
                        .orElse(""),
                sources);
    }
}
