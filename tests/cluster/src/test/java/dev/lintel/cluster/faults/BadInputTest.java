package dev.lintel.cluster.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cli.DirectHttp;
import dev.lintel.cli.Service;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.OpenApi;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Reply;
import dev.lintel.cluster.support.StepReply;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded bad input for every route of the OpenAPI document. It changes the tenant's settings, so it comes last. */
@Tag("faults")
@Order(Integer.MAX_VALUE)
class BadInputTest {
    private static final long SEED = Long.getLong("lintel.seed", 1);
    private static final int REQUESTS_A_ROUTE = 80;
    private static final Pattern LEAK =
            Pattern.compile("Exception\\b|\\bat (java|io|dev)\\.|dev\\.lintel\\.\\w+\\.\\w+\\.[A-Z]");

    private final HttpClient http = DirectHttp.newClient();
    private final Map<Integer, Integer> statuses = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();

    /** The only host that the connection test may call. No bad value is a URL or the name of a preset. */
    private final Provider provider = new Provider();

    private final MockServer receiver = new MockServer(_ -> new MockServer.Reply(200, ""));
    private Admin admin;

    @AfterEach
    void stop() {
        provider.close();
        receiver.close();
    }

    @Test
    void noRouteFailsOrLeavesItsErrorFormat() throws IOException {
        // Those that delete, or replace keys, would end what the others are given.
        List<Map.Entry<String, JsonNode>> routes = OpenApi.operations().entrySet().stream()
                .sorted(Comparator.comparing(route -> route.getKey().matches("DELETE.*|.*/(keys|tenants)/.*")))
                .toList();
        Map<String, String> ids = new HashMap<>();
        for (Map.Entry<String, JsonNode> route : routes) {
            admin = new Admin(null, new Tokens(App.SERVICE.clientCredentials("audience", Admin.AUDIENCE)).access());
            if (ids.isEmpty()) {
                ids.putAll(resources());
            }
            // A request to the route before may have chosen the strict profile, which refuses this test's logins.
            if (admin.get("/tenants/settings").path("security_profile").equals("strict")) {
                admin.patch("/tenants/settings", "{security_profile: 'default'}");
                Lintel.eventually().until(() -> App.NATIVE.start().flowId() != null);
            }
            tryRoute(route.getKey(), route.getValue(), ids);
        }

        System.out.println("Bad input for " + routes.size() + " routes, by status: " + statuses);
        assertThat(faults).isEmpty();
        assertThat(statuses).containsKeys(200, 201, 302, 400, 401, 404);
        for (Service service : Service.values()) {
            assertThat(Files.readString(Lintel.CLUSTER.logs().resolve(service.id() + ".log"))
                            .lines()
                            .filter(line -> line.contains(" ERROR ")))
                    .isEmpty();
        }
    }

    private void tryRoute(String route, JsonNode operation, Map<String, String> ids) {
        Tab browser = new Tab();
        Map<String, String> valid = new HashMap<>(ids);
        valid.putAll(loginsFor(OpenApi.pathOf(route), browser));
        BadInput bad = new BadInput(SEED * 31 + route.hashCode(), valid);
        for (int count = 0; count < REQUESTS_A_ROUTE; count++) {
            String target = bad.target(OpenApi.pathOf(route), operation);
            HttpRequest.Builder request =
                    HttpRequest.newBuilder(URI.create(Lintel.URL + target)).timeout(Duration.ofSeconds(20));
            browser.cookies.forEach((name, value) -> request.header("Cookie", name + "=" + value));
            Map.of("management", admin.token(), "user", valid.get("access_token"))
                    .forEach((scheme, token) -> {
                        if (operation.path("security").findValue(scheme) != null) {
                            request.header("Authorization", "Bearer " + token);
                        }
                    });
            String body = bad.body(request, OpenApi.methodOf(route), operation);
            HttpRequest sent = request.build();
            Reply reply = Reply.to(http, sent);
            statuses.merge(reply.status(), 1, Integer::sum);
            if (!isProper(reply, operation)) {
                faults.add("%s %.200s %.200s %.200s gave %d %.200s"
                        .formatted(
                                sent.method(),
                                target,
                                sent.headers().map().toString().replace(admin.token(), ""),
                                body,
                                reply.status(),
                                reply.body()));
            }
        }
    }

