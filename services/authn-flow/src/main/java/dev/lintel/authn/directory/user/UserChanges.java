package dev.lintel.authn.directory.user;

import dev.lintel.api.event.EventType;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.hook.MigrationHooks;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.Subject;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The changes that users make to their own accounts in a flow. */
@Singleton
public final class UserChanges {
    /** A random id has had no earlier user, so its epoch can start at 0. */
    private static final String INSERT = """
            INSERT INTO authn.account (tenant_id, id, email, email_verified, phone_number, phone_verified,
                                       name, given_name, family_name, password_hash, chosen, app_metadata, epoch)
            VALUES ($1, $2, $3, $3::text IS NOT NULL, $4, $4::text IS NOT NULL, $5, $6, $7, $8, $9, $10::text::jsonb, 0)
            ON CONFLICT DO NOTHING""";

    private static final String SET_PHONE = """
            UPDATE authn.account SET phone_number = $3, phone_verified = true, phone_factor = phone_factor OR $4
            WHERE tenant_id = $1 AND id = $2
                AND NOT EXISTS (SELECT FROM authn.account WHERE tenant_id = $1 AND phone_number = $3 AND id <> $2)""";

    private final Database database;
    private final Outbox outbox;
    private final AccountWriter writer;

    /** A user who creates their own account. The email address or phone number, if there is one, is verified. */
    public record NewUser(
            String id,
            @Nullable Identifier identifier,
            @Nullable String name,
            @Nullable String givenName,
            @Nullable String familyName,
            @Nullable String passwordHash,
            Map<String, Object> appMetadata,
            Map<String, Object> customFields) {
        @Nullable
        String valueOf(Identifier.Kind kind) {
            return identifier != null && identifier.kind() == kind ? identifier.value() : null;
        }
    }

    UserChanges(Database database, Outbox outbox, AccountWriter writer) {
        this.writer = writer;
        this.database = database;
        this.outbox = outbox;
    }

    /** Empty if the email address or phone number is taken. */
    public Uni<Optional<Subject>> create(Database on, String tenantId, NewUser user) {
        String id = user.id();
        Map<String, String> data = user.customFields().isEmpty()
                ? Map.of()
                : Map.of(EventType.CUSTOM_FIELDS, Json.write(user.customFields()));
        String[] chosen = user.passwordHash() == null ? new String[0] : new String[] {LoginMethod.PASSWORD.factor()};
        return outbox.withEvent(
                        on,
                        EventType.USER_CREATED.of(tenantId, id, data),
                        transaction -> transaction.execute(
                                INSERT,
                                tenantId,
                                id,
                                user.valueOf(Identifier.Kind.EMAIL),
                                user.valueOf(Identifier.Kind.PHONE),
                                user.name(),
                                user.givenName(),
                                user.familyName(),
                                user.passwordHash(),
                                chosen,
                                Json.write(user.appMetadata())))
                .map(rows -> rows == 0 ? Optional.empty() : Optional.of(new Subject(id, 0)));
    }

    /** Stores the option's method by the given statement. Returns false if that touched no row, or if the login has ended. */
    public Uni<Boolean> enrol(StepContext context, Function<Database, Uni<Integer>> store) {
        return store(context, store).map(Optional::isPresent);
    }

    /** Starts a new epoch, which ends every other login at once. Empty if another reset came first. */
    public Uni<Optional<Subject>> setPassword(StepContext context, String hash) {
        return store(
                context,
                transaction -> transaction.execute(
                        "UPDATE authn.account SET password_hash = $3 WHERE tenant_id = $1 AND id = $2",
                        context.tenantId(),
                        context.user().id(),
                        hash));
    }

    /** Stores the hash of a password that the migration hook has confirmed. Returns false if the account has changed since. */
    public Uni<Boolean> storeMigratedPassword(String tenantId, Subject subject, String hash) {
        String sql = "UPDATE authn.account a SET password_hash = $3 WHERE tenant_id = $1 AND id = $2 AND "
                + MigrationHooks.AWAITS_PASSWORD;
        return writer.convert(
                database,
                tenantId,
                subject,
                (transaction, _) -> transaction.execute(sql, tenantId, subject.userId(), hash));
    }

    /** The number becomes a second factor, unless the user signed in with their phone alone. Returns false if another account has it. */
    public Uni<Boolean> enrolPhone(StepContext context, Identifier phone) {
        boolean secondFactor = !context.flow().progress().proofs().stream().allMatch(LoginMethod::sendsToPhone);
        return enrol(
                        context,
                        transaction -> transaction.execute(
                                SET_PHONE, context.tenantId(), context.user().id(), phone.value(), secondFactor))
                .onFailure(Database::isDuplicate)
                .recoverWithItem(false);
    }

    /** Returns false if another account has the email address. */
    public Uni<Boolean> changeEmail(StepContext context, Identifier email) {
        return enrol(
                        context,
                        transaction -> transaction.execute(
                                "UPDATE authn.account SET email = $3, email_verified = true WHERE tenant_id = $1 AND id = $2",
                                context.tenantId(),
                                context.user().id(),
                                email.value()))
                .onFailure(Database::isDuplicate)
                .recoverWithItem(false);
    }

    public Uni<?> reportRecoveryCodeUsed(StepContext context) {
        return writer.report(
                database,
                context.tenantId(),
                context.user().id(),
                ChangeOrigin.of(context.flow()),
                account -> new AccountChange.RecoveryCodeUsed(account.find(LoginMethod.RECOVERY_CODE.credential())
                        .map(codes -> codes.usage().remaining())
                        .orElse(0L)));
    }

    /** Also notes that the user has set this credential, so that the declarative file leaves it alone. */
    private Uni<Optional<Subject>> store(StepContext context, Function<Database, Uni<Integer>> store) {
        String userId = context.user().id();
        ChangeOrigin origin = ChangeOrigin.of(context.flow())
                .enrolling(context.method())
                .notifying(!context.flow().progress().owesRecoveryCodes());
        return writer.change(
                database,
                context.tenantId(),
                userId,
                origin,
                (transaction, _) -> store.apply(transaction)
                        .call(rows -> rows == 0
                                ? Unis.done()
                                : AccountWriter.markChosen(
                                        transaction,
                                        context.tenantId(),
                                        userId,
                                        context.method().credential())));
    }
}
