package dev.lintel.authn.method.federation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A linked identity at a provider. It signs the user in only while its connection exists. */
@Singleton
final class IdentityCredential implements PortableCredentialType {
    /** Short enough for an index entry to hold an issuer and a subject. */
    private static final Pattern NAME = Pattern.compile(".{1,300}");

    @Override
    public String name() {
        return "identity";
    }

    @Override
    public List<LoginMethod.Kind> kinds() {
        return List.of(LoginMethod.Kind.CONNECTION);
    }

    @Override
    public Enrolment enrolment() {
        return Enrolment.NEVER;
    }

    @Override
    public String selectSql() {
        return """
                SELECT connection || ' ' || subject AS id, connection, i.created_at,
                    issuer || chr(10) || subject AS revision
                FROM authn.identity i
                JOIN authn.connection c ON (c.tenant_id, c.name) = (i.tenant_id, i.connection)
                WHERE (i.tenant_id, user_id) = (a.tenant_id, a.id)""";
    }

    @Override
    public Credential.Role role(JsonNode row) {
        return Credential.Role.SIGN_IN;
    }

    @Override
    public List<LoginMethod> methods(JsonNode row) {
        return List.of(LoginMethod.connection(row.path("connection").asText()));
    }

    @Override
    public Uni<Integer> remove(Database transaction, String tenantId, String userId, String id) {
        return transaction.execute(
                "DELETE FROM authn.identity WHERE tenant_id = $1 AND user_id = $2 AND connection || ' ' || subject = $3",
                tenantId,
                userId,
                id);
    }

    @Override
    public String table() {
        return "authn.identity";
    }

    @Override
    public String exportSql() {
        return """
                ARRAY(SELECT json_strip_nulls(json_build_object('connection', connection, 'issuer', issuer, 'subject', subject,
                                               'email', email, 'held_until', held_until))
                FROM authn.identity WHERE %s ORDER BY issuer, subject)""".formatted(OF_ACCOUNT);
    }

    @Override
    public void export(String tenantId, String userId, JsonNode stored, ObjectNode user) {
        user.withObjectProperty(ExportedUser.EXTRAS).set("identities", stored);
    }

    @Override
    public List<Imported> imported(ValidationContext validation, ExportedUser user, Instant now) {
        return validation
                .at(ExportedUser.EXTRAS)
                .at("identities")
                .each(user.extras().identities(), this::check);
    }

    /** Unless the file says otherwise, the operator vouches for the email address that the account has now. */
    @Override
    public String importSql() {
        return """
                INSERT INTO authn.identity (tenant_id, issuer, subject, user_id, connection, email, held_until)
                SELECT $1, issuer, subject, user_id, connection, coalesce(i.email, a.email, ''), held_until
                FROM json_populate_recordset(NULL::authn.identity, $2::text::json) i
                JOIN authn.account a ON (a.tenant_id, a.id) = ($1, user_id)
                ON CONFLICT DO NOTHING""";
    }

    @Override
    public Optional<String> ownerSql() {
        return Optional.of("""
                SELECT user_id FROM authn.identity
                WHERE tenant_id = $1 AND subject = split_part(value, chr(10), 2)
                  AND (issuer = split_part(value, chr(10), 1) OR connection = split_part(value, chr(10), 3))
                LIMIT 1""");
    }

    private Imported check(ValidationContext validation, ExportedUser.Identity given) {
        ExportedUser.Identity identity = new ExportedUser.Identity(
                validation.at("connection").matching(given.connection(), NAME, "at most 300 characters"),
                validation.at("issuer").matching(given.issuer(), NAME, "at most 300 characters"),
                validation.at("subject").matching(given.subject(), NAME, "at most 300 characters"),
                given.email(),
                given.heldUntil());
        return new Imported(
                this,
                String.join("\n", identity.issuer(), identity.subject(), identity.connection()),
                (_, _) -> identity);
    }
}
