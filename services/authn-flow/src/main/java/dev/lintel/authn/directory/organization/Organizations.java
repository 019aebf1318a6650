package dev.lintel.authn.directory.organization;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.event.EventType;
import dev.lintel.api.organization.Organization;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Text;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stored organizations. */
@Singleton
public final class Organizations {
    public static final Pattern NAME = Pattern.compile("(?!org_)[a-z0-9][a-z0-9_-]{0,49}");

    private static final String FIND =
            "SELECT * FROM authn.organization WHERE tenant_id = $1 AND (id = $2 OR name = lower($2))";

    private static final String PUT = """
            INSERT INTO authn.organization AS o (tenant_id, id, name, display_name, require_mfa, metadata)
            VALUES ($1, $2, $3, $4, $5, coalesce($6::text::jsonb, '{}'))
            ON CONFLICT (tenant_id, name) DO UPDATE SET display_name = $4, require_mfa = $5, metadata = coalesce($6::jsonb, o.metadata)
            WHERE (o.display_name, o.require_mfa, o.metadata) <> ($4, $5, coalesce($6::jsonb, o.metadata))""";

    private static final String INSERT =
            "INSERT INTO authn.organization (tenant_id, id, name, display_name, require_mfa, metadata) VALUES ($1, $2, $3, $4, $5, $6::text::jsonb)";
    private static final String UPDATE =
            "UPDATE authn.organization SET name = $3, display_name = $4, require_mfa = $5, metadata = $6::text::jsonb WHERE tenant_id = $1 AND id = $2";

    private final Outbox outbox;
    private final Memberships memberships;

    Organizations(Outbox outbox, Memberships memberships) {
        this.outbox = outbox;
        this.memberships = memberships;
    }

    public static String newId() {
        return Organization.ID_PREFIX + Secrets.randomName(16);
    }

    public static Organization read(Row row) {
        return new Organization(
                row.getString("id"),
                row.getString("name"),
                row.getString("display_name"),
                row.getBoolean("require_mfa"));
    }

    public Uni<Optional<Organization>> find(Database on, String tenantId, String idOrName) {
        return on.one(Organizations::read, FIND, tenantId, idOrName);
    }

    /** Fails with a duplicate key if the name is taken. */
    public Uni<Integer> create(Database on, String tenantId, Organization organization, JsonNode metadata) {
        return write(on, INSERT, tenantId, organization, metadata);
    }

    public Uni<Integer> update(Database on, String tenantId, Organization organization, JsonNode metadata) {
        return write(on, UPDATE, tenantId, organization, metadata);
    }

    public Uni<Integer> delete(Database on, String tenantId, String id) {
        return outbox.withEvent(
                on,
                EventType.ORGANIZATION_CHANGED.of(tenantId, id, Map.of("deleted", "true")),
                transaction -> transaction.execute(
                        "DELETE FROM authn.organization WHERE tenant_id = $1 AND id = $2", tenantId, id));
    }

    /** Creates it, or updates the one of that name, whose metadata stays if none is given. Returns 0 if it is stored like that already. */
    public Uni<Integer> put(Database on, String tenantId, Organization organization, @Nullable JsonNode metadata) {
        return write(on, PUT, tenantId, organization, metadata);
    }

    /** For a user who names one at sign-up. The random ending keeps them from taking a name that an operator will want. */
    public Uni<Integer> createOwned(Database on, String tenantId, String displayName, String ownerId) {
        String words = Normalizer.normalize(displayName, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "-");
        String name = (Text.shorten(words, 38) + "-" + Secrets.randomName(10).toLowerCase(Locale.ROOT))
                .replaceAll("-+", "-")
                .replaceAll("^-", "");
        Organization organization = new Organization(newId(), name, displayName, false);
        return put(on, tenantId, organization, null)
                .chain(() -> memberships.add(on, tenantId, organization.id(), ownerId, List.of("owner")));
    }

    private Uni<Integer> write(
            Database on, String sql, String tenantId, Organization organization, @Nullable JsonNode metadata) {
        return outbox.withEvent(
                on,
                EventType.ORGANIZATION_CHANGED.of(tenantId, organization.id(), Map.of()),
                transaction -> transaction.execute(
                        sql,
                        tenantId,
                        organization.id(),
                        organization.name(),
                        organization.displayName(),
                        organization.requiresMfa(),
                        Objects.toString(metadata, null)));
    }
}
