package dev.lintel.authn.directory.user;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.event.EventType;
import dev.lintel.api.event.NewEvent;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.Subject;
import dev.lintel.authn.engine.throttle.AccountLocks;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.events.Outbox;
import dev.lintel.platform.postgres.Database;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Every change to an existing account passes through here. The writer locks the account, lets the caller's statements
 * run, and compares the account before and after. What follows depends on that difference and not on the route: logins
 * end, locks are lifted, events are emitted and listeners are told, all in the change's transaction.
 */
@Singleton
final class AccountWriter {
    private static final String LOCK =
            "SELECT FROM authn.account WHERE tenant_id = $1 AND id = ANY ($2) ORDER BY id FOR NO KEY UPDATE";
    private static final String RECORD = """
            UPDATE authn.account
            SET epoch = $3, history = $4::text::jsonb, password_temporary = password_temporary AND NOT $5, updated_at = now()
            WHERE tenant_id = $1 AND id = $2""";
    private static final String MARK_CHOSEN =
            "UPDATE authn.account SET chosen = ARRAY(SELECT DISTINCT unnest(chosen || $3::text)) WHERE tenant_id = $1 AND id = $2";

    private final Users users;
    private final Outbox outbox;
    private final AccountLocks locks;
    private final List<AccountChangeListener> listeners;
    private final Duration hold;
    private final Clock clock;

    /** The statements of one change. They return how many rows they touched; 0 means that nothing changed. */
    interface Change {
        Uni<Integer> store(Database transaction, AccountSnapshot before);
    }

    AccountWriter(
            Users users,
            Outbox outbox,
            AccountLocks locks,
            @All List<AccountChangeListener> listeners,
            AccountSettings settings,
            Clock clock) {
        this.users = users;
        this.outbox = outbox;
        this.locks = locks;
        this.listeners = listeners;
        this.hold = settings.hold();
        this.clock = clock;
    }

    /** Returns the user at their new epoch. Empty if nothing changed, or if the user or the origin's login is gone. */
    Uni<Optional<Subject>> change(Database on, String tenantId, String userId, ChangeOrigin origin, Change change) {
        List<String> ids = List.of(userId);
        return on.transaction(transaction -> lock(transaction, tenantId, ids).chain(found -> {
            if (found.isEmpty() || (origin.login() != null && !found.getFirst().accepts(origin.login()))) {
                return Unis.just(Optional.empty());
            }
            return change.store(transaction, found.getFirst())
                    .chain(rows -> rows == 0
                            ? Unis.just(Optional.empty())
                            : settleAll(transaction, tenantId, origin, found)
                                    .map(subjects -> Optional.of(subjects.getFirst())));
        }));
    }

    /**
     * For a change in how a credential is stored that leaves it the same to its user: no login ends and nobody is told.
     * Returns false if nothing changed, or if the user has been blocked or reset since they were read.
     */
    Uni<Boolean> convert(Database on, String tenantId, Subject subject, Change change) {
        NewEvent changed =
                EventType.USER_CHANGED.of(tenantId, subject.userId(), Map.of("epoch", String.valueOf(subject.epoch())));
        return outbox.withEvent(
                        on,
                        changed,
                        transaction -> lock(transaction, tenantId, List.of(subject.userId()))
                                .chain(found -> found.isEmpty()
                                                || found.getFirst()
                                                        .account()
                                                        .status()
                                                        .blocked()
                                                || !found.getFirst()
                                                        .account()
                                                        .subject()
                                                        .equals(subject)
                                        ? Unis.just(0)
                                        : change.store(transaction, found.getFirst())))
                .map(rows -> rows > 0);
    }

    /** For statements that change several accounts at once. */
    Uni<Integer> changeAll(
            Database transaction,
            String tenantId,
            List<String> userIds,
            ChangeOrigin origin,
            Function<List<AccountSnapshot>, Uni<Integer>> store) {
        return userIds.isEmpty()
                ? store.apply(List.of())
                : lock(transaction, tenantId, userIds)
                        .chain(before ->
                                store.apply(before).call(() -> settleAll(transaction, tenantId, origin, before)));
    }

    /** Tells the listeners of something that leaves the account's credentials as they are. */
    Uni<?> report(
            Database on,
            String tenantId,
            String userId,
            ChangeOrigin origin,
            Function<AccountSnapshot, AccountChange> change) {
        return on.transaction(transaction -> users.snapshots(transaction, tenantId, List.of(userId))
                .chain(found -> Unis.inOrder(
                        found,
                        account ->
                                tell(transaction, tenantId, account, origin, now(), List.of(change.apply(account))))));
    }

