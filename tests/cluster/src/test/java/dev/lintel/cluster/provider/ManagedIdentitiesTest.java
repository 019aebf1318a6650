package dev.lintel.cluster.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Linking and unlinking in the management API. */
class ManagedIdentitiesTest {
    private final Company company = new Company();
    private final Provider provider = company.provider;

    @AfterEach
    void close() {
        company.close();
    }

    @Test
    void aLinkedIdentitySignsInUntilItIsUnlinked() {
        String id = User.create().id();
        company.connect("create_users: false");

        Admin.expect(201, link(id, "idp|1"));
        assertThat(Admin.expect(201, link(id, "idp|1")).<List<String>>path("user_id"))
                .containsExactly(id, "idp|1");
        Tokens tokens = company.signIn("sub", "idp|1").tokens();
        assertThat(tokens.subject()).isEqualTo(id);

        assertThat(Admin.expect(200, unlink(id, "idp|1")).<List<String>>path("user_id"))
                .containsExactly(id);
        Tokens.assertInvalidGrant(company.app.refresh(tokens.refresh()));
        company.signIn("sub", "idp|1").refusedWith("msg_no_account");
    }

    @Test
    void anIdentityMovesUnlessItIsItsUsersLastWayIn() {
        Tokens first = company.connect("").signIn().tokens();
        String other = User.create().id();

        Admin.assertError(unlink(first.subject(), "someone"), 409, "no way to sign in");
        Admin.assertError(link(other, "someone"), 409, "no way to sign in");

        Admin.expect(201, link(first.subject(), "second"));
        Admin.expect(201, link(other, "someone"));
        assertThat(company.signIn().tokens().subject()).isEqualTo(other);
        Tokens.assertInvalidGrant(company.app.refresh(first.refresh()));
    }

    @Test
    void badInputIsRefused() {
        String id = User.create().id();
        Admin.assertError(link(id, "someone"), 400, "provider");
        company.connect("").signIn().code();

        Admin.assertError(link(id, ""), 400, "user_id");
        Admin.assertError(link(id, "x".repeat(256)), 400, "user_id");
        Admin.expect(400, link(id, "\\u0000"));
        Admin.expect(404, link("nobody", "someone"));
        Admin.expect(404, unlink(id, "someone"));
        assertThat(unlink(id, "\0").statusCode()).isIn(400, 404);
    }

    private Response link(String userId, String subject) {
        return Admin.DEFAULT.send(
                "POST", "/users/" + userId + "/identities", "{provider: '%s', user_id: '%s'}", provider.name, subject);
    }

    private Response unlink(String userId, String subject) {
        return Admin.DEFAULT
                .http()
                .delete("/users/" + userId + "/identities/" + provider.name + "/" + Urls.encode(subject));
    }
}
