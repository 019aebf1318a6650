package dev.lintel.authn.dialect.screens;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.DynamicClients;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.oauth.Urls;
import dev.lintel.pages.Texts;
import java.net.URI;
import java.util.Map;

/** A client that registered itself chose its own name, so the consent screen shows the hosts that it cannot choose freely. */
final class UnverifiedClient {
    private UnverifiedClient() {}

    static String warning(FlowResult result) {
        Texts texts = result.texts();
        Client client = result.client();
        URI callback = URI.create(result.flow().request().redirectUri());
        String origin = client.dynamic() == DynamicClients.Source.METADATA_DOCUMENT
                ? texts.of(
                        "consent.describedAt",
                        Map.of("host", URI.create(client.clientId()).getHost()))
                : texts.of("consent.registeredItself");
        return Texts.joinSentences(
                origin,
                texts.of(
                        Urls.isLoopback(callback) ? "consent.toThisDevice" : "consent.toHost",
                        Map.of("host", callback.getHost())));
    }
}
