package dev.lintel.authn.method.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.outbound.OutboundHttp;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a provider says went wrong, for the log, the event and the connection test. */
final class ProviderErrors {
    private static final int MAX_TEXT = 300;

    private ProviderErrors() {}

    /** The JSON of a success. GitHub reports errors with status 200. */
    static JsonNode require(String what, OutboundHttp.Reply reply, List<String> secrets) {
        if (reply.status() >= 500 || reply.status() == 429) {
            throw new OutboundHttp.Unreachable(describe(what, reply, secrets));
        }
        JsonNode body = bodyOf(reply);
        ProviderRefusal.unless(reply.succeeded() && !body.hasNonNull("error"), describe(what, reply, secrets));
        ProviderRefusal.unless(body.isContainerNode(), describe(what, reply, secrets) + ", but no JSON object");
        return body;
    }

    /** RFC 6749 §5.2. Facebook's error is an object, and GitHub's and Discord's APIs give only a message. */
    static String describe(String what, OutboundHttp.Reply reply, List<String> secrets) {
        JsonNode body = bodyOf(reply);
        String text = Stream.of(
                        "/error", "/error/type", "/error/code", "/error_description", "/error/message", "/message")
                .map(pointer -> body.at(pointer).asText())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
        return what + " gave status " + reply.status() + (text.isEmpty() ? "" : ": " + clean(text, secrets));
    }

    /** Some providers repeat in an error what they were sent. */
    static String clean(String text, List<String> secrets) {
        String cleaned = text;
        for (String secret : secrets) {
            cleaned = secret.length() < 4
                    ? cleaned
                    : cleaned.replace(secret, "***").replace(Urls.encode(secret), "***");
        }
        return Text.oneLine(cleaned, MAX_TEXT);
    }

    /** An object or a list; missing if the body is neither. */
    static JsonNode bodyOf(OutboundHttp.Reply reply) {
        String wrapped = "{\"body\":" + new String(reply.body(), UTF_8) + "}";
        return Json.object(wrapped.getBytes(UTF_8))
                .map(json -> json.path("body"))
                .orElseGet(Json.MAPPER::missingNode);
    }
}
