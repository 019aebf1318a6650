package dev.lintel.cluster.provider;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Json;
import io.restassured.response.Response;
import java.util.List;

/** A user at {@code /me}. */
record OwnAccount(Tokens tokens) {
    static OwnAccount byPassword(User user) {
        return new OwnAccount(App.NATIVE.signIn(user));
    }

    Response call(String method, String path, String... fields) {
        return Lintel.http()
                .header("Authorization", "Bearer " + tokens.access())
                .contentType("application/json")
                .body(Json.write(Login.pairs(fields)))
                .request(method, "/me" + path);
    }

    Response finish(Response begun, String... fields) {
        return call("POST", "/changes/" + Admin.expect(202, begun).path("change_id"), fields);
    }

    void changeEmail(String email) {
        Admin.expect(204, finish(call("POST", "/email", "email", email), "code", Inbox.lastCode(email)));
    }

    /** By an ID token with these claims, as names and values in turn. */
    Response link(Provider provider, Object... claims) {
        Response begun = Admin.expect(202, call("POST", "/identities", "connection", provider.name));
        return finish(begun, "id_token", provider.idToken(begun.path("nonce"), Company.claims(claims)));
    }

    Response unlink(Provider provider, String subject) {
        return call("DELETE", "/identities/" + provider.name + "/" + subject);
    }

    List<String> subjects() {
        return Admin.expect(200, call("GET", "/identities")).path("user_id");
    }
}
