package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.Journey;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.crypto.Secrets;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a flow from one answer to the next thing that needs the user. */
record Transition(
        LoginContext loginContext,
        StepBuilder stepBuilder,
        Accounts accounts,
        SsoDomains ssoDomains,
        LoginCompletion completion,
        AttemptListener attempts,
        EmailVerifier emails,
        PasskeyOffer passkeyOffer) {
    Uni<Outcome> start(Flow flow) {
        Invitation invitation = flow.request().invitation();
        return invitation == null || flow.progress().login() != null
                ? withProvedAccount(flow, (current, account) -> enterStep(current, account, List.of()))
                : invite(flow, invitation);
    }

    Uni<Outcome> answer(Flow stored, Answer answer) {
        return withProvedAccount(stored, (flow, account) -> {
            if (account.isPresent() && isVerificationDue(flow, account.get())) {
                return verifyEmail(flow, account.get());
            }
            Optional<Identifier> name = HomeRealmDiscovery.named(flow, answer);
            if (account.isPresent() || name.isEmpty()) {
                return route(flow, account, answer);
            }
            return discover(flow, name.get(), () -> route(HomeRealmDiscovery.awayFromProvider(flow), account, answer));
        });
    }

    private Uni<Outcome> discover(Flow flow, Identifier name, Supplier<Uni<Outcome>> otherwise) {
        return ssoDomains
                .connectionFor(loginContext.tenant().id(), name)
                .chain(ssoConnection -> ssoConnection
                        .filter(loginContext.steps()::startsWithSso)
                        .map(connection -> enterStep(
                                HomeRealmDiscovery.toProvider(flow, name, connection), Optional.empty(), List.of()))
                        .orElseGet(otherwise));
    }

    private Uni<Outcome> invite(Flow flow, Invitation invitation) {
        Flow invited = flow.invitedBy(invitation);
        return discover(
                invited, invited.invited().orElseThrow(), () -> enterStep(invited, Optional.empty(), List.of()));
    }

    /** Shows the flow's current step, and begins its option if it has only one. */
    private Uni<Outcome> enterStep(Flow flow, Optional<Account> account, List<Message> messages) {
        if (account.isPresent() && isVerificationDue(flow, account.get())) {
            return verifyEmail(flow, account.get());
        }
        Optional<List<Option>> step = stepBuilder.next(flow, account);
        if (step.isEmpty()) {
            return offerOrFinish(flow, account.orElseThrow(), messages);
        }
        if (stepBuilder.needsFreshLogin(flow, step.get())) {
            return start(flow.advanced(Progress.of(Journey.SIGN_IN)));
        }
        if (step.get().isEmpty()) {
            return failed(flow, MessageId.NO_USABLE_FACTOR);
        }
        Option first = step.get().getFirst();
        return step.get().size() == 1
                        && (flow.dialect().sendsUnasked() || !first.method().sends())
                ? runOption(new StepContext(loginContext, flow, first, account), new Input.Select(), messages)
                : stepBuilder.ask(flow, account, messages);
    }

    private Uni<Outcome> offerOrFinish(Flow flow, Account account, List<Message> messages) {
        return passkeyOffer
                .isDue(flow, account)
                .chain(due -> due
                        ? enterStep(flow.offeringPasskey(), Optional.of(account), messages)
                        : completion.finish(flow, account));
    }

    private Uni<Outcome> route(Flow flow, Optional<Account> account, Answer answer) {
        Optional<List<Option>> step = stepBuilder.next(flow, account);
        if (step.isEmpty()) {
            return completion.answer(flow, account.orElseThrow(), answer);
        }
        if (step.get().isEmpty()) {
            return failed(flow, MessageId.NO_USABLE_FACTOR);
        }
        return switch (answer) {
            case Answer.ShowStep(Journey journey) ->
                stepBuilder.ask(
                        journey != null && maySwitchTo(journey, flow, account) ? flow.previewing(journey) : flow,
                        account,
                        List.of());
            case Answer.SwitchJourney(Journey journey, Answer.Reply then) ->
                maySwitchTo(journey, flow, account)
                        ? proceed(flow.switchingTo(journey, HomeRealmDiscovery.nameIn(then)), account, then)
                        : stepBuilder.retry(flow, account, MessageId.NOT_OFFERED);
            case Answer.SetIdentifier claim -> claim(flow, account, claim);
            case Answer.ProviderCallback(String state, Input input) ->
                step.get().stream()
                        .filter(option -> flow.stateOf(option).orElse(null) instanceof StepState.ProviderVisit begun
                                && Secrets.same(begun.state(), state))
                        .findFirst()
                        .map(option ->
                                runOption(new StepContext(loginContext, flow, option, account), input, List.of()))
                        .orElseGet(() -> stepBuilder.retry(flow, account, MessageId.PROVIDER_REFUSED));
            case Answer.Invite(Invitation invitation) ->
                account.isEmpty() ? invite(flow, invitation) : stepBuilder.retry(flow, account, MessageId.NOT_OFFERED);
            case Answer.SkipOffer(boolean dismissed) -> passkeyOffer.skip(flow, account, dismissed);
            case Answer.Consent _ -> stepBuilder.retry(flow, account, MessageId.NOT_OFFERED);
            case Answer.Reply reply
            when replacesSignUpByPhone(flow, account, reply) ->
                route(flow.switchingTo(Journey.SIGN_UP, Optional.empty()), account, reply);
            case Answer.Reply reply
            when changesIdentifier(flow, account, reply) ->
                route(flow.advanced(Progress.of(Journey.SIGN_IN)), account, reply);
            case Answer.Reply reply ->
                step.get().stream()
                        .filter(option -> option.method().equals(reply.method()))
                        .findFirst()
                        .map(option -> runOption(
                                new StepContext(loginContext, flow, option, account), reply.input(), List.of()))
                        .orElseGet(() -> stepBuilder.retry(flow, account, MessageId.NOT_OFFERED));
        };
    }
    /** An invitation allows sign-up even at a client that does not offer it. */
    private boolean maySwitchTo(Journey journey, Flow flow, Optional<Account> account) {
        return account.isEmpty()
                && (journey.isOfferedBy(loginContext.client())
                        || (journey == Journey.SIGN_UP && flow.invited().isPresent()));
    }

    private static boolean replacesSignUpByPhone(Flow flow, Optional<Account> account, Answer.Reply reply) {
        Identifier claimed = flow.progress().claimed();
        return account.isEmpty()
                && flow.progress().journey() == Journey.SIGN_UP
                && claimed != null
                && claimed.kind() == Identifier.Kind.PHONE
                && reply.input() instanceof Input.SignUp form
                && !form.identifier().equals(claimed);
    }

    private boolean changesIdentifier(Flow flow, Optional<Account> account, Answer.Reply reply) {
        return reply.method().equals(LoginMethod.IDENTIFIER)
                && loginContext.steps().identifierFirst()
                && account.isEmpty()
                && flow.progress().claimed() != null;
    }

    private Uni<Outcome> claim(Flow flow, Optional<Account> account, Answer.SetIdentifier claim) {
        Optional<Identifier> name = Optional.ofNullable(claim.identifier()).map(loginContext.typedIdentifiers()::read);
        Optional<MessageId> typo = name.flatMap(TypedIdentifiers::typoIn);
        if (typo.isPresent()) {
            boolean turnsToSignIn = account.isEmpty() && flow.progress().journey() != Journey.SIGN_IN;
            return stepBuilder.retry(turnsToSignIn ? flow.claiming(null) : flow, account, typo.get());
        }
        if (account.isEmpty()) {
            boolean toSsoProvider = claim.then() != null
                    && claim.then().method().connection().equals(flow.progress().realm());
            return proceed(toSsoProvider ? flow : flow.claiming(name.orElse(null)), account, claim.then());
        }
        return name.isEmpty() || loginContext.mayMean(name.get(), account.get())
                ? proceed(flow, account, claim.then())
                : stepBuilder.retry(flow, account, MessageId.OTHER_USER);
    }

    private Uni<Outcome> proceed(Flow flow, Optional<Account> account, Answer.@Nullable Reply reply) {
        return reply == null ? enterStep(flow, account, List.of()) : route(flow, account, reply);
    }

    private Uni<Outcome> runOption(StepContext context, Input typed, List<Message> earlier) {
        Input input = loginContext.typedIdentifiers().read(context.option(), typed);
        Optional<MessageId> typo = TypedIdentifiers.typoIn(context.option(), input);
        if (typo.isPresent()) {
            // The option is selected, so that the prompt which comes back has the field.
            boolean asksAgain =
                    staysSelected(context.flow(), context) || context.method().sends();
            return stepBuilder.retry(
                    context.flow().selecting(asksAgain ? context.option() : null), context.account(), typo.get());
        }
        return handle(context, input)
                .invoke(given -> attempts.count(context.method(), given))
                .chain(given -> switch (given) {
                    case StepResult.Waiting(Flow flow, List<Message> messages) ->
                        stepBuilder.askOrRedirect(
                                flow.selecting(context.option()),
                                context.account(),
                                Stream.concat(earlier.stream(), messages.stream())
                                        .toList());
                    case StepResult.Refused(Flow flow, List<Message> messages) ->
                        stepBuilder.retry(
                                flow.selecting(staysSelected(flow, context) ? context.option() : null),
                                context.account(),
                                messages);
                    case StepResult.Advanced(Progress progress, List<Message> messages) ->
                        enterStep(context.flow().advanced(progress), context.account(), messages);
                    case StepResult.Proved proved -> accept(context, proved);
                    case StepResult.ProvedAfter(Progress progress, StepResult.Proved proved) ->
                        accept(
                                new StepContext(
                                        loginContext,
                                        context.flow().advanced(progress),
                                        context.option(),
                                        context.account()),
                                proved);
                    case StepResult.Enrolled enrolled -> accept(context, enrolled);
                    case StepResult.Ended(Message reason) ->
                        Unis.<Outcome>just(new Outcome.Failed(context.flow(), reason));
                });
    }

    private Uni<StepResult> handle(StepContext context, Input input) {
        StepHandler handler = stepBuilder.handlerFor(context.option());
        return switch (input) {
            case Input.Select() -> handler.begin(context);
            case Input.Send() ->
                handler.prompt(context)
                        .chain(prompt -> prompt instanceof Prompt.Choice
                                ? handler.begin(context)
                                : handler.answer(context, new Input.Resend()));
            default -> handler.answer(context, input);
        };
    }

    /** A refused option stays selected only if it has state, is a sign-up form, or is the step's only one. */
    private boolean staysSelected(Flow flow, StepContext context) {
        return flow.stateOf(context.option()).isPresent()
                || context.option().purpose() == Option.Purpose.SIGN_UP
                || stepBuilder.options(flow, context.account()).size() == 1;
    }

    /** All steps must prove the same user, and the one who was claimed or invited. */
    private Uni<Outcome> accept(StepContext context, StepResult.Proved proved) {
        Flow flow = context.flow();
        Progress progress = flow.progress();
        if (progress.subject() != null && !proved.subject().equals(progress.subject())) {
            return stepBuilder.retry(flow, context.account(), MessageId.OTHER_USER);
        }
        return withAccount(flow, proved.subject(), account -> {
            if (progress.claimed() != null && !isClaimed(progress, account)) {
                return stepBuilder.retry(flow, context.account(), MessageId.OTHER_USER);
            }
            return account.hasIdentifier(flow.invited())
                    ? advance(flow, progress.proving(account, asChecked(context, proved), loginContext.now()), account)
                    : stepBuilder.retry(flow, context.account(), MessageId.NOT_INVITED);
        });
    }

    /** An identity that waits to be linked names its email address exactly. */
    private boolean isClaimed(Progress progress, Account account) {
        Identifier claimed = requireNonNull(progress.claimed());
        boolean exact = progress.link() != null && claimed.kind() == Identifier.Kind.EMAIL;
        return exact ? account.isKnownAs(claimed) : loginContext.mayMean(claimed, account);
    }

    /** A credential that was replaced while the handler checked it must not pass for its replacement. */
    private static StepResult.Proved asChecked(StepContext context, StepResult.Proved proved) {
        return proved.version() != null || context.account().isEmpty()
                ? proved
                : new StepResult.Proved(
                        proved.subject(),
                        proved.proofs(),
                        proved.source(),
                        context.user().status().versionOf(context.method()));
    }

    private Uni<Outcome> accept(StepContext context, StepResult.Enrolled enrolled) {
        Flow flow = context.flow();
        PendingLink link = flow.progress().link();
        String source = link != null && context.method().is(LoginMethod.Trait.PER_CONNECTION)
                ? ProofRules.sourceOf(link.identity(), link.email() == null)
                : null;
        StepResult.Proved proved = new StepResult.Proved(enrolled.subject(), enrolled.proofs(), source, null);
        return withAccount(
                flow,
                enrolled.subject(),
                account -> advance(
                        flow,
                        flow.progress()
                                .proving(account, proved, loginContext.now())
                                .enrolling(context.method(), account),
                        account));
    }

    private Uni<Outcome> advance(Flow flow, Progress progress, Account account) {
        Authentication login = requireNonNull(progress.login());
        if (account.status().hasRevoked(login)) {
            return failed(flow, MessageId.ACCOUNT_CHANGED);
        }
        Flow next = counted(flow.advanced(progress), account);
        // Beginning the same option again could send a browser to the provider and back without end.
        boolean asksAgain = new ProofRules(account).heldIdentityIn(login).isPresent()
                && stepBuilder.options(next, Optional.of(account)).stream()
                        .anyMatch(option -> !option.enrols() && login.proofs().contains(option.method()));
        return asksAgain
                ? stepBuilder.retry(next, Optional.of(account), MessageId.NO_USABLE_FACTOR)
                : enterStep(next, Optional.of(account), List.of());
    }

    /**
     * A code that came back from an unverified email address is acted on once it is known whether the same person
     * holds the account's other credentials: when one is proved, or when the login asks for no more.
     */
    private boolean isVerificationDue(Flow flow, Account account) {
        Authentication login = requireNonNull(flow.progress().login());
        if (login.buildsOn() != null
                || flow.progress().journey() == Journey.CHANGE_ACCOUNT
                || !ProofRules.UNVERIFIED.equals(login.sourceOf(LoginMethod.EMAIL_OTP))) {
            return false;
        }
        return provesMoreThanMailbox(login)
                || stepBuilder
                        .next(flow, Optional.of(account))
                        .map(step -> step.stream().anyMatch(Option::enrols))
                        .orElse(true);
    }

    private Uni<Outcome> verifyEmail(Flow flow, Account account) {
        Authentication login = requireNonNull(flow.progress().login());
        List<LoginMethod> mailbox =
                login.without(proof -> !proof.is(LoginMethod.Trait.SENDS_EMAIL)).proofs();
        Uni<Subject> verified = provesMoreThanMailbox(login)
                ? emails.verify(loginContext, flow, account)
                : emails.claim(loginContext, flow, account);
        return verified.chain(subject -> withAccount(
                flow,
                subject,
                current -> advance(
                        flow,
                        flow.progress().proving(current, new StepResult.Proved(subject, mailbox), loginContext.now()),
                        current)));
    }

    private static boolean provesMoreThanMailbox(Authentication login) {
        return ProofRules.evidence(login).stream().anyMatch(proof -> !proof.is(LoginMethod.Trait.SENDS_EMAIL));
    }

    private Flow counted(Flow flow, Account account) {
        return flow.with(
                new ProofRules(account).counted(requireNonNull(flow.progress().login()), loginContext.steps()));
    }

    /**
     * The account and the session are read again for every answer, so a block, a reset, a logout or the removal of a
     * credential that was proved stops a login in progress.
     */
    private Uni<Outcome> withProvedAccount(Flow flow, BiFunction<Flow, Optional<Account>, Uni<Outcome>> next) {
        Subject subject = flow.progress().subject();
        return subject == null
                ? next.apply(flow, Optional.empty())
                : completion
                        .isSessionActive(flow)
                        .chain(active -> active
                                ? withAccount(
                                        flow,
                                        subject,
                                        account -> next.apply(counted(flow, account), Optional.of(account)))
                                : failed(flow, MessageId.SESSION_ENDED));
    }

    private Uni<Outcome> withAccount(Flow flow, Subject subject, Function<Account, Uni<Outcome>> next) {
        Authentication login = flow.progress().login();
        return accounts.byId(loginContext.tenant().id(), subject.userId()).chain(found -> {
            if (found.isEmpty()
                    || !found.get().subject().equals(subject)
                    || (login != null && found.get().status().hasRevoked(login))) {
                return failed(flow, MessageId.ACCOUNT_CHANGED);
            }
            return found.get().status().blocked() ? failed(flow, MessageId.BLOCKED) : next.apply(found.get());
        });
    }

    private static Uni<Outcome> failed(Flow flow, MessageId reason) {
        return Unis.just(new Outcome.Failed(flow, reason.message()));
    }
}
