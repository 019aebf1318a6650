package dev.lintel.cluster.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One user's device: it keeps cookies and an {@code auth_session} between logins, and records what the latest login showed. */
final class Visitor {
    static final String YES = "yes";
    private static final int MAX_REPLIES = 15;
    private static final Map<String, App> CLIENTS = new ConcurrentHashMap<>();

    final Driver driver;
    final Tab tab = new Tab();
    final List<String> replies = new ArrayList<>();
    App app;
    Person person;
    String authSession;
    int passwordsTyped;
    boolean mistypesOnce;

    /** Where the latest login was served, in the words of the table's cells. */
    String route = YES;

    Visitor(Driver driver) {
        this.driver = driver;
    }

    Visitor as(Person user) {
        person = user;
        return this;
    }

    /** At a first-party client of the dialect. Tests share these clients, and change none. */
    Visitor at(String steps) {
        return atClient("direct_login: true, allow_signup: true, login_steps: " + steps);
    }

    Visitor atClient(String fields) {
        app = CLIENTS.computeIfAbsent(
                fields + ", " + driver.clientFields(), all -> new App(Lintel.unique("app-"), null).declare(all));
        return this;
    }

    Ending request(String... parameters) {
        replies.clear();
        passwordsTyped = 0;
        route = YES;
        return driver.run(this, Tab.request(app, parameters));
    }

    Tokens signIn(String... parameters) {
        return new Tokens(redeem(request(parameters)));
    }

    Response redeem(Ending ending) {
        return app.redeem(ending.code(), "code_verifier", Tab.VERIFIER);
    }

    String password() {
        passwordsTyped++;
        return mistypesOnce && passwordsTyped == 1 ? "mistyped" : person.password();
    }

    /** Every driver reads its replies through this, so a login that loops fails. */
    JsonNode read(Response reply) {
        note(reply.asString());
        assertThat(reply.statusCode()).as(reply.asString()).isLessThan(500);
        return Json.read(reply.asString(), JsonNode.class);
    }

    /** Opens a URL in the browser, and goes on with whichever page it leads to. */
    Ending browse(String url) {
        note(url);
        if (url.startsWith(HeadlessDriver.PAGE)) {
            return HeadlessDriver.onPage(this, url);
        }
        if (url.startsWith(StepsDriver.PAGE)) {
            return StepsDriver.onPage(this, url);
        }
        if (!url.startsWith(Lintel.URL + "/")) {
            return Ending.at(url);
        }
        Response page = tab.get(url);
        if (page.header("Location") != null) {
            return browse(page.header("Location"));
        }
        if (page.statusCode() == 400) {
            return new Ending(Map.of("error", page.asString()), url);
        }
        if (!(driver instanceof ScreensDriver)) {
            route = "hosted pages";
        }
        return ScreensDriver.onPage(this, url);
    }

    Ending authorize(Map<String, String> request) {
        return browse(Urls.withQuery(Lintel.URL + "/authorize", request));
    }

    private void note(String reply) {
        replies.add(reply);
        assertThat(replies.size()).as("The login does not end: %s", reply).isLessThanOrEqualTo(MAX_REPLIES);
    }
}
