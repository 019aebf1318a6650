package dev.lintel.authn.directory.notice;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.catalog.NoticeKind;
import dev.lintel.authn.delivery.NoticeMailer;
import dev.lintel.authn.delivery.RequestMail;
import dev.lintel.authn.directory.user.AccountChange;
import dev.lintel.authn.directory.user.AccountChangeListener;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Stores a notice in the transaction of its change, and calls nothing but Postgres there. Only a verified email address
 * gets one: any other may be a stranger's.
 */
@Singleton
final class NoticeQueue implements AccountChangeListener {
    private static final String RECOVERY_CODES = "recovery-code";

    /** The first seconds belong to the request, which sends its notices together. */
    private static final String INSERT = """
            INSERT INTO authn.notice (tenant_id, user_id, recipient, language, kind, detail, changed_at, awaits_codes,
                undoable, due_at, expires_at)
            VALUES ($1, $2, $3,
                coalesce($4, (SELECT language FROM authn.user_language WHERE tenant_id = $1 AND user_id = $2), ''),
                $5, $6, $7, $8, $9, now() + interval '2 seconds', now() + interval '7 days')""";

    /** A login stores the codes one request after their factor, and the account API in the same request. */
    private static final String COVER_CODES = """
            UPDATE authn.notice SET awaits_codes = false
            WHERE tenant_id = $1 AND user_id = $2 AND awaits_codes AND (attempts = 0 OR $3)
              AND changed_at > now() - interval '1 hour'""";

    private final NoticeMailer mailer;
    private final RequestMail requestMail;
    private final NoticeDelivery delivery;
    private final UndoLinks undoLinks;

    NoticeQueue(NoticeMailer mailer, RequestMail requestMail, NoticeDelivery delivery, UndoLinks undoLinks) {
        this.mailer = mailer;
        this.requestMail = requestMail;
        this.delivery = delivery;
        this.undoLinks = undoLinks;
    }

    @Override
    public Uni<?> changed(Database transaction, Context context, AccountChange change) {
        return switch (change) {
            case AccountChange.PasswordChanged(boolean removed) ->
                add(transaction, context, NoticeKind.PASSWORD_CHANGED, removed ? "removed" : "");
            case AccountChange.EmailChanged email -> emailChanged(transaction, context, email);
            case AccountChange.PhoneChanged phone ->
                add(transaction, context, NoticeKind.PHONE_CHANGED, masked(phone.newNumber()));
            case AccountChange.FactorAdded(String type) ->
                type.equals(RECOVERY_CODES)
                        ? recoveryCodesAdded(transaction, context)
                        : add(transaction, context, NoticeKind.FACTOR_ADDED, type);
            case AccountChange.FactorRemoved(String type) -> add(transaction, context, NoticeKind.FACTOR_REMOVED, type);
            case AccountChange.ProviderLinked(String name) ->
                add(transaction, context, NoticeKind.PROVIDER_LINKED, name);
            case AccountChange.ProviderUnlinked(String name) ->
                add(transaction, context, NoticeKind.PROVIDER_UNLINKED, name);
            case AccountChange.RecoveryCodeUsed(long remaining) ->
                add(transaction, context, NoticeKind.RECOVERY_CODE_USED, String.valueOf(remaining));
        };
    }

    /**
     * A return to an earlier email address gets no link, which would go to whoever had taken the account. Nor does a
     * change that ends a hold, because the held addresses may be theirs too.
     */
    private Uni<Void> emailChanged(Database transaction, Context context, AccountChange.EmailChanged change) {
        String kept = change.keptEmail();
        return undoLinks
                .endSince(transaction, context.tenantId(), context.userId(), requireNonNullElse(change.newEmail(), ""))
                .call(() -> kept == null
                        ? Unis.done()
                        : undoLinks.endAfter(transaction, context.tenantId(), context.userId(), kept))
                .chain(returned -> store(
                        transaction,
                        context,
                        change.oldVerified() ? change.oldEmail() : null,
                        NoticeKind.EMAIL_CHANGED,
                        masked(change.newEmail()),
                        !returned && kept == null));
    }

    private Uni<Void> recoveryCodesAdded(Database transaction, Context context) {
        return transaction
                .execute(
                        COVER_CODES, context.tenantId(), context.userId(), context.route() == AccountChange.Route.LOGIN)
                .chain(covered ->
                        covered > 0 ? Unis.done() : add(transaction, context, NoticeKind.FACTOR_ADDED, RECOVERY_CODES));
    }

    private Uni<Void> add(Database transaction, Context context, NoticeKind kind, String detail) {
        return store(transaction, context, context.emailVerified() ? context.email() : null, kind, detail, false);
    }

    private Uni<Void> store(
            Database transaction,
            Context context,
            @Nullable String recipient,
            NoticeKind kind,
            String detail,
            boolean undoable) {
        if (recipient == null || !mailer.isSetUp()) {
            return Unis.done();
        }
        requestMail.add(context.userId(), () -> delivery.sendNew(context.tenantId(), context.userId()));
        return transaction
                .execute(
                        INSERT,
                        context.tenantId(),
                        context.userId(),
                        recipient,
                        chosenLanguage(context),
                        kind.name(),
                        detail,
                        context.time(),
                        kind == NoticeKind.FACTOR_ADDED && !detail.equals(RECOVERY_CODES),
                        undoable)
                .replaceWithVoid();
    }

    /** Null for that of the last login. Most calls to the account API name no language, and so have the default. */
    private static @Nullable String chosenLanguage(Context context) {
        boolean chosen = context.route() == AccountChange.Route.LOGIN
                || (context.route() == AccountChange.Route.ACCOUNT_API
                        && !Texts.preferring().language().equals(context.language()));
        return chosen ? context.language() : null;
    }

    private static String masked(@Nullable String emailOrNumber) {
        return emailOrNumber == null ? "" : Identifier.of(emailOrNumber).masked();
    }
}
