package dev.lintel.authn.directory.user;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.event.EventType;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.CredentialType;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stores the users of the declarative file. What a user has set or removed themselves stays as it is. */
@Singleton
public final class DeclaredAccounts {
    private static final String INSERT = "INSERT INTO authn.account (tenant_id, id, email) VALUES ($1, $2, $3)";
    private static final List<String> COLUMNS = List.of(
            "email_verified",
            "username",
            "phone_number",
            "phone_verified",
            "name",
            "given_name",
            "family_name",
            "blocked",
            "password_hash",
            "phone_factor",
            "app_metadata",
            "user_metadata");

    /** A new number is unverified unless the file says otherwise. The file only fills in {@code user_metadata}, which users change themselves. */
    private static final String UPDATE = """
            WITH wanted AS (
                SELECT coalesce($3, email_verified) AS email_verified, coalesce($4, username) AS username,
                    coalesce($5, phone_number) AS phone_number,
                    coalesce($6, phone_verified AND phone_number = coalesce($5, phone_number), false) AS phone_verified,
                    coalesce($7, name) AS name, coalesce($8, given_name) AS given_name,
                    coalesce($9, family_name) AS family_name, coalesce($10, blocked) AS blocked,
                    coalesce($11, password_hash) AS password_hash, coalesce($12, phone_factor) AS phone_factor,
                    app_metadata || $13::text::jsonb AS app_metadata, $14::text::jsonb || user_metadata AS user_metadata
                FROM authn.account WHERE tenant_id = $1 AND id = $2)
            UPDATE authn.account a SET (%1$s) = (SELECT * FROM wanted)
            WHERE tenant_id = $1 AND id = $2 AND EXISTS (SELECT * FROM wanted EXCEPT SELECT a.%2$s)""".formatted(String.join(", ", COLUMNS), String.join(", a.", COLUMNS));

    private final Outbox outbox;
    private final AccountWriter writer;

    /**
     * What the file says of one user. A member that is null stays as it is.
     *
     * @param entry its identifiers and password are replaced by the members that follow it
     */
    public record Wanted(
            String tenantId,
            String id,
            Declaration.UserEntry entry,
            @Nullable String username,
            @Nullable String phone,
            @Nullable String passwordHash,
            Map<CredentialType, CredentialType.Declared> credentials) {}

    DeclaredAccounts(Outbox outbox, AccountWriter writer) {
        this.outbox = outbox;
        this.writer = writer;
    }

    public Uni<Integer> create(Database transaction, String email, Wanted user) {
        return outbox.withEvent(
                transaction,
                EventType.USER_CREATED.of(user.tenantId, user.id, Map.of()),
                _ -> transaction
                        .execute(INSERT, user.tenantId, user.id, email)
                        .call(() -> store(transaction, user, List.of())));
    }

    /** Returns 0 if the user is as the file says already. */
    public Uni<Integer> update(Database transaction, Wanted user) {
        return writer.change(
                        transaction,
                        user.tenantId,
                        user.id,
                        ChangeOrigin.of(AccountChange.Route.DECLARATION),
                        (_, before) -> store(transaction, user, before.chosen()))
                .map(changed -> changed.isPresent() ? 1 : 0);
    }

    private static Uni<Integer> store(Database transaction, Wanted user, List<String> chosen) {
        Declaration.UserEntry entry = user.entry;
        boolean ownPhone = chosen.contains(LoginMethod.SMS_OTP.credential());
        boolean unverifies = Boolean.FALSE.equals(entry.emailVerified());
        return Unis.total(
                () -> transaction.execute(
                        UPDATE,
                        user.tenantId,
                        user.id,
                        (unverifies && chosen.contains(LoginMethod.EMAIL_OTP.credential()))
                                ? null
                                : entry.emailVerified(),
                        user.username,
                        ownPhone ? null : user.phone,
                        ownPhone ? null : entry.phoneVerified(),
                        entry.name(),
                        entry.givenName(),
                        entry.familyName(),
                        entry.blocked(),
                        chosen.contains(LoginMethod.PASSWORD.credential()) ? null : user.passwordHash,
                        ownPhone ? null : entry.phoneFactor(),
                        Objects.toString(entry.appMetadata(), "{}"),
                        Objects.toString(entry.userMetadata(), "{}")),
                () -> Unis.sum(
                        List.copyOf(user.credentials.entrySet()),
                        declared -> chosen.contains(declared.getKey().chosenMark())
                                ? Unis.just(0)
                                : declared.getValue().store(transaction, user.tenantId, user.id)));
    }
}
