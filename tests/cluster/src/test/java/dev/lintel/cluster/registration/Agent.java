package dev.lintel.cluster.registration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;

/** What a client that registers itself does. */
final class Agent {
    static final String MCP = "http://localhost:3002/mcp";

    /** A redirect URI that is not on the user's device. Nothing is sent to it. */
    static final String SITE = "https://agent.test/callback";

    private Agent() {}

    /** A public client with a loopback callback, unless the members say otherwise. */
    static ObjectNode metadata(String members) {
        return Json.read(
                        Admin.json(
                                "{client_name: 'Agent', token_endpoint_auth_method: 'none', redirect_uris: ['%s']}",
                                App.CALLBACK),
                        ObjectNode.class)
                .setAll(Json.read(Admin.json("{%s}", members), ObjectNode.class));
    }

    static Response post(Tab at, String members) {
        return at.postJson("/oidc/register", metadata(members));
    }

    static App register(Tab at, String members) {
        Response reply = Admin.expect(201, post(at, members));
        return new App(reply.path("client_id"), reply.path("client_secret"));
    }

    /** Allows the access, and returns where the browser is sent. */
    static String allow(ScreenReply consent) {
        return Tab.location(consent.tab().get(consent.is("consent").post().redirect()));
    }

    static void assertErrorPage(Response reply, int status, String text) {
        assertThat(Admin.expect(status, reply).asString()).contains(text);
        assertThat(reply.header("Location")).isNull();
    }
}
