package dev.lintel.authn.delivery;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Identifier;
import java.util.Locale;
import java.util.Optional;

/** The ways in which a code reaches a user. */
public enum Channel {
    EMAIL(Identifier.Kind.EMAIL),
    SMS(Identifier.Kind.PHONE),
    WHATSAPP(Identifier.Kind.PHONE);

    private final Identifier.Kind destination;

    Channel(Identifier.Kind destination) {
        this.destination = destination;
    }

    /** Empty for a method that sends nothing. */
    public static Optional<Channel> of(LoginMethod method) {
        return Optional.ofNullable(
                switch (method.kind()) {
                    case EMAIL_OTP, MAGIC_LINK -> EMAIL;
                    case SMS_OTP -> SMS;
                    case WHATSAPP_OTP -> WHATSAPP;
                    default -> null;
                });
    }

    public Identifier.Kind destination() {
        return destination;
    }

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
