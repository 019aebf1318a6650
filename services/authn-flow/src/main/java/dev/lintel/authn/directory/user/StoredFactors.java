package dev.lintel.authn.directory.user;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.management.ApiError;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists and removes a user's factors. */
@Singleton
public final class StoredFactors {

    private final Database database;
    private final AccountWriter writer;
    private final CredentialTypes credentialTypes;

    @JsonNaming(SnakeCaseStrategy.class)
    public record Held(
            String id,
            String type,
            boolean confirmed,
            @Nullable OffsetDateTime createdAt,
            @Nullable OffsetDateTime lastAuthAt,
            @Nullable Long remaining) {}

    StoredFactors(Database database, AccountWriter writer, CredentialTypes credentialTypes) {
        this.database = database;
        this.writer = writer;
        this.credentialTypes = credentialTypes;
    }

    public Uni<List<Held>> of(String tenantId, String userId) {
        return listed(tenantId, userId)
                .map(all -> all.stream().map(StoredFactors::shown).toList());
    }

    /** Returns false if there was no such factor. Only an operator can remove a user's last way to sign in. */
    public Uni<Boolean> remove(String tenantId, String userId, String id, ChangeOrigin origin) {
        return remove(
                tenantId,
                userId,
                origin,
                held -> held.id().equals(id),
                !origin.route().isSelfService());
    }

    /** Fails with a conflict, and removes none, if the user would have no way to sign in. */
    public Uni<Boolean> removeAll(String tenantId, String userId, ChangeOrigin origin) {
        return remove(tenantId, userId, origin, _ -> true, false);
    }

    private Uni<Boolean> remove(
            String tenantId, String userId, ChangeOrigin origin, Predicate<Credential> which, boolean mayLockOut) {
        return writer.change(database, tenantId, userId, origin, (transaction, before) -> {
                    List<Credential> removed = before.where(held -> held.isListed() && which.test(held));
                    if (!mayLockOut
                            && allowSignIn(before.usable())
                            && !allowSignIn(before.usable().stream()
                                    .filter(held -> !removed.contains(held))
                                    .toList())) {
                        throw ApiError.conflict("The user would be left with no way to sign in.");
                    }
                    return AccountWriter.remove(transaction, tenantId, userId, removed);
                })
                .map(Optional::isPresent);
    }

    /** A phone that is a second factor needs another factor beside it. */
    private static boolean allowSignIn(List<Credential> credentials) {
        boolean several = credentials.stream()
                        .filter(held -> held.role() != Credential.Role.BACKUP)
                        .count()
                > 1;
        return credentials.stream()
                .filter(Credential::startsLogin)
                .anyMatch(held -> several
                        || held.role() == Credential.Role.SIGN_IN
                        || held.methods().getFirst().is(LoginMethod.Trait.MULTI_FACTOR));
    }

    private Uni<List<Credential>> listed(String tenantId, String userId) {
        return credentialTypes
                .heldBy(database, tenantId, userId)
                .map(all -> all.stream().filter(Credential::isListed).toList());
    }

    private static Held shown(Credential credential) {
        Credential.Usage usage = credential.usage();
        return new Held(
                credential.id(), credential.type().name(), true, usage.createdAt(), usage.usedAt(), usage.remaining());
    }
}
