package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.user.ImportedAccounts;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.authn.method.password.ImportedPasswords;
import dev.lintel.crypto.ImportedHash;
import dev.lintel.oauth.Json;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out a plan. The rows are prepared off the event loop. */
@Singleton
final class BatchWriter {
    private final ImportedAccounts accounts;
    private final ImportedPasswords passwords;
    private final List<PortableCredentialType> types;
    private final Vertx vertx;

    BatchWriter(ImportedAccounts accounts, ImportedPasswords passwords, CredentialTypes credentialTypes, Vertx vertx) {
        this.accounts = accounts;
        this.passwords = passwords;
        this.types = credentialTypes.portable();
        this.vertx = vertx;
    }

    Uni<Integer> write(Database transaction, Job job, BatchPlan plan) {
        return vertx.executeBlocking(() -> batch(job, plan), false)
                .chain(batch -> accounts.store(transaction, job.tenantId(), batch));
    }

    private ImportedAccounts.Batch batch(Job job, BatchPlan plan) {
        return new ImportedAccounts.Batch(
                array(plan.updates().stream().map(write -> account(job, write))),
                array(plan.inserts().stream().map(write -> account(job, write))),
                types.stream().collect(Collectors.toMap(type -> type, type -> array(credentials(job, plan, type)))),
                array(plan.newOrganizations().stream().map(each -> json(each).put("id", Organizations.newId()))),
                array(memberships(plan)),
                array(roles(plan)),
                plan.updates().stream()
                        .filter(this::affectsSignIn)
                        .map(BatchPlan.Write::id)
                        .toList());
    }

    /** A first password is left out: it completes a migration whose hashes come in a file of their own. */
    private boolean affectsSignIn(BatchPlan.Write write) {
        ExistingOwners.Holder stored = requireNonNull(write.stored());
        ImportedUser user = write.user();
        Profile profile = user.profile();
        return (Boolean.TRUE.equals(profile.blocked()) && !stored.blocked())
                || (Boolean.TRUE.equals(profile.phoneFactor()) && !stored.phoneFactor())
                || (profile.email() != null && !stored.identifiers().containsKey("email"))
                || (profile.phoneNumber() != null && !stored.identifiers().containsKey("phone_number"))
                || (user.password() != null && stored.passwordHash() != null && !hasPassword(write))
                || !user.credentials().isEmpty();
    }

    /** Whether an earlier import stored this very hash, so that running a file again signs nobody out. */
    private boolean hasPassword(BatchPlan.Write write) {
        ImportedHash given = write.user().password();
        return given != null
                && Optional.ofNullable(write.stored())
                        .map(ExistingOwners.Holder::passwordHash)
                        .flatMap(passwords::decrypt)
                        .filter(stored -> stored.text().equals(given.text()))
                        .isPresent();
    }

    private ObjectNode account(Job job, BatchPlan.Write write) {
        ImportedUser user = write.user();
        return json(user.profile())
                .put("id", write.id())
                .put("imported_by", job.id())
                .put("migration_ended", write.mayBeAnotherPerson())
                .put("password_temporary", user.passwordTemporary())
                .put(
                        "password_hash",
                        user.password() == null || hasPassword(write) ? null : passwords.encrypt(user.password()))
                .putPOJO("created_at", user.createdAt());
    }

    private static Stream<ObjectNode> credentials(Job job, BatchPlan plan, PortableCredentialType type) {
        return Stream.of(plan.inserts(), plan.updates(), plan.joins())
                .flatMap(List::stream)
                .flatMap(write -> write.user().credentials().stream()
                        .filter(credential -> credential.type().equals(type))
                        .map(credential -> json(credential.row().apply(job.tenantId(), write.id()))
                                .put("user_id", write.id())));
    }

    private static Stream<ObjectNode> memberships(BatchPlan plan) {
        return plan.inserts().stream()
                .flatMap(write -> write.user().memberships().stream()
                        .map(each -> json(each).put("user_id", write.id())));
    }

    private static Stream<ObjectNode> roles(BatchPlan plan) {
        return plan.inserts().stream()
                .flatMap(write ->
                        write.user().roles().stream().map(role -> json(Map.of("user_id", write.id(), "name", role))));
    }

    private static String array(Stream<ObjectNode> rows) {
        return Json.write(rows.toList());
    }

    private static ObjectNode json(Object value) {
        return Json.MAPPER.valueToTree(value);
    }
}
