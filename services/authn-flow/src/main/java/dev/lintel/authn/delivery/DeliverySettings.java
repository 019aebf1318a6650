package dev.lintel.authn.delivery;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;
import java.util.Set;

/** Mail and text messages. */
@ConfigMapping(prefix = "lintel")
public interface DeliverySettings {
    /** A folder whose files replace the built-in templates of the same name. */
    Optional<String> templates();

    Smtp smtp();

    Phone phone();

    interface Smtp {
        /** Without it, sending mail fails. */
        Optional<String> host();

        /** That server's port. */
        @WithDefault("587")
        int port();

        /** The sender of all mail. */
        @WithDefault("no-reply@localhost")
        String from();

        /** If the server wants a login. */
        Optional<String> username();

        /** That user's password. */
        Optional<String> password();

        /** {@code REQUIRED}, {@code OPTIONAL} or {@code DISABLED}. */
        @WithDefault("REQUIRED")
        StartTls startTls();

        /** TLS from the first byte, as on port 465. */
        @WithDefault("false")
        boolean tls();

        /** A PEM file of the authorities that sign that server's certificate, in place of the JDK's. */
        Optional<String> caFile();

        /** The name with which Lintel greets that server, if not the public URL's host. */
        Optional<String> ehloName();

        /** The most connections that each process opens to that server. Further mail waits for one. */
        @WithDefault("10")
        int connections();

        enum StartTls {
            REQUIRED,
            OPTIONAL,
            DISABLED
        }
    }

    interface Phone {
        /** ISO 3166 codes of the countries that messages may go to. Unset allows all, so set it if you pay per message. */
        Optional<Set<String>> countries();

        Optional<Hook> webhook();

        /** Used in preference to the webhook, for the channels that it has a sender for. */
        Optional<Twilio> twilio();
    }

    interface Hook {
        /** Your own gateway for SMS and WhatsApp. */
        String url();

        /** {@code whsec_} and the base64 of at least 24 bytes. */
        String secret();
    }

    interface Twilio {
        /** Turns Twilio on. */
        String accountSid();

        /** That account's token. */
        String authToken();

        /** A phone number, or the SID of a messaging service. */
        Optional<String> smsFrom();

        /** The same for WhatsApp, with or without {@code whatsapp:}. */
        Optional<String> whatsappFrom();

        /** The SID of an approved authentication template. Required with a WhatsApp sender. */
        Optional<String> whatsappTemplate();

        /** For a regional endpoint, in place of {@code https://api.twilio.com}. */
        Optional<String> url();
    }
}
