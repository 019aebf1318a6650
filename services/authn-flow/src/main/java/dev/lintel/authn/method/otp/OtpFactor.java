package dev.lintel.authn.method.otp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.delivery.Channel;
import dev.lintel.authn.directory.user.Users;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.EmailVerifier;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.PendingLink;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.ProofRules;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState.Codes;
import dev.lintel.authn.engine.Subject;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Proves a mailbox or a phone by a code or link. For an account, that goes only to the stored destination, never to a
 * typed one.
 */
@Singleton
final class OtpFactor implements StepHandler {
    private final OneTimeCodes codes;
    private final Users accounts;
    private final EmailVerifier emails;

    OtpFactor(OneTimeCodes codes, Users accounts, EmailVerifier emails) {
        this.codes = codes;
        this.accounts = accounts;
        this.emails = emails;
    }

    @Override
    public boolean handles(Option option) {
        return option.purpose() == Option.Purpose.PROVE
                && Channel.of(option.method()).isPresent();
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return context.state(Codes.class)
                .map(pending -> Unis.just(OneTimeCodes.prompt(context, pending)))
                .orElseGet(() -> context.isSelected() && context.knownAs().isEmpty()
                        ? Unis.just(new Prompt.Identify(context.method()))
                        : context.choice());
    }

    @Override
    public Uni<StepResult> begin(StepContext context) {
        boolean waits =
                context.state(Codes.class).isPresent() || context.knownAs().isEmpty();
        return waits
                ? Unis.just(context.waiting())
                : sendTo(context, context.knownAs().orElseThrow());
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        return switch (input) {
            case Input.Identify(Identifier typed) ->
                context.namesAnotherUser(typed)
                        ? Unis.just(context.refused(MessageId.OTHER_USER))
                        : sendTo(context, typed);
            case Input.SendTo(Identifier expected) ->
                context.knownAs()
                        .map(name -> sendIfExpected(context, name, expected))
                        .orElseGet(context::incomplete);
            case Input.Confirm(String token) ->
                codes.answer(
                        context,
                        new Input.Code(token),
                        (sent, destination) ->
                                ifStillOwn(context, sent, destination, account -> confirm(context, sent, account)));
            case Input.Resend()
            when context.state(Codes.class).isPresent() ->
                resend(context, context.state(Codes.class).orElseThrow());
            default ->
                codes.answer(
                        context,
                        input,
                        (sent, destination) -> sent.subject() == null
                                ? Unis.just(new StepResult.Advanced(
                                        mayCreateForLink(context)
                                                ? context.flow().progress().verifying(destination)
                                                : Progress.signingUp(destination),
                                        List.of()))
                                : ifStillOwn(
                                        context,
                                        sent,
                                        destination,
                                        account ->
                                                prove(context, requireNonNull(sent.subject()), account, destination)));
        };
    }

    /** Nothing more is sent to a destination that the account has given up, and the reply does not reveal that. */
    private Uni<StepResult> resend(StepContext context, Codes sent) {
        Identifier destination = sent.destination();
        if (sent.subject() == null || destination == null) {
            return codes.answer(context, new Input.Resend(), (_, _) -> context.incomplete());
        }
        return owner(context, sent.subject(), destination)
                .chain(owner -> owner.isPresent() ? codes.start(context, sent) : sendTo(context, sent.named()));
    }

    /** A code proves nothing once the account has given up the destination that it went to. */
    private Uni<StepResult> ifStillOwn(
            StepContext context, Codes sent, Identifier destination, Function<Account, Uni<StepResult>> then) {
        return sent.subject() == null
                ? Unis.just(context.waiting())
                : owner(context, sent.subject(), destination)
                        .chain(owner ->
                                owner.map(then).orElseGet(() -> Unis.just(context.refused(MessageId.EXPIRED_CODE))));
    }

    private Uni<Optional<Account>> owner(StepContext context, Subject subject, Identifier destination) {
        Uni<Optional<Account>> current = context.account().isPresent()
                ? Unis.just(context.account())
                : accounts.byId(context.tenantId(), subject.userId());
        return current.map(found -> found.filter(
                account -> destinationFor(context, destination, account).equals(Optional.of(destination))));
    }

