package dev.lintel.authorize.request;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.crypto.Base64Url;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Text;
import java.util.List;
import java.util.Optional;

/** Lintel refuses request objects (OpenID Connect Core §6), and reads in one only how to send that refusal. */
public final class RequestObjects {
    private static final List<String> CALLBACK = List.of("redirect_uri", "response_mode", "state");

    private RequestObjects() {}

    /** Nothing here is trusted: the redirect URI is checked like any other, and the request is refused. */
    public static Parameters withCallbackParameters(Parameters parameters) {
        Optional<ObjectNode> claims = parameters
                .optional("request")
                .map(jwt -> jwt.split("\\.", -1))
                .filter(parts -> parts.length == 3)
                .flatMap(parts -> Base64Url.decode(parts[1]))
                .flatMap(Json::object);
        Parameters merged = parameters;
        for (String name : CALLBACK) {
            String inside = claims.map(json -> json.path(name).textValue()).orElse("");
            if (!inside.isEmpty()
                    && Text.isStorable(inside)
                    && parameters.optional(name).isEmpty()) {
                merged = merged.with(name, inside);
            }
        }
        return merged;
    }
}
