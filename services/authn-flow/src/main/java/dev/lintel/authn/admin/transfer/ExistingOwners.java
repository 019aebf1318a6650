package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.authn.method.password.ImportedPasswords;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which users already have the ids, identifiers and credentials in a batch, and which of its organizations exist. */
record ExistingOwners(Map<ImportedUser.Key, Holder> byKey, Set<String> organizations) {
    private static final String FIND = """
            SELECT field, value, holder.* FROM unnest($2::text[], $3::text[]) AS wanted (field, value),
            LATERAL (
                SELECT id, imported_by, created_by_job, email, email_verified, username, phone_number, blocked, phone_factor, password_hash,
                    password_hash NOT LIKE $4 || '%%' IS TRUE OR 'password' = ANY (chosen) AS own_password,
                    ARRAY[%s]::text[] AS own_credentials,
                    ARRAY(SELECT jsonb_object_keys(history -> 'revocations')) AS revoked
                FROM authn.account a WHERE tenant_id = $1 AND id = CASE field
                    WHEN 'user_id' THEN value
                    WHEN 'email' THEN (SELECT id FROM authn.account WHERE tenant_id = $1 AND email = value)
                    WHEN 'username' THEN (SELECT id FROM authn.account WHERE tenant_id = $1 AND username = value)
                    WHEN 'phone_number' THEN (SELECT id FROM authn.account WHERE tenant_id = $1 AND phone_number = value)
                    %s END
                FOR NO KEY UPDATE) holder""";

    /**
     * A stored user, locked until the batch is written.
     *
     * @param ownPassword has one that was used, or that was set or ended here
     * @param ownCredentials the names of the types that the user has, or had and removed
     * @param revoked the credentials that were ever removed or replaced
     */
    record Holder(
            String id,
            @Nullable String importedBy,
            @Nullable String createdBy,
            Map<String, String> identifiers,
            boolean emailVerified,
            boolean blocked,
            boolean phoneFactor,
            @Nullable String passwordHash,
            boolean ownPassword,
            List<String> ownCredentials,
            List<String> revoked) {}

    /** The keys of the batch's rows, and the ids of the users who hold them. */
    Stream<ImportedUser.Key> keysOf(List<ParsedEntry> batch) {
        return Stream.concat(
                usersOf(batch).stream().flatMap(user -> user.keys().stream()),
                byKey.values().stream().map(holder -> new ImportedUser.Key("user_id", holder.id)));
    }

    static Uni<ExistingOwners> of(
            Database transaction, String tenantId, List<ParsedEntry> batch, List<PortableCredentialType> types) {
        List<ImportedUser> users = usersOf(batch);
        List<ImportedUser.Key> keys =
                users.stream().flatMap(user -> user.keys().stream()).distinct().toList();
        return transaction
                .list(
                        row -> Map.entry(
                                new ImportedUser.Key(row.getString("field"), row.getString("value")), read(row)),
                        findSql(types),
                        tenantId,
                        keys.stream().map(ImportedUser.Key::field).toArray(String[]::new),
                        keys.stream().map(ImportedUser.Key::value).toArray(String[]::new),
                        ImportedPasswords.MARK)
                .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .chain(byKey -> organizationsOf(transaction, tenantId, users)
                        .map(names -> new ExistingOwners(byKey, Set.copyOf(names))));
    }

    private static List<ImportedUser> usersOf(List<ParsedEntry> batch) {
        return batch.stream()
                .flatMap(entry -> entry instanceof ParsedEntry.Valid valid ? Stream.of(valid.user()) : Stream.empty())
                .toList();
    }

    private static String findSql(List<PortableCredentialType> types) {
        String own = types.stream()
                .filter(type -> type.ignoredOnUpdate().isPresent())
                .map(type -> "CASE WHEN '%s' = ANY (chosen) OR (SELECT true FROM (%s) AS held LIMIT 1) THEN '%s' END"
                        .formatted(type.chosenMark(), type.selectSql(), type.name()))
                .collect(Collectors.joining(", "));
        String owners = types.stream()
                .flatMap(type -> type.ownerSql().map(sql -> "WHEN '%s' THEN (%s)".formatted(type.name(), sql)).stream())
                .collect(Collectors.joining(" "));
        return FIND.formatted(own, owners);
    }

    private static Uni<List<String>> organizationsOf(Database transaction, String tenantId, List<ImportedUser> users) {
        return transaction.list(
                row -> row.getString("name"),
                "SELECT name FROM authn.organization WHERE tenant_id = $1 AND name = ANY ($2) FOR SHARE",
                tenantId,
                users.stream()
                        .flatMap(user -> user.memberships().stream())
                        .map(ExportedUser.Membership::organization)
                        .toArray(String[]::new));
    }

    private static Holder read(Row row) {
        return new Holder(
                row.getString("id"),
                row.getString("imported_by"),
                row.getString("created_by_job"),
                FieldNames.IDENTIFIERS.stream()
                        .filter(field -> row.getString(field) != null)
                        .collect(Collectors.toMap(field -> field, row::getString)),
                row.getBoolean("email_verified"),
                row.getBoolean("blocked"),
                row.getBoolean("phone_factor"),
                row.getString("password_hash"),
                row.getBoolean("own_password"),
                Arrays.stream(row.getArrayOfStrings("own_credentials"))
                        .filter(Objects::nonNull)
                        .toList(),
                List.of(row.getArrayOfStrings("revoked")));
    }
}
