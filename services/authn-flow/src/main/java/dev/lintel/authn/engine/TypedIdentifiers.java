package dev.lintel.authn.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the identifiers that a user types, for every dialect and journey. A value that no account can have is refused
 * before anything is looked up, counted or sent.
 *
 * @param country the tenant's, in which a number without a country code is read
 */
record TypedIdentifiers(@Nullable String country) {

    /** Digits that could be a username stay one, and the lookup tries both readings, so that nothing shows which exists. */
    Identifier read(Identifier typed) {
        return typed.kind() == Identifier.Kind.MALFORMED ? asPhone(typed) : typed;
    }

    Input read(Option option, Input input) {
        return switch (input) {
            case Input.Identify(Identifier typed) -> new Input.Identify(read(typed, kindFor(option, input)));
            case Input.SendTo(Identifier typed) -> new Input.SendTo(read(typed, kindFor(option, input)));
            case Input.SignUp form ->
                new Input.SignUp(read(form.identifier(), kindFor(option, input)), form.password(), form.details());
            case Input.Password(Identifier typed, String password)
            when typed != null -> new Input.Password(read(typed), password);
            default -> input;
        };
    }

    /** For an identifier that has been {@linkplain #read read}, and may be of any kind. */
    static Optional<MessageId> typoIn(Identifier name) {
        return name.kind() == Identifier.Kind.MALFORMED ? Optional.of(invalid(name.intendedKind())) : Optional.empty();
    }

    static Optional<MessageId> typoIn(Option option, Input input) {
        return input.givenIdentifier()
                .flatMap(name -> kindFor(option, input)
                        .map(kind -> name.kind() == kind ? Optional.<MessageId>empty() : Optional.of(invalid(kind)))
                        .orElseGet(() -> typoIn(name)));
    }

    /** A destination must suit its channel. Any identifier may name the account that is to be proved. */
    private static Optional<Identifier.Kind> kindFor(Option option, Input input) {
        boolean isDestination =
                option.method().sends() && (option.purpose() != Option.Purpose.PROVE || input instanceof Input.SendTo);
        return isDestination
                ? Optional.of(option.method().sendsToPhone() ? Identifier.Kind.PHONE : Identifier.Kind.EMAIL)
                : Optional.empty();
    }

    private Identifier read(Identifier typed, Optional<Identifier.Kind> kind) {
        return kind.equals(Optional.of(Identifier.Kind.PHONE)) ? asPhone(typed) : read(typed);
    }

    private Identifier asPhone(Identifier typed) {
        return typed.asPhone(country).orElse(typed);
    }

    private static MessageId invalid(Identifier.Kind kind) {
        return switch (kind) {
            case EMAIL -> MessageId.INVALID_EMAIL;
            case PHONE -> MessageId.INVALID_PHONE;
            case USERNAME, MALFORMED -> MessageId.INVALID_IDENTIFIER;
        };
    }
}