    /** An error must be of a type, and have the members, that the document gives for the route. */
    private static boolean isProper(Reply reply, JsonNode operation) {
        if (!reply.isDefinite() || LEAK.matcher(reply.body()).find()) {
            return false;
        }
        JsonNode responses = operation.path("responses");
        String type = reply.header("Content-Type").replaceFirst(";.*", "");
        boolean onlyAChallenge = reply.body().isEmpty() && responses.has("401") && reply.status() == 401;
        return reply.status() < 400
                || onlyAChallenge
                || Stream.of(String.valueOf(reply.status()), "default")
                        .map(status -> BadInput.resolve(responses.path(status))
                                .path("content")
                                .path(type))
                        .anyMatch(content -> !content.isMissingNode()
                                && BadInput.resolve(content.path("schema"))
                                        .path("required")
                                        .valueStream()
                                        .allMatch(member -> reply.body().contains(member.toString())));
    }

    /** A login that is under way in the route's dialect, and the tokens of a finished one. */
    private static Map<String, String> loginsFor(String path, Tab browser) {
        User user = User.create();
        Tokens tokens = App.NATIVE.signIn(user);
        App app = path.startsWith("/headless")
                ? HeadlessReply.APP
                : path.startsWith("/authentication") ? StepReply.APP : path.startsWith("/u2") ? Tab.WEB : App.NATIVE;
        Map<String, String> valid = new HashMap<>(Tab.request(app));
        valid.putAll(Login.pairs(
                "clientId",
                app.id(),
                "redirectUri",
                App.CALLBACK,
                "redirect_uris",
                App.CALLBACK,
                "codeChallenge",
                valid.get("code_challenge"),
                "email",
                user.email(),
                "username",
                user.email(),
                "identifier",
                user.email(),
                "password",
                User.PASSWORD,
                "method",
                "password",
                "access_token",
                tokens.access(),
                "token",
                tokens.access(),
                "refresh_token",
                tokens.refresh(),
                "id_token_hint",
                tokens.id(),
                "grant_type",
                "refresh_token",
                "flowId",
                App.NATIVE.start().flowId(),
                "authenticatorId",
                Login.idOf(Login.BASIC)));
        if (app.equals(StepReply.APP)) {
            valid.put("session_id", StepReply.start(browser, app, user.email()).sessionId());
        } else {
            Map<String, String> page = Tab.parametersOf(browser.authorize(app));
            Stream.of("state", "requestId", "/requests")
                    .forEach(name -> valid.put(name, page.getOrDefault("request", page.get("state"))));
        }
        return valid;
    }

    /** No URL that Lintel calls is among the valid fields, because a changed byte could make it name another host. */
    private Map<String, String> resources() {
        String webhook = admin.create("/webhooks", "{url: '%s', events: ['management.called']}", receiver.url())
                .path("id");
        String client = admin.create("/clients", "{name: 'Target'}").path("client_id");
        return Login.pairs(
                "/u2",
                "identifier",
                "/screen",
                "identifier",
                "/clients",
                client,
                "/users",
                User.create().id(),
                "/resource-servers",
                admin.create("/resource-servers", "{identifier: 'target'}").path("id"),
                "/client-grants",
                admin.create("/client-grants", "{client_id: '%s', audience: 'target', scope: []}", client)
                        .path("id"),
                "/connections",
                admin.create(
                                "/connections",
                                "{name: 'target', strategy: 'oidc', options: {issuer: '%s', client_id: 'x'}}",
                                provider.issuer)
                        .path("id"),
                "/organizations",
                admin.create("/organizations", "{name: 'target'}").path("id"),
                "/roles",
                admin.create("/roles", "{name: 'target'}").path("id"),
                "/tenants",
                Admin.ofNewTenant().tenantId(),
                "/webhooks",
                webhook,
                "/deliveries",
                Lintel.eventually()
                        .until(
                                () -> admin.get("/webhooks/" + webhook + "/deliveries")
                                        .<String>path("[0]?.id"),
                                Objects::nonNull));
    }
}
