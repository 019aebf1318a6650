package dev.lintel.cluster.registration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.MockServer;
import java.util.Map;

/** Serves one client ID metadata document. */
final class DocumentHost implements AutoCloseable {
    volatile int status = 200;
    volatile String body = "";

    private volatile Map<String, String> headers = Map.of();
    private final MockServer server = new MockServer(_ -> new MockServer.Reply(status, body, headers));

    String origin() {
        return server.url();
    }

    /** Returns the client whose id is the document's URL. An empty {@code cacheControl} is not sent. */
    App publish(String members, String cacheControl) {
        String url = origin() + "/client.json";
        ObjectNode document = Agent.metadata(members);
        body = (document.has("client_id") ? document : document.put("client_id", url)).toString();
        headers = cacheControl.isEmpty() ? Map.of() : Map.of("Cache-Control", cacheControl);
        return new App(url, null);
    }

    int fetches() {
        return server.requestsTo("/client.json").size();
    }

    @Override
    public void close() {
        server.close();
    }
}
