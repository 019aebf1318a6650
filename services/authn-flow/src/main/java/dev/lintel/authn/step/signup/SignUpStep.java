package dev.lintel.authn.step.signup;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.hook.SignUpHookRunner;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepHandler;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.StepState;
import dev.lintel.authn.engine.throttle.IpRateLimiter;
import dev.lintel.authn.method.otp.OneTimeCodes;
import dev.lintel.authn.method.password.PasswordPolicy;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Creates an account. Until the email address or phone number is verified, nothing is stored and nothing is revealed
 * about it.
 */
@Singleton
final class SignUpStep implements StepHandler {
    private static final int MAX_NAME = 200;

    private final OneTimeCodes codes;
    private final PasswordPolicy policy;
    private final IpRateLimiter ipRateLimiter;
    private final SignUpHookRunner signUpHooks;
    private final NewAccounts accounts;

    SignUpStep(
            OneTimeCodes codes,
            PasswordPolicy policy,
            IpRateLimiter ipRateLimiter,
            SignUpHookRunner signUpHooks,
            NewAccounts accounts) {
        this.codes = codes;
        this.policy = policy;
        this.ipRateLimiter = ipRateLimiter;
        this.signUpHooks = signUpHooks;
        this.accounts = accounts;
    }

    @Override
    public boolean handles(Option option) {
        return option.purpose() == Option.Purpose.SIGN_UP && option.method().sends();
    }

    @Override
    public Uni<Prompt> prompt(StepContext context) {
        return Unis.just(context.state(StepState.Codes.class)
                .map(pending -> OneTimeCodes.prompt(context, pending))
                .orElseGet(() -> new Prompt.SignUp(context.method(), asksForPassword(context), policy.minLength())));
    }

    @Override
    public Uni<StepResult> answer(StepContext context, Input input) {
        return input instanceof Input.SignUp form
                ? ipRateLimiter.limitSignUps(context, () -> register(context, form))
                : codes.answer(
                        context,
                        input,
                        (proved, identifier) ->
                                accounts.create(context, identifier, requireNonNull(proved.registration())));
    }

    private Uni<StepResult> register(StepContext context, Input.SignUp form) {
        Optional<Message> problem = problem(context, form);
        if (problem.isPresent()) {
            return Unis.just(context.refused(problem.get()));
        }
        return form.password() == null || !takesPassword(context)
                ? runHooksAndContinue(context, form, null)
                : policy.accept(
                        context,
                        form.password(),
                        List.of(form.identifier()),
                        hash -> runHooksAndContinue(context, form, hash));
    }

    private static Optional<Message> problem(StepContext context, Input.SignUp form) {
        if (required(context)
                .filter(identifier -> !identifier.equals(form.identifier()))
                .isPresent()) {
            return Optional.of(
                    (context.flow().request().invitation() == null ? MessageId.OTHER_USER : MessageId.NOT_INVITED)
                            .message());
        }
        if (Stream.of(form.details().name(), form.details().organizationName())
                .anyMatch(name -> name != null && name.length() > MAX_NAME)) {
            return Optional.of(MessageId.INVALID_NAME.message().with("maxLength", MAX_NAME));
        }
        // A user with no password needs a client whose first step accepts a code.
        boolean codeSignsIn = context.client().loginSteps().next(List.of()).stream()
                .anyMatch(method -> method.factor().equals(context.method().factor()));
        if (form.password() == null
                && takesPassword(context)
                && !codeSignsIn
                && required(context).isEmpty()) {
            return Optional.of(MessageId.INCOMPLETE.message());
        }
        return Optional.empty();
    }

    private Uni<StepResult> runHooksAndContinue(StepContext context, Input.SignUp form, @Nullable String passwordHash) {
        Identifier identifier = form.identifier();
        boolean verified = isVerified(context);
        String organizationName =
                context.flow().request().invitation() == null ? form.details().organizationName() : null;
        // A form that is sent again keeps its id, so that the code of the first one still works.
        String userId = context.state(StepState.Codes.class)
                .filter(pending -> identifier.equals(pending.destination()))
                .map(StepState.Codes::registration)
                .map(StepState.Registration::userId)
                .orElseGet(() -> UUID.randomUUID().toString());
        SignUpHookRunner.Applicant applicant = new SignUpHookRunner.Applicant(
                userId,
                passwordHash == null ? context.method() : LoginMethod.PASSWORD,
                identifier,
                verified,
                form.details());
        return signUpHooks.run(context, applicant, metadata -> {
            StepState.Registration registration = new StepState.Registration(
                    form.details().name(),
                    passwordHash,
                    organizationName,
                    metadata,
                    userId,
                    form.details().customFields());
            return verified
                    ? accounts.create(context, identifier, registration)
                    : codes.start(context, StepState.Codes.to(identifier, null, identifier, registration));
        });
    }

    /** Of an invitation's tokens, only the one that went to the mailbox verifies the email address. */
    private static boolean isVerified(StepContext context) {
        Invitation invitation = context.flow().request().invitation();
        return (invitation != null && invitation.mailed())
                || required(context)
                        .filter(email -> email.equals(context.flow().progress().verified()))
                        .isPresent();
    }

    /** The email address that the new account must have, because it is invited or has been verified. */
    private static Optional<Identifier> required(StepContext context) {
        return context.flow()
                .invited()
                .or(() -> Optional.ofNullable(context.flow().progress().verified()));
    }

    /** A password is reset by mail, so a phone's form asks for one only if its code is not enough to sign in. */
    private static boolean asksForPassword(StepContext context) {
        return takesPassword(context)
                && !(context.method().sendsToPhone()
                        && context.client().loginSteps().metBy(List.of(context.method())));
    }

    private static boolean takesPassword(StepContext context) {
        return context.client().loginSteps().methods().contains(LoginMethod.PASSWORD);
    }
}
