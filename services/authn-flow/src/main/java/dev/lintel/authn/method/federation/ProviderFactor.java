package dev.lintel.authn.method.federation;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Signs in at an identity provider. */
@Singleton
final class ProviderFactor implements StepHandler {
    private final ProviderVisits visits;
    private final Identities identities;
    private final FirstLogins firstLogins;
    private final LaterLogins laterLogins;

    ProviderFactor(ProviderVisits visits, Identities identities, FirstLogins firstLogins, LaterLogins laterLogins) {
        this.visits = visits;
        this.identities = identities;
        this.firstLogins = firstLogins;
        this.laterLogins = laterLogins;
    }

    @Override
    public boolean handles(Option option) {
        return option.purpose() == Option.Purpose.PROVE && option.method().kind() == LoginMethod.Kind.CONNECTION;
    }

    @Override
    public Uni<StepResult> begin(StepContext context) {
        return visits.begin(context);
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return visits.prompt(context);
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        return visits.answer(
                context,
                input,
                login -> identities
                        .owner(context.tenantId(), login.identity())
                        .chain(owner -> owner.isPresent()
                                ? laterLogins.signIn(context, login, owner.get())
                                : firstLogins.linkOrCreate(context, login)));
    }
}
