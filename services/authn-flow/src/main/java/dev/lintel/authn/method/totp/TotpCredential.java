package dev.lintel.authn.method.totp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An authenticator app's seed. An account has at most one. */
@Singleton
final class TotpCredential implements PortableCredentialType {
    private static final String FIELD = "totp_secret";

    private final TotpSeeds seeds;

    TotpCredential(TotpSeeds seeds) {
        this.seeds = seeds;
    }

    @Override
    public String name() {
        return "totp";
    }

    @Override
    public List<LoginMethod.Kind> kinds() {
        return List.of(LoginMethod.Kind.TOTP);
    }

    @Override
    public Enrolment enrolment() {
        return Enrolment.FOR_STEP_OR_MFA;
    }

    @Override
    public String selectSql() {
        return "SELECT 'totp' AS id, created_at, created_at AS revision FROM authn.totp WHERE " + OF_ACCOUNT;
    }

    @Override
    public Credential.Role role(JsonNode row) {
        return Credential.Role.SECOND_FACTOR;
    }

    @Override
    public Uni<Integer> remove(Database transaction, String tenantId, String userId, String id) {
        return transaction.execute("DELETE FROM authn.totp WHERE tenant_id = $1 AND user_id = $2", tenantId, userId);
    }

    @Override
    public Optional<Declared> declared(ValidationContext validation, Declaration.UserEntry entry) {
        return Totp.read(validation.at(FIELD), entry.totpSecret(), Totp.MIN_CHARACTERS)
                .map(totp -> (transaction, tenantId, userId) -> seeds.declare(transaction, tenantId, userId, totp));
    }

    @Override
    public String table() {
        return "authn.totp";
    }

    @Override
    public String exportSql() {
        return "(SELECT encode(seed, 'hex') FROM authn.totp WHERE " + OF_ACCOUNT + ")";
    }

    @Override
    public void export(String tenantId, String userId, JsonNode stored, ObjectNode user) {
        user.put(
                FIELD,
                seeds.decrypt(tenantId, userId, HexFormat.of().parseHex(stored.asText()))
                        .base32());
    }

    @Override
    public List<Imported> imported(ValidationContext validation, ExportedUser user, Instant now) {
        return Totp.read(validation.at(FIELD), user.totpSecret(), Totp.MIN_IMPORTED_CHARACTERS).stream()
                .map(totp -> new Imported(
                        this,
                        null,
                        (tenantId, userId) -> Map.of(
                                "seed", Base64.getEncoder().encodeToString(seeds.encrypt(tenantId, userId, totp)))))
                .toList();
    }

    @Override
    public String importSql() {
        return """
                INSERT INTO authn.totp (tenant_id, user_id, seed)
                SELECT $1, user_id, decode(seed, 'base64') FROM json_to_recordset($2::text::json) AS given (user_id text, seed text)""";
    }

    @Override
    public Optional<String> ignoredOnUpdate() {
        return Optional.of("TOTP seed of a user who has or had one");
    }
}
