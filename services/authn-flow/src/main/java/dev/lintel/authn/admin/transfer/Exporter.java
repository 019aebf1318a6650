package dev.lintel.authn.admin.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.authn.method.password.ImportedPasswords;
import dev.lintel.crypto.ImportedHash;
import dev.lintel.oauth.Json;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Multi;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;

/** A tenant's users with their credentials, one on each line, in the shape that an import reads. */
@Singleton
final class Exporter {
    static final String NDJSON = "application/x-ndjson";

    private static final String PAGE = """
            SELECT seq, id, created_at, password_hash, password_temporary,
                (SELECT to_json(profile)::text FROM (SELECT %s) AS profile) AS profile,
                json_build_array(%s)::text AS credentials,
                to_json(ARRAY(
                    SELECT json_strip_nulls(json_build_object('organization', o.name, 'display_name', display_name,
                        'require_mfa', require_mfa, 'roles', roles, 'group_roles', nullif(group_roles, '{}')))
                    FROM authn.membership m JOIN authn.organization o ON (o.tenant_id, o.id) = (m.tenant_id, organization_id)
                    WHERE (m.tenant_id, user_id) = (a.tenant_id, a.id) ORDER BY o.name))::text AS memberships,
                   to_json(ARRAY(
                       SELECT r.name FROM authn.user_role u JOIN authn.role r ON (r.tenant_id, r.id) = (u.tenant_id, role_id)
                       WHERE (u.tenant_id, user_id) = (a.tenant_id, a.id) ORDER BY r.name))::text AS roles
            FROM authn.account a WHERE tenant_id = $1 AND seq > $2 ORDER BY seq LIMIT 250""";

    private final Database database;
    private final ImportedPasswords passwords;
    private final List<PortableCredentialType> types;
    private final String page;
    private final Vertx vertx;

    Exporter(Database database, ImportedPasswords passwords, CredentialTypes credentialTypes, Vertx vertx) {
        this.database = database;
        this.passwords = passwords;
        this.types = credentialTypes.portable();
        this.page = PAGE.formatted(
                Profile.COLUMNS,
                types.stream().map(PortableCredentialType::exportSql).collect(Collectors.joining(", ")));
        this.vertx = vertx;
    }

    Multi<String> usersOf(String tenantId) {
        return Download.pages(after -> database.list(row -> row, page, tenantId, after)
                        .chain(rows -> vertx.executeBlocking(
                                () -> rows.stream()
                                        .map(row -> line(tenantId, row))
                                        .toList(),
                                false)))
                .map(lines -> String.join("", lines));
    }

    private Download.Item line(String tenantId, Row row) {
        String id = row.getString("id");
        ObjectNode user = Json.MAPPER
                .createObjectNode()
                .put("user_id", id)
                .put("created_at", Database.instant(row, "created_at").toString())
                .setAll(Json.read(row.getString("profile"), ObjectNode.class).removeNulls());
        String hash = row.getString("password_hash");
        if (hash != null) {
            user.put(
                    "password_hash",
                    passwords.decrypt(hash).map(ImportedHash::text).orElse(hash));
        }
        if (row.getBoolean("password_temporary")) {
            user.put("password_temporary", true);
        }
        JsonNode credentials = Json.read(row.getString("credentials"), JsonNode.class);
        for (int at = 0; at < types.size(); at++) {
            if (credentials.hasNonNull(at)) {
                types.get(at).export(tenantId, id, credentials.get(at), user);
            }
        }
        user.withObjectProperty(ExportedUser.EXTRAS)
                .set("memberships", Json.read(row.getString("memberships"), JsonNode.class));
        JsonNode roles = Json.read(row.getString("roles"), JsonNode.class);
        if (!roles.isEmpty()) {
            user.withObjectProperty(ExportedUser.EXTRAS).set("roles", roles);
        }
        return new Download.Item(row.getLong("seq"), Json.write(user) + "\n");
    }
}
