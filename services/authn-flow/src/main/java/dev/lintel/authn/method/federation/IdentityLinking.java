package dev.lintel.authn.method.federation;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.PendingLink;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/**
 * Links an identity to the proved account. In a login the identity is waiting already, and there is no prompt. At {@code /me}
 * the user goes to the provider first.
 */
@Singleton
final class IdentityLinking implements StepHandler {
    private final Identities identities;
    private final ProviderVisits visits;
    private final NewIdentities newIdentities;

    IdentityLinking(Identities identities, ProviderVisits visits, NewIdentities newIdentities) {
        this.identities = identities;
        this.visits = visits;
        this.newIdentities = newIdentities;
    }

    @Override
    public boolean handles(Option option) {
        return option.enrols() && option.method().kind() == LoginMethod.Kind.CONNECTION;
    }

    @Override
    public Uni<StepResult> begin(StepContext context) {
        PendingLink waiting = context.flow().progress().link();
        return waiting == null ? visits.begin(context) : link(context, waiting);
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return context.flow().progress().link() == null ? visits.prompt(context) : context.choice();
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        return context.flow().progress().link() != null
                ? begin(context)
                : visits.answer(
                        context,
                        input,
                        login -> newIdentities
                                .read(context, login)
                                .chain(link -> link(context, link.withoutUnprovedEmail())));
    }

    /** A link at the connection of the user's SSO domain passes SSO, so the organization's directory must name this user. */
    private Uni<StepResult> link(StepContext context, PendingLink link) {
        if ((context.ssoEmail().isPresent() || link.passesSso()) && !link.passesSsoFor(context.ssoEmail())) {
            return Unis.just(new StepResult.Ended(MessageId.OTHER_USER.message()));
        }
        return identities
                .link(context, link)
                .map(linked -> linked ? context.enrolled() : new StepResult.Ended(MessageId.IDENTITY_TAKEN.message()));
    }
}
