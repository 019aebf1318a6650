package dev.lintel.authn.directory.user;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.EmailVerifier;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.LoginContext;
import dev.lintel.authn.engine.Subject;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Changes that follow from a proof of who holds a mailbox. */
@Singleton
public final class EmailOwnership implements EmailVerifier {
    private static final String MAILBOX = LoginMethod.EMAIL_OTP.credential();
    private static final String PHONE = LoginMethod.SMS_OTP.credential();
    private static final String VERIFY = """
            UPDATE authn.account SET email_verified = true, migration_ended = migration_ended OR $4
            WHERE tenant_id = $1 AND id = $2 AND email = $3 AND NOT email_verified""";
    private static final String END_LOGINS =
            "UPDATE authn.account SET epoch = epoch + 1 WHERE tenant_id = $1 AND id = $2";
    private static final String RESTORE_EMAIL = """
            UPDATE authn.account SET email = $3, email_verified = true, epoch = epoch + 1, history = $4::text::jsonb,
                migration_ended = true
            WHERE tenant_id = $1 AND id = $2""";
    private static final String RESTORE_PHONE = """
            UPDATE authn.account SET phone_number = $3, phone_verified = true, phone_factor = false
            WHERE tenant_id = $1 AND id = $2
                AND NOT EXISTS (SELECT FROM authn.account WHERE tenant_id = $1 AND phone_number = $3 AND id <> $2)""";

    private final Database database;
    private final AccountWriter writer;
    private final Duration hold;

    public enum Undo {
        DONE,
        /** The user is gone, or this change or an earlier one has been undone already. */
        OBSOLETE,
        /** Another account has the old email address by now. */
        EMAIL_TAKEN
    }

    EmailOwnership(Database database, AccountWriter writer, AccountSettings settings) {
        this.database = database;
        this.writer = writer;
        this.hold = settings.hold();
    }

    @Override
    public Uni<Subject> verify(LoginContext loginContext, Flow flow, Account account) {
        return verify(loginContext.tenant().id(), account, ChangeOrigin.of(flow), false, _ -> List.of());
    }

    /** A phone number that an operator verified stays, because whoever had the password did not add it. */
    @Override
    public Uni<Subject> claim(LoginContext loginContext, Flow flow, Account account) {
        return verify(
                loginContext.tenant().id(),
                account,
                ChangeOrigin.of(flow).notifying(!flow.progress().journey().resets()),
                true,
                before -> before.where(held -> !held.key().equals(MAILBOX)
                        && (!held.key().equals(PHONE) || before.chosen().contains(PHONE))));
    }

    /**
     * Gives the account back to the holder of its old email address, whatever its address is by now. Every login ends,
     * with the password and every credential that whoever made the change could still use. The changes of address
     * since then cannot be undone in turn.
     *
     * @param changedAt the {@link AccountChangeListener.Context#time} of the change
     */
    public Uni<Undo> undoEmailChange(String tenantId, String userId, String oldEmail, Instant changedAt) {
        return writer.change(
                        database,
                        tenantId,
                        userId,
                        ChangeOrigin.of(AccountChange.Route.UNDO),
                        (transaction, before) -> {
                            if (before.history().hasUndone(changedAt)) {
                                return Unis.just(0);
                            }
                            String history = Json.write(before.history().undoing(changedAt, writer.now()));
                            return transaction
                                    .execute(RESTORE_EMAIL, tenantId, userId, oldEmail, history)
                                    .call(() -> AccountWriter.remove(
                                            transaction,
                                            tenantId,
                                            userId,
                                            before.where(held -> isSuspect(held, before.history(), changedAt))))
                                    .call(() -> restorePhone(transaction, tenantId, before, changedAt));
                        })
                .map(undone -> undone.isPresent() ? Undo.DONE : Undo.OBSOLETE)
                .onFailure(Database::isDuplicate)
                .recoverWithItem(Undo.EMAIL_TAKEN);
    }

    private Uni<Subject> verify(
            String tenantId,
            Account account,
            ChangeOrigin origin,
            boolean claims,
            Function<AccountSnapshot, List<Credential>> ending) {
        String id = account.id();
        return writer.change(
                        database,
                        tenantId,
                        id,
                        origin,
                        (transaction, before) -> transaction
                                .execute(
                                        VERIFY,
                                        tenantId,
                                        id,
                                        account.status().profile().email(),
                                        claims)
                                .call(rows -> rows == 0
                                        ? Unis.done()
                                        : AccountWriter.markChosen(transaction, tenantId, id, MAILBOX)
                                                .chain(() -> AccountWriter.remove(
                                                        transaction, tenantId, id, ending.apply(before)))
                                                .call(removed -> removed == 0
                                                        ? Unis.done()
                                                        : transaction.execute(END_LOGINS, tenantId, id))))
                .map(changed -> changed.orElseGet(account::subject));
    }

    /**
     * Credentials from before the change stay, or the old mailbox alone could strip the account's second factor. The
     * exception is one that can start a login and was still on hold, since the same person may have just added it.
     */
    private boolean isSuspect(Credential credential, CredentialHistory history, Instant changedAt) {
        if (credential.key().equals(MAILBOX)) {
            return false;
        }
        CredentialHistory.Setting setting = history.settings().get(credential.key());
        boolean wasHeld = setting != null && setting.isHeldAt(changedAt) && credential.startsLogin();
        Optional<Instant> setAt = Optional.ofNullable(credential.usage().createdAt())
                .map(OffsetDateTime::toInstant)
                .or(() -> Optional.ofNullable(setting).map(CredentialHistory.Setting::time));
        Instant since = wasHeld ? changedAt.minus(hold) : changedAt;
        return credential.key().equals(LoginMethod.PASSWORD.credential())
                || (setting != null
                        && setAt.filter(time -> !time.isBefore(since)).isPresent());
    }

    private static Uni<?> restorePhone(
            Database transaction, String tenantId, AccountSnapshot before, Instant changedAt) {
        CredentialHistory.Setting phone = before.history().settings().get(PHONE);
        return phone == null || phone.previous() == null || !phone.isHeldAt(changedAt)
                ? Unis.done()
                : transaction.execute(RESTORE_PHONE, tenantId, before.id(), phone.previous());
    }
}
