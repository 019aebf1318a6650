package dev.lintel.authn.method.federation;

import dev.lintel.authn.directory.connection.Connection;
import dev.lintel.authn.directory.hook.SignUpHookRunner;
import dev.lintel.authn.engine.Accounts;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Handles the first login of an identity that no account has. A matching email address alone never opens an existing
 * account.
 */
@Singleton
final class FirstLogins {
    private final Identities identities;
    private final Accounts accounts;
    private final SignUpHookRunner signUpHooks;

    FirstLogins(Identities identities, Accounts accounts, SignUpHookRunner signUpHooks) {
        this.identities = identities;
        this.accounts = accounts;
        this.signUpHooks = signUpHooks;
    }

    Uni<StepResult> linkOrCreate(StepContext context, Connection connection, ProviderUser user) {
        Optional<Identifier> expected = context.flow().invited().or(context::knownAs);
        if (expected.isPresent()
                && !user.email()
                        .map(email -> context.account().isPresent()
                                ? !context.contradicts(email)
                                : email.equals(expected.get()))
                        .orElse(false)) {
            return Unis.just(context.refused(MessageId.OTHER_USER));
        }
        if (context.account().isPresent()) {
            return Unis.just(
                    user.email().isPresent()
                            ? new StepResult.Advanced(context.flow().progress().linking(user.identity()), List.of())
                            : context.refused(MessageId.OTHER_USER));
        }
        return Unis.just(user.email())
                .chain(Unis.ifPresent(email -> accounts.byIdentifier(context.tenantId(), email)))
                .chain(existing -> {
                    if (existing.isPresent()) {
                        // A first login in another flow may have made this account just now.
                        return identities
                                .owner(context.tenantId(), user.identity())
                                .map(owner -> owner.map(subject -> context.proved(subject, user.identity()))
                                        .orElseGet(() -> askToLink(context, connection, user)));
                    }
                    return connection.createUsers()
                            ? create(context, connection, user)
                            : Unis.just(context.refused(MessageId.NO_ACCOUNT));
                });
    }

    private Uni<StepResult> create(StepContext context, Connection connection, ProviderUser user) {
        SignUpHookRunner.Applicant applicant = new SignUpHookRunner.Applicant(
                UUID.randomUUID().toString(),
                context.method(),
                user.email().orElse(null),
                true,
                Input.Details.named(user.name()));
        return signUpHooks.run(
                context,
                applicant,
                metadata -> identities
                        .createUser(context.tenantId(), applicant.userId(), user, metadata)
                        .map(created -> created.map(subject -> context.proved(subject, user.identity()))
                                .orElseGet(() -> askToLink(context, connection, user))));
    }

    private static StepResult askToLink(StepContext context, Connection connection, ProviderUser user) {
        return new StepResult.Advanced(
                context.flow().progress().claiming(user.email().orElseThrow()).linking(user.identity()),
                List.of(MessageId.PROVE_TO_LINK.message().with("provider", connection.displayName())));
    }
}
