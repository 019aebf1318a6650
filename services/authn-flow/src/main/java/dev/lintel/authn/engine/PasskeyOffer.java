package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The offer to add a passkey, which follows a password login once nothing else is due. The user may skip it. */
record PasskeyOffer(
        LoginContext loginContext, DismissedOffers dismissals, StepBuilder stepBuilder, LoginCompletion completion) {
    private static final Duration PAUSE_AFTER_DISMISSAL = Duration.ofDays(30);

    /** The step of a flow that is making the offer. The account is read for each answer, so the rules are too. */
    static Optional<List<Option>> step(LoginContext loginContext, Flow flow, Account account) {
        return flow.offersPasskey() && applies(loginContext, flow, account)
                ? Optional.of(List.of(Option.enrol(LoginMethod.PASSKEY)))
                : Optional.empty();
    }

    Uni<Boolean> isDue(Flow flow, Account account) {
        if (!applies(loginContext, flow, account)) {
            return Unis.just(false);
        }
        Instant pauseBegan = loginContext.now().minus(PAUSE_AFTER_DISMISSAL);
        return dismissals
                .lastDismissal(loginContext.tenant().id(), account.id())
                .map(last -> last.filter(pauseBegan::isBefore).isEmpty());
    }

    /** Only the offer can be skipped, and not a step that the policy has come to demand since. */
    Uni<Outcome> skip(Flow flow, Optional<Account> account, boolean dismissed) {
        Flow skipped = flow.advanced(flow.progress());
        if (!flow.offersPasskey() || stepBuilder.next(skipped, account).isPresent()) {
            return stepBuilder.retry(flow, account, MessageId.NOT_OFFERED);
        }
        Account user = account.orElseThrow();
        Uni<Void> noted =
                dismissed ? dismissals.dismiss(loginContext.tenant().id(), user.id(), loginContext.now()) : Unis.done();
        return noted.chain(() -> completion.finish(skipped, user));
    }

    private static boolean applies(LoginContext loginContext, Flow flow, Account account) {
        return Boolean.TRUE.equals(loginContext.client().offerPasskey())
                && loginContext.steps().methods().contains(LoginMethod.PASSKEY)
                && flow.dialect().showsOffers()
                && flow.progress().journey() == Journey.SIGN_IN
                && !account.has(LoginMethod.PASSKEY)
                && mayAddCredential(requireNonNull(flow.progress().login()), account);
    }

    /**
     * The password was given in this flow, with every factor that the account has. A user in an SSO domain could not
     * sign in with a passkey.
     */
    private static boolean mayAddCredential(Authentication login, Account account) {
        return login.buildsOn() == null
                && login.proofs().contains(LoginMethod.PASSWORD)
                && account.isMfaSatisfiedBy(login.proofs())
                && account.status().realm() == null;
    }
}