    /** Removes credentials within a change. The declarative file and imports will not bring them back. */
    static Uni<Integer> remove(Database transaction, String tenantId, String userId, List<Credential> credentials) {
        return Unis.sum(
                credentials,
                credential -> credential
                        .type()
                        .remove(transaction, tenantId, userId, credential.id())
                        .call(() -> markChosen(
                                transaction, tenantId, userId, credential.type().chosenMark())));
    }

    /** Records that a credential was set or removed here, so that the declarative file and imports do not undo it. */
    static Uni<Integer> markChosen(Database transaction, String tenantId, String userId, String mark) {
        return transaction.execute(MARK_CHOSEN, tenantId, userId, mark);
    }

    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    /** A statement that has waited for the lock would still read the other tables as they were, so reading is a second one. */
    private Uni<List<AccountSnapshot>> lock(Database transaction, String tenantId, List<String> ids) {
        return transaction
                .execute(LOCK, tenantId, ids.toArray(String[]::new))
                .chain(() -> users.snapshots(transaction, tenantId, ids));
    }

    private Uni<List<Subject>> settleAll(
            Database transaction, String tenantId, ChangeOrigin origin, List<AccountSnapshot> before) {
        Map<String, AccountSnapshot> byId =
                before.stream().collect(Collectors.toMap(AccountSnapshot::id, account -> account));
        return users.snapshots(transaction, tenantId, List.copyOf(byId.keySet()))
                .chain(all -> Unis.inOrder(
                        all,
                        after -> withoutStaleBackups(
                                        transaction,
                                        tenantId,
                                        new AccountDiff(requireNonNull(byId.get(after.id())), after))
                                .chain(diff -> settle(transaction, tenantId, origin, diff))));
    }

    private Uni<AccountDiff> withoutStaleBackups(Database transaction, String tenantId, AccountDiff diff) {
        List<Credential> stale = diff.staleBackups();
        String id = diff.after().id();
        return stale.isEmpty()
                ? Unis.just(diff)
                : remove(transaction, tenantId, id, stale)
                        .chain(() -> users.snapshots(transaction, tenantId, List.of(id)))
                        .map(after -> new AccountDiff(diff.before(), after.getFirst()));
    }

    /** Raising the epoch or a credential's version ends logins at once. The events then end their sessions. */
    private Uni<Subject> settle(Database transaction, String tenantId, ChangeOrigin origin, AccountDiff diff) {
        AccountSnapshot after = diff.after();
        Instant now = now();
        CredentialHistory history = after.history().after(diff, origin, now, hold);
        // An import says itself whether its password is temporary.
        boolean endsTemporary = diff.changesPassword() && origin.route() != AccountChange.Route.IMPORT;
        return transaction
                .execute(RECORD, tenantId, after.id(), diff.epoch(), Json.write(history), endsTemporary)
                .call(() -> Unis.inOrder(
                        diff.events(tenantId, origin),
                        event -> outbox.add(transaction, event).replaceWith(event)))
                .call(() -> tell(
                        transaction,
                        tenantId,
                        after,
                        origin,
                        now,
                        origin.notifies() ? diff.changes(origin) : List.of()))
                .call(() -> liftLocks(tenantId, origin, diff))
                .replaceWith(new Subject(after.id(), diff.epoch()));
    }

    /** A user's new password lifts only the password's lock, or changing it would allow endless guesses at a code. */
    private Uni<Void> liftLocks(String tenantId, ChangeOrigin origin, AccountDiff diff) {
        if (!diff.changesPassword()) {
            return Unis.done();
        }
        Account account = diff.after().account();
        return origin.route().isSelfService()
                ? locks.lift(tenantId, account, LoginMethod.PASSWORD)
                : locks.lift(tenantId, account);
    }

    private Uni<Integer> tell(
            Database transaction,
            String tenantId,
            AccountSnapshot account,
            ChangeOrigin origin,
            Instant now,
            List<AccountChange> changes) {
        AccountChangeListener.Context context = new AccountChangeListener.Context(
                tenantId,
                account.id(),
                account.profile().email(),
                Boolean.TRUE.equals(account.profile().emailVerified()),
                origin.route(),
                origin.language(),
                now);
        return Unis.sum(
                changes,
                change -> Unis.sum(
                        listeners,
                        listener ->
                                listener.changed(transaction, context, change).replaceWith(1)));
    }
}
