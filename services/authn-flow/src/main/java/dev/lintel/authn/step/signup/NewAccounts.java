package dev.lintel.authn.step.signup;

import dev.lintel.api.login.Journey;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.invitation.StoredInvitations;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.user.UserChanges;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState;
import dev.lintel.authn.engine.Subject;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Stores a verified sign-up, and any organization that it creates, in one transaction. */
@Singleton
final class NewAccounts {
    private final Database database;
    private final UserChanges changes;
    private final Organizations organizations;
    private final StoredInvitations invitations;

    NewAccounts(Database database, UserChanges changes, Organizations organizations, StoredInvitations invitations) {
        this.database = database;
        this.changes = changes;
        this.organizations = organizations;
        this.invitations = invitations;
    }

    Uni<StepResult> create(StepContext context, Identifier identifier, StepState.Registration registration) {
        Invitation invitation = context.flow().request().invitation();
        LoginMethod verifiedBy = invitation != null && invitation.mailed() ? LoginMethod.MAGIC_LINK : context.method();
        List<LoginMethod> proofs = registration.passwordHash() == null
                ? List.of(verifiedBy)
                : List.of(verifiedBy, LoginMethod.NEW_PASSWORD);
        return (invitation == null ? Unis.just(true) : invitations.isOpen(context.tenantId(), invitation))
                .chain(open -> open
                        ? store(context.tenantId(), identifier, registration)
                                .map(created -> created.<StepResult>map(
                                                subject -> new StepResult.Proved(subject, proofs))
                                        .orElseGet(() -> new StepResult.Advanced(
                                                Progress.of(Journey.SIGN_IN),
                                                List.of(MessageId.ACCOUNT_EXISTS.message()))))
                        : Unis.just(new StepResult.Ended(MessageId.INVALID_INVITATION.message())));
    }

    private Uni<Optional<Subject>> store(String tenantId, Identifier identifier, StepState.Registration registration) {
        UserChanges.NewUser user = new UserChanges.NewUser(
                registration.userId(),
                identifier,
                registration.name(),
                null,
                null,
                registration.passwordHash(),
                registration.appMetadata(),
                registration.customFields());
        String organizationName = registration.organizationName();
        return database.transaction(transaction -> changes.create(transaction, tenantId, user)
                .call(created -> created.isEmpty() || organizationName == null
                        ? Unis.done()
                        : organizations.createOwned(
                                transaction,
                                tenantId,
                                organizationName,
                                created.get().userId())));
    }
}
