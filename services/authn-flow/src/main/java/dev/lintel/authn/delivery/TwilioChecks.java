package dev.lintel.authn.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.management.Diagnosis.Check;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.outbound.OutboundHttp;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Tests the Twilio settings by reading the account and its phone numbers. */
record TwilioChecks(TwilioApi api, Channel channel, String from) {
    /** Twilio's test credentials can send nothing real, and cannot read the account. */
    private static final int TEST_CREDENTIALS = 20008;

    Uni<List<Check>> run() {
        Check connection = Check.passed("connection", "Twilio answers at " + api.baseUrl() + ".");
        return api.get(".json").chain(reply -> {
            JsonNode account = TwilioApi.bodyOf(reply);
            if (!reply.succeeded() || !account.hasNonNull("status")) {
                return Unis.just(List.of(connection, Check.failed("credentials", refusal(reply))));
            }
            Check credentials = Check.passed("credentials", "Twilio accepts the account SID and the token.");
            return sender().map(sender -> List.of(connection, credentials, standing(account), sender));
        });
    }

    private static String refusal(OutboundHttp.Reply reply) {
        if (reply.succeeded()) {
            return "The reply is not a Twilio account. Check LINTEL_PHONE_TWILIO_URL.";
        }
        if (TwilioApi.bodyOf(reply).path("code").asInt() == TEST_CREDENTIALS) {
            return "These are test credentials, with which no message is delivered. " + TwilioApi.errorOf(reply);
        }
        return (reply.status() == 401
                        ? "Check LINTEL_PHONE_TWILIO_ACCOUNT_SID and LINTEL_PHONE_TWILIO_AUTH_TOKEN. "
                        : "")
                + TwilioApi.errorOf(reply);
    }

    private static Check standing(JsonNode account) {
        String status = account.path("status").asText();
        if (!status.equals("active")) {
            return Check.failed("account", "The Twilio account is " + status + ".");
        }
        return account.path("type").asText().equals("Trial")
                ? Check.unknown(
                        "account",
                        "This is a trial account, which sends only to numbers that you have verified with Twilio.")
                : Check.passed("account", "The Twilio account is active.");
    }

    /** A WhatsApp sender, a messaging service, a short code or a name is not among the account's phone numbers. */
    private Uni<Check> sender() {
        Check untested = Check.unknown(
                "sender",
                "Only a message shows whether Twilio accepts this sender"
                        + (channel == Channel.WHATSAPP ? " and template." : "."));
        if (channel != Channel.SMS || !from.startsWith("+")) {
            return Unis.just(untested);
        }
        return api.get("/IncomingPhoneNumbers.json?PhoneNumber=" + Urls.encode(from))
                .map(reply -> {
                    JsonNode numbers = TwilioApi.bodyOf(reply).path("incoming_phone_numbers");
                    if (!numbers.isArray()) {
                        return untested;
                    }
                    return numbers.valueStream()
                                    .anyMatch(number ->
                                            number.path("phone_number").asText().equals(from)
                                                    && number.at("/capabilities/sms")
                                                            .asBoolean())
                            ? Check.passed("sender", from + " is a number of this account, and can send SMS.")
                            : Check.failed(
                                    "sender",
                                    "The account has no number " + from
                                            + " that can send SMS. Check LINTEL_PHONE_TWILIO_SMS_FROM.");
                });
    }
}
