package dev.lintel.authn.dialect.challenge;

import dev.lintel.api.login.Journey;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Option;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a request's fields into an answer. Without {@code method}, the fields themselves say which prompt they answer. */
record AnswerReader(Parameters sent, FlowResult current, Step step) {
    Optional<Answer> answer() {
        Optional<Identifier> name = sent.optional("username")
                .or(() -> sent.optional("auth_session").isEmpty() && !signsUp()
                        ? sent.optional("login_hint").filter(this::isUsableHint)
                        : Optional.empty())
                .map(Identifier::of);
        Optional<Journey> journey = sent.optional("journey")
                .map(value -> Map.of("signup", Journey.SIGN_UP, "reset_password", Journey.RESET_PASSWORD)
                        .getOrDefault(value, Journey.SIGN_IN));
        Optional<Answer.Reply> reply = input().or(() -> sent.optional("method").map(_ -> new Input.Select()))
                .map(input -> new Answer.Reply(method(input), input));
        if (journey.isPresent()) {
            return Optional.of(new Answer.SwitchJourney(
                    journey.get(),
                    reply.or(() -> journey.get().resets() ? name.map(AnswerReader::codeFor) : Optional.empty())
                            .orElse(null)));
        }
        if (name.isPresent()
                && step.all(Prompt.Identify.class)
                        .anyMatch(asked -> asked.method().sends())) {
            return Optional.of(new Answer.Reply(method(new Input.Select()), new Input.Identify(name.get())));
        }
        boolean claims = name.isPresent()
                && reply.map(given -> given.input() instanceof Input.Select || given.input() instanceof Input.Password)
                        .orElse(step.selected() == null
                                || step.all(Prompt.Code.class).findAny().isEmpty());
        return claims
                ? Optional.of(new Answer.SetIdentifier(name.get(), reply.orElse(null)))
                : reply.map(Answer.class::cast);
    }

    private Optional<Input> input() {
        return Stream.<Supplier<Optional<Input>>>of(
                        () -> sent.optional("email")
                                .or(() -> signsUp() ? sent.optional("phone_number") : Optional.empty())
                                .map(typed -> new Input.SignUp(
                                        Identifier.of(typed),
                                        sent.optional("password").orElse(null),
                                        details())),
                        () -> sent.optional("password").map(password -> new Input.Password(null, password)),
                        () -> sent.optional("new_password").map(Input.NewPassword::new),
                        () -> sent.optional("otp").map(Input.Code::new),
                        () -> sent.optional("resend").map(_ -> new Input.Resend()),
                        () -> sent.optional("phone_number").map(number -> new Input.Identify(Identifier.of(number))),
                        () -> sent.optional("credential")
                                .map(json -> WebAuthnJson.credential(json).orElseGet(Input.Incomplete::new)),
                        () -> sent.optional("id_token")
                                .map(token -> new Input.ProviderTokens(
                                        token,
                                        sent.optional("access_token").orElse(null),
                                        sent.optional("user").orElse(null))),
                        () -> sent.optional("chosen_organization").map(Input.Choose::new),
                        () -> sent.optional("saved").map(_ -> new Input.Acknowledge()))
                .flatMap(reader -> reader.get().stream())
                .findFirst();
    }

    /** Whether a phone number is for a new account, and not one to enrol. */
    private boolean signsUp() {
        return sent.optional("journey")
                .map("signup"::equals)
                .orElseGet(() -> step.offers().getFirst().option().purpose() == Option.Purpose.SIGN_UP);
    }

    String identifierField() {
        List<String> fields =
                signsUp() ? List.of("email", "phone_number", "username") : List.of("username", "email", "phone_number");
        return sent.only(fields).keySet().stream().findFirst().orElse("login_hint");
    }

    /** A hint may be anything, so one that names no possible account is ignored. */
    private boolean isUsableHint(String hint) {
        Identifier name = Identifier.of(hint);
        return name.kind() != Identifier.Kind.MALFORMED
                || name.asPhone(current.tenant().defaultCountry()).isPresent();
    }

    private Input.Details details() {
        return new Input.Details(
                sent.optional("name").orElse(null),
                sent.optional("organization_name").orElse(null),
                Json.members(sent.optional("custom_fields").orElse("")));
    }

    /** An unknown name becomes a method that no step offers. */
    private LoginMethod method(Input input) {
        return sent.optional("method")
                .map(name -> LoginMethod.named(name).orElse(LoginMethod.NEW_PASSWORD))
                .orElseGet(() -> switch (input) {
                    case Input.Password _, Input.NewPassword _ -> LoginMethod.PASSWORD;
                    case Input.SignUp _ ->
                        sent.optional("email").isPresent() ? LoginMethod.EMAIL_OTP : current.phoneSignUpMethod();
                    default ->
                        step.selectedOffer().orElse(step.offers().getFirst()).method();
                });
    }

    private static Answer.Reply codeFor(Identifier name) {
        return new Answer.Reply(LoginMethod.EMAIL_OTP, new Input.Identify(name));
    }
}
