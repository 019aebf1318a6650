package dev.lintel.cluster.registration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.ScreenReply;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Client ID metadata documents, in the demo tenant, which has them on. */
class MetadataDocumentTest {
    private final DocumentHost host = new DocumentHost();
    private final Tab tab = new Tab();

    @AfterEach
    void close() {
        host.close();
    }

    @Test
    void theConsentNamesTheHostAndOnlyAnAuthorizationRequestFetches() {
        App app = host.publish("token_endpoint_auth_method: null", "no-store");
        ScreenReply consent =
                tab.open(app, "resource", Agent.MCP, "scope", "mcp:tools").signIn(User.create());
        assertThat(consent.part("unverified", "config.content")).contains("comes from 127.0.0.1", "this device");
        Tokens tokens = Tab.redeem(app, Agent.allow(consent));
        assertThat(tokens.accessClaims()).containsEntry("client_id", app.id());

        // A changed document counts at once, and the client keeps its tokens.
        host.publish("redirect_uris: ['%s']".formatted(Agent.SITE), "no-store");
        Agent.assertErrorPage(tab.authorize(app), 400, "redirect_uri");
        host.status = 500;
        assertThat(new Tokens(app.refresh(tokens.refresh())).accessClaims()).containsEntry("aud", Agent.MCP);
        assertThat(host.fetches()).isEqualTo(2);
        Agent.assertErrorPage(tab.authorize(app, "redirect_uri", Agent.SITE), 400, "could not be fetched");
    }

    @Test
    void aPushedRequestFetchesItToo() {
        App app = host.publish("", "");
        String uri = Admin.expect(
                        201, Lintel.http().formParams(Tab.request(app)).post("/oauth2/par"))
                .path("request_uri");
        assertThat(Tab.location(
                        tab.get(Urls.withQuery("/authorize", Map.of("client_id", app.id(), "request_uri", uri)))))
                .contains("/u2/");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | 10",
                "public, max-age=3600 | 60",
                "max-age=31536000 | 1440",
                "s-maxage=3600 | 10",
                "no-cache, max-age=3600 | 0",
                "max-age=0 | 0"
            })
    void cacheControlSaysHowLongACopyIsUsed(String cacheControl, int minutes) {
        App app = host.publish("", cacheControl);
        Tab.location(tab.authorize(app));
        Tab.location(tab.authorize(app));
        assertThat(host.fetches()).isEqualTo(minutes == 0 ? 2 : 1);

        Sql.run(
                "UPDATE authorize.dynamic_client SET fresh_until = fresh_until - ? * interval '1 minute' WHERE id = ?",
                minutes - 1,
                app.id());
        Tab.location(tab.authorize(app));
        int before = host.fetches();
        assertThat(before).isEqualTo(minutes == 0 ? 2 : 1);
        Sql.run(
                "UPDATE authorize.dynamic_client SET fresh_until = fresh_until - interval '1 minute' WHERE id = ?",
                app.id());
        Tab.location(tab.authorize(app));
        assertThat(host.fetches()).isEqualTo(before + 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "client_id: 'demo-web' | is not its URL",
                "client_name: null | client_name is required",
                "redirect_uris: null | redirect_uris must",
                "client_secret: 'shared' | client_secret cannot",
                "token_endpoint_auth_method: 'client_secret_basic' | is not supported"
            })
    void aBadDocumentIsRefusedAndNotRemembered(String members, String fault) {
        Agent.assertErrorPage(tab.authorize(host.publish(members, "max-age=600")), 400, fault);
        Tab.location(tab.authorize(host.publish("", "")));
    }

    @Test
    void aReplyThatIsNoDocumentSaysNothingAboutTheHost() {
        App app = host.publish("padding: '%s'".formatted("x".repeat(17_000)), "");
        Agent.assertErrorPage(tab.authorize(app), 400, "could not be fetched");
        host.body = "<html>";
        Agent.assertErrorPage(tab.authorize(app), 400, "could not be fetched");

        host.status = 302;
        host.body = app.id();
        Agent.assertErrorPage(tab.authorize(app), 400, "could not be fetched");
        assertThat(host.fetches()).as("no redirect is followed").isEqualTo(3);
    }

    @Test
    void aMalformedUrlIsNotFetched() {
        String origin = host.origin();
        for (String url : List.of(
                origin,
                origin + "/",
                origin + "/a/../client.json",
                origin + "/%2E/client.json",
                origin + "/client.json#a",
                origin.replace("//", "//user@") + "/client.json")) {
            Agent.assertErrorPage(tab.authorize(new App(url, null)), 400, "must be https and have a path");
        }
        assertThat(host.fetches()).isZero();
    }

    @Test
    void aClientCannotHaveTheIdentifierOfAnApi() {
        App app = host.publish("", "");
        Lintel.declare("resource_servers: [{identifier: '%s'}]".formatted(app.id()));
        Agent.assertErrorPage(tab.authorize(app), 400, "identifier of an API");
    }
}
