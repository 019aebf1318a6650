package dev.lintel.authn.method.password;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.directory.credential.CredentialType;
import dev.lintel.authn.directory.hook.MigrationHooks;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The password, whose hash is a column of the account. A password that only the migration hook knows counts too. */
@Singleton
final class PasswordCredential implements CredentialType {
    @Override
    public String name() {
        return "password";
    }

    @Override
    public List<LoginMethod.Kind> kinds() {
        return List.of(LoginMethod.Kind.PASSWORD);
    }

    @Override
    public Enrolment enrolment() {
        return Enrolment.FOR_STEP;
    }

    @Override
    public String selectSql() {
        return "SELECT 'password' AS id WHERE a.password_hash IS NOT NULL OR " + MigrationHooks.AWAITS_PASSWORD;
    }

    @Override
    public Credential.Role role(JsonNode row) {
        return Credential.Role.SIGN_IN;
    }

    @Override
    public Uni<Integer> remove(Database transaction, String tenantId, String userId, String id) {
        return transaction.execute(
                "UPDATE authn.account SET password_hash = NULL WHERE tenant_id = $1 AND id = $2", tenantId, userId);
    }
}
