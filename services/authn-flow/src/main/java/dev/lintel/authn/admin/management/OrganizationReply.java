package dev.lintel.authn.admin.management;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.oauth.Json;
import io.vertx.mutiny.sqlclient.Row;
import org.jspecify.annotations.Nullable;

/** An organization with its metadata and SSO domains. */
@JsonNaming(SnakeCaseStrategy.class)
record OrganizationReply(
        String id,
        String name,
        String displayName,
        boolean requireMfa,
        ObjectNode metadata,
        Declaration.@Nullable SsoEntry sso) {
    static final String SELECT = """
            SELECT id, name, name AS key, display_name, require_mfa, metadata::text,
              (SELECT json_build_object('connection', min(connection), 'domains', json_agg(domain ORDER BY domain),
                        'auto_join', bool_and(auto_join), 'directories', nullif(min(directories), '{}'),
                        'login_lifetime', min(login_lifetime))::text
               FROM authn.realm WHERE (tenant_id, organization_id) = (o.tenant_id, o.id) HAVING count(*) > 0) AS sso
            FROM authn.organization o WHERE tenant_id = $1""";

    static OrganizationReply read(Row row) {
        String sso = row.getString("sso");
        return new OrganizationReply(
                row.getString("id"),
                row.getString("name"),
                row.getString("display_name"),
                row.getBoolean("require_mfa"),
                Json.read(row.getString("metadata"), ObjectNode.class),
                sso == null ? null : Json.read(sso, Declaration.SsoEntry.class));
    }

    int ssoDomainCount() {
        return sso == null || sso.domains() == null ? 0 : sso.domains().size();
    }
}