    /** If the mailbox is the login's first proof, the engine verifies the address once it knows what else is proved. */
    private Uni<StepResult> prove(StepContext context, Subject subject, Account account, Identifier destination) {
        boolean previous = !account.identifiers().contains(destination);
        boolean unverified = !previous
                && destination.kind() == Identifier.Kind.EMAIL
                && !account.status().profile().emailVerified();
        boolean first = context.account().isEmpty();
        String source = previous ? ProofRules.PREVIOUS : unverified && first ? ProofRules.UNVERIFIED : null;
        Uni<?> verified =
                unverified && !first ? emails.verify(context.loginContext(), context.flow(), account) : Unis.done();
        return verified.replaceWith(new StepResult.Proved(
                subject, List.of(context.method()), source, account.status().versionOf(context.method())));
    }

    /**
     * A link in another browser does not show that one person holds both the mailbox and the flow's other proofs. So it
     * verifies the address only where the link alone would have signed the user in.
     */
    private Uni<StepResult> confirm(StepContext context, Codes sent, Account account) {
        boolean signsInAlone = context.account().isEmpty()
                && context.client().loginSteps().metBy(List.of(context.method()))
                && account.secondFactors().stream().allMatch(method -> method.is(LoginMethod.Trait.MULTI_FACTOR));
        if (!signsInAlone
                || account.status().profile().emailVerified()
                || !account.subject().equals(sent.subject())) {
            return Unis.just(context.waiting());
        }
        return emails.claim(context.loginContext(), context.flow(), account)
                .map(subject -> context.withState(sent.of(subject)).waiting());
    }

    /** A page knows only the account's own destination, and expects it also while a hold sends codes to the previous one. */
    private static boolean isHeldFor(StepContext context, Identifier expected, Codes stored) {
        return context.account().isPresent()
                && stored.destination() != null
                && expected.kind() == stored.destination().kind()
                && context.user().identifiers().contains(expected);
    }

    private Uni<StepResult> sendIfExpected(StepContext context, Identifier name, Identifier expected) {
        return codesFor(context, name)
                .chain(stored -> codes.start(
                        context,
                        expected.equals(stored.destination()) || isHeldFor(context, expected, stored)
                                ? stored
                                : Codes.to(requireNonNullElse(stored.typed(), name), stored.subject(), null, null)));
    }

    private Uni<StepResult> sendTo(StepContext context, Identifier typed) {
        return codesFor(context, typed).chain(codesFor -> codes.start(context, codesFor));
    }

    private Uni<Codes> codesFor(StepContext context, Identifier typed) {
        return context.account().isPresent()
                ? Unis.just(codesFor(context, null, null, context.account()))
                : accounts.meantBy(context, typed)
                        .chain(meant -> accounts.byIdentifier(context.tenantId(), meant, context.acceptsPrevious(meant))
                                .map(found -> found.isEmpty() && leadsToSignUp(context, typed)
                                        ? Codes.to(typed, null, typed, null)
                                        : codesFor(context, typed, meant, found)));
    }

    private static boolean mayCreateForLink(StepContext context) {
        PendingLink link = context.flow().progress().link();
        return link != null && link.mayCreate();
    }

    private static boolean leadsToSignUp(StepContext context, Identifier typed) {
        return (context.client().signupByCode() || mayCreateForLink(context))
                && context.flow().progress().journey() == Journey.SIGN_IN
                && context.method().equals(LoginMethod.EMAIL_OTP)
                && typed.kind() == Identifier.Kind.EMAIL;
    }

    private static Codes codesFor(
            StepContext context, @Nullable Identifier typed, @Nullable Identifier meant, Optional<Account> account) {
        Optional<Identifier> destination = account.flatMap(user -> destinationFor(context, meant, user));
        return Codes.to(typed, account.map(Account::subject).orElse(null), destination.orElse(null), null);
    }

    /**
     * Where this step's code goes. The destination that a hold keeps stands in for one that would add nothing to the
     * proofs so far. It passes a first step only if the user names it, and must then prove another factor.
     */
    private static Optional<Identifier> destinationFor(
            StepContext context, @Nullable Identifier named, Account account) {
        LoginMethod method = context.method();
        Optional<Identifier> previous = context.account().isPresent()
                ? new ProofRules(account)
                        .previousDestination(method, context.flow().progress().proofs())
                : account.previous(method)
                        .filter(held -> held.equals(named)
                                && context.acceptsPrevious(held)
                                && context.client().loginSteps().next(List.of(method)).stream()
                                        .anyMatch(account::has));
        if (previous.isPresent()) {
            return previous;
        }
        boolean known = context.account().isPresent()
                || named == null
                || account.identifiers().contains(named);
        return known && account.has(method)
                ? account.identifier(Channel.of(method).orElseThrow().destination())
                : Optional.empty();
    }
}
