package dev.lintel.authn.method.federation;

import dev.lintel.api.login.Journey;
import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.hook.SignUpHookRunner;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.engine.Accounts;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.PendingLink;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Handles the first login of an identity that no account has. A matching email address alone never opens an existing account. */
@Singleton
final class FirstLogins {
    private final NewIdentities newIdentities;
    private final Identities identities;
    private final Accounts accounts;
    private final SignUpHookRunner signUpHooks;
    private final StoredSsoDomains ssoDomains;

    FirstLogins(
            NewIdentities newIdentities,
            Identities identities,
            Accounts accounts,
            SignUpHookRunner signUpHooks,
            StoredSsoDomains ssoDomains) {
        this.ssoDomains = ssoDomains;
        this.newIdentities = newIdentities;
        this.identities = identities;
        this.accounts = accounts;
        this.signUpHooks = signUpHooks;
    }

    Uni<StepResult> linkOrCreate(StepContext context, ProviderLogin login) {
        return newIdentities.read(context, login).chain(link -> {
            if (context.account().isPresent()) {
                return Unis.just(linkToProvedUser(context, link));
            }
            return link.email() == null
                    ? withoutEmail(context, login.connection(), link)
                    : withEmail(context, login.connection(), link, Identifier.of(link.email()));
        });
    }

    /** Creates the account after the sign-up hooks. {@code otherwise} is for an email address that is taken. */
    Uni<StepResult> create(StepContext context, PendingLink link, Supplier<StepResult> otherwise) {
        SignUpHookRunner.Applicant applicant = new SignUpHookRunner.Applicant(
                UUID.randomUUID().toString(),
                context.method(),
                link.email() == null ? null : Identifier.of(link.email()),
                true,
                Input.Details.named(link.profile().name()));
        return signUpHooks.run(
                context,
                applicant,
                metadata -> identities
                        .createUser(context.tenantId(), applicant.userId(), link, metadata)
                        .map(created -> created.<StepResult>map(subject -> new StepResult.ProvedAfter(
                                        Progress.of(Journey.SIGN_IN), context.proved(subject, link.identity())))
                                .orElseGet(otherwise)));
    }

    /** The provider is a step that this user must pass, so it must vouch for the user's own email address. */
    private static StepResult linkToProvedUser(StepContext context, PendingLink link) {
        return link.email() != null
                        && !link.needsCode()
                        && !context.contradicts(Identifier.of(link.email()))
                        && (context.ssoEmail().isEmpty() || link.passesSsoFor(context.ssoEmail()))
                ? new StepResult.Advanced(context.flow().progress().linking(link), List.of())
                : context.refused(MessageId.OTHER_USER);
    }

    private Uni<StepResult> withEmail(StepContext context, Connection connection, PendingLink link, Identifier email) {
        Optional<Identifier> expected = context.flow().invited().or(context::knownAs);
        if (expected.isPresent()
                && expected.get().kind() == Identifier.Kind.EMAIL
                && !expected.get().equals(email)) {
            return Unis.just(context.refused(MessageId.OTHER_USER));
        }
        // Nothing is looked up before the code, so the reply does not reveal who has an account.
        if (link.needsCode()) {
            return Unis.just(ask(context, connection, link, email, MessageId.CONFIRM_EMAIL));
        }
        Supplier<StepResult> askToLink = () -> ask(context, connection, link, email, MessageId.PROVE_TO_LINK);
        return accounts.byIdentifier(context.tenantId(), email).chain(existing -> {
            if (existing.isPresent()) {
                // A first login in another flow may have made this account just now.
                return identities
                        .owner(context.tenantId(), link.identity())
                        .map(owner -> owner.isPresent()
                                ? context.proved(owner.get().subject(), link.identity())
                                : askToLink.get());
            }
            if (expected.isPresent() && !expected.get().equals(email)) {
                return Unis.just(context.refused(MessageId.OTHER_USER));
            }
            return connection.createUsers()
                    ? create(context, link, askToLink)
                    : Unis.just(context.refused(MessageId.NO_ACCOUNT));
        });
    }

    /** With no email address to go by, the identity is linked to whichever account the login then proves. */
    private Uni<StepResult> withoutEmail(StepContext context, Connection connection, PendingLink link) {
        if (context.ssoEmail().isPresent()) {
            return Unis.just(context.refused(MessageId.OTHER_USER));
        }
        Optional<Identifier> invited = context.flow().invited();
        if (invited.isPresent()) {
            return askInvitee(context, connection, link, invited.get());
        }
        if (context.knownAs().isPresent()) {
            return Unis.just(ask(context, connection, link, context.knownAs().get(), MessageId.SIGN_IN_TO_LINK));
        }
        if (connection.createUsers()) {
            return create(context, link, () -> context.refused(MessageId.NO_ACCOUNT));
        }
        return Unis.just(new StepResult.Refused(
                context.flow().advanced(context.flow().progress().linking(link)),
                List.of(
                        MessageId.NO_ACCOUNT.message(),
                        MessageId.SIGN_IN_TO_LINK.message().with("provider", connection.displayName()))));
    }

    /** A code cannot make the identity pass SSO, because no directory has named the invited email address. */
    private Uni<StepResult> askInvitee(
            StepContext context, Connection connection, PendingLink link, Identifier invited) {
        return ssoDomains
                .ownerOf(context.tenantId(), Optional.of(invited), connection.name())
                .map(organization -> organization.isPresent()
                        ? context.refused(MessageId.OTHER_USER)
                        : ask(
                                context,
                                connection,
                                link.needingCodeFor(invited, connection.createUsers()),
                                invited,
                                MessageId.CONFIRM_EMAIL));
    }

    private static StepResult ask(
            StepContext context, Connection connection, PendingLink link, Identifier user, MessageId message) {
        return new StepResult.Advanced(
                context.flow().progress().claiming(user).linking(link),
                List.of(message.message().with("provider", connection.displayName())));
    }
}
