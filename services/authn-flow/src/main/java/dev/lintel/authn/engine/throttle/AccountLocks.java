package dev.lintel.authn.engine.throttle;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Account;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.redis.TtlStore;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Lists and lifts the locks that wrong answers have put on an account, under any of its identifiers. */
@Singleton
public final class AccountLocks {
    private final LockoutCounter lockouts;

    /**
     * One locked factor.
     *
     * @param identifier the one that was typed, or the account's label for a lock on the whole account
     * @param factor a {@link LoginMethod#factor()}, or {@code codes} for all 6-digit codes
     */
    public record Lock(String identifier, String factor, Duration remaining) {}

    private record Holder(String identifier, TtlStore.Key key) {}

    AccountLocks(LockoutCounter lockouts) {
        this.lockouts = lockouts;
    }

    /** At most one entry for each identifier and factor. */
    public Uni<List<Lock>> list(String tenantId, Account account) {
        return Unis.inOrder(holders(tenantId, account), this::locksOf).map(AccountLocks::longest);
    }

    /** Lifts every lock. This is for an admin: a user who could do it at will could guess a code without limit. */
    public Uni<Void> lift(String tenantId, Account account) {
        return Unis.inOrder(holders(tenantId, account), holder -> lockouts.clear(holder.key()))
                .replaceWithVoid();
    }

    /** Lifts the locks of one factor, which the user has just replaced. */
    public Uni<Void> lift(String tenantId, Account account, LoginMethod method) {
        return Unis.inOrder(holders(tenantId, account), holder -> lockouts.clear(holder.key(), method.factor()))
                .replaceWithVoid();
    }

    /** Wrong links are counted, but they never stop a right one. */
    private Uni<List<Lock>> locksOf(Holder holder) {
        return lockouts.locks(holder.key())
                .map(locks -> locks.entrySet().stream()
                        .filter(lock -> !lock.getKey().equals(BruteForceGuard.LINK))
                        .map(lock -> new Lock(holder.identifier(), lock.getKey(), lock.getValue()))
                        .toList());
    }

    private static List<Lock> longest(List<List<Lock>> found) {
        Map<String, Lock> locks = new TreeMap<>();
        found.stream()
                .flatMap(List::stream)
                .forEach(lock -> locks.merge(
                        lock.identifier() + " " + lock.factor(),
                        lock,
                        BinaryOperator.maxBy(Comparator.comparing(Lock::remaining))));
        return List.copyOf(locks.values());
    }

    private static List<Holder> holders(String tenantId, Account account) {
        return Stream.concat(
                        Stream.of(new Holder(account.label(), LockoutCounter.keyOf(tenantId, account.subject()))),
                        account.identifiers().stream()
                                .flatMap(identifier ->
                                        Stream.concat(Stream.of(identifier), identifier.nationalDigits().stream()))
                                .map(identifier ->
                                        new Holder(identifier.value(), LockoutCounter.keyOf(tenantId, identifier))))
                .toList();
    }
}
