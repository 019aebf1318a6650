package dev.lintel.authn.method.federation;

import dev.lintel.authn.directory.connection.ClaimMapping;
import dev.lintel.authn.directory.organization.Memberships;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.directory.user.ProviderUpdates;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Handles the login of an identity that an account has. In an SSO domain, the provider's word is checked every time. */
@Singleton
final class LaterLogins {
    private final Database database;
    private final Identities identities;
    private final StoredSsoDomains ssoDomains;
    private final Memberships memberships;
    private final ProviderUpdates updates;

    LaterLogins(
            Database database,
            Identities identities,
            StoredSsoDomains ssoDomains,
            Memberships memberships,
            ProviderUpdates updates) {
        this.database = database;
        this.identities = identities;
        this.ssoDomains = ssoDomains;
        this.memberships = memberships;
        this.updates = updates;
    }

    Uni<StepResult> signIn(StepContext context, ProviderLogin login, Identities.Owner owner) {
        return ssoDomains
                .dropStaleGroupRoles(context.tenantId(), owner.subject().userId())
                .chain(() -> ssoDomains.ownerOf(
                        context.tenantId(), owner.email(), login.connection().name()))
                .chain(organization -> organization.isPresent()
                        ? signInBySso(context, login, owner, organization.get())
                        : confirm(context, login, owner)
                                .call(() -> updateProfile(context, login, owner))
                                .<StepResult>replaceWith(
                                        context.proved(owner.subject(), login.identity(), owner.held())));
    }

    private Uni<StepResult> signInBySso(
            StepContext context, ProviderLogin login, Identities.Owner owner, StoredSsoDomains.Owner organization) {
        SsoDirectories.require(login, organization);
        Identifier current = owner.email().orElseThrow();
        boolean asLinked =
                login.user().email().equals(owner.email()) && current.value().equals(owner.linkedEmail());
        return login.user(!asLinked, !login.user().email().equals(owner.email()))
                .chain(user -> {
                    Identifier email = checkEmail(user, owner, organization);
                    return confirm(context, login, owner)
                            .chain(() -> email.equals(current)
                                    ? Unis.just(true)
                                    : updates.rename(
                                            context.tenantId(), owner.subject().userId(), email, user.profile()))
                            .chain(free -> free
                                    ? recordEmail(context, login, owner, email)
                                            .call(() -> memberships.followGroups(
                                                    database,
                                                    context.tenantId(),
                                                    organization.organizationId(),
                                                    owner.subject().userId(),
                                                    user.profile().roles()))
                                            .call(() -> updateProfile(context, login, owner))
                                            .replaceWith(() -> proved(context, login, owner, email))
                                    : Unis.just(context.refused(MessageId.EMAIL_TAKEN)));
                });
    }

    /** This comes after the checks, so that a login which is refused cannot tie the identity to its own directory. */
    private Uni<?> confirm(StepContext context, ProviderLogin login, Identities.Owner owner) {
        return owner.confirmed()
                ? Unis.done()
                : identities.confirm(context.tenantId(), owner.subject().userId(), login.identity());
    }

    private Uni<?> recordEmail(StepContext context, ProviderLogin login, Identities.Owner owner, Identifier email) {
        return email.value().equals(owner.linkedEmail())
                ? Unis.done()
                : identities.recordEmail(context.tenantId(), login.identity(), email);
    }

    /**
     * The email address that the account is to have. The provider must vouch for one in the organization's domains, unless it
     * says nothing against the one that was proved when the identity was linked.
     */
    private static Identifier checkEmail(
            ProviderUser user, Identities.Owner owner, StoredSsoDomains.Owner organization) {
        Identifier current = owner.email().orElseThrow();
        // The account and its SSO domain may both be stored as IDNA2003 spelled them.
        Optional<Identifier> given = user.email()
                .map(email ->
                        !organization.has(email) && email.formerSpelling().equals(owner.email()) ? current : email);
        if (given.isPresent() && organization.has(given.get()) && SsoDirectories.vouchesForEmail(user, true)) {
            return given.get();
        }
        boolean provedAtLink =
                current.value().equals(owner.linkedEmail()) || (owner.linkedEmail() == null && given.isEmpty());
        ProviderRefusal.unless(
                provedAtLink && given.orElse(current).equals(current),
                "it does not vouch for an email address in the user's SSO domain");
        return current;
    }

    /** A user who has typed their old email address is still the one who was asked for. */
    private static StepResult proved(
            StepContext context, ProviderLogin login, Identities.Owner owner, Identifier email) {
        Progress progress = context.flow().progress();
        StepResult.Proved proved = context.proved(owner.subject(), login.identity());
        return owner.email().equals(Optional.ofNullable(progress.claimed()))
                ? new StepResult.ProvedAfter(progress.claiming(email), proved)
                : proved;
    }

    private Uni<?> updateProfile(StepContext context, ProviderLogin login, Identities.Owner owner) {
        ClaimMapping mapping = login.connection().mapping();
        return !mapping.everyLogin()
                ? Unis.done()
                : login.user(false, true)
                        .call(user -> updates.replace(
                                context.tenantId(), owner.subject().userId(), user.profile(), mapping));
    }
}
