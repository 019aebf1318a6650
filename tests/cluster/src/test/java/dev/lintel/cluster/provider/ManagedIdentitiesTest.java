package dev.lintel.cluster.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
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
    void theFirstLoginOfALinkedIdentityJoinsTheOrganization() {
        company.connect("").withSso("");
        Admin.expect(201, link(company.ann.declare("name: Ann").id(), "someone"));

        assertThat(company.signIn("email", company.ann.email()).tokens().idClaims())
                .containsEntry("org_id", company.organization.id());
    }

    @Test
    void aPasswordWithNoIdentifierIsNoWayIn() {
        String id = company.connect("").signIn().tokens().subject();
        Sql.run(
                "UPDATE authn.account SET password_hash = (SELECT password_hash FROM authn.account WHERE id = ?) WHERE id = ?",
                User.create().id(),
                id);

        Admin.assertError(unlink(id, "someone"), 409, "no way to sign in");
        Admin.DEFAULT.patch("/users/" + id, "{username: '%s'}", Lintel.unique("named"));
        Admin.expect(200, unlink(id, "someone"));
    }

    @Test
    void anIdentityOfAFormerIssuerIsNoWayIn() {
        String id = company.connect("").signIn().tokens().subject();
        Admin.expect(201, link(id, "second"));
        company.connect("issuer: '%s/other'".formatted(provider.server.url()));

        Admin.assertError(unlink(id, "second"), 409, "no way to sign in");
        company.connect("");
        Admin.expect(200, unlink(id, "second"));
    }

    @Test
    void aBlankSubjectIsNoIdentity() {
        company.connect("").signIn("sub", " ").refusedWith(Company.REFUSED);
    }

    @Test
    void aLinkEndsWithItsConnection() {
        provider.connect("mode: native");
        OwnAccount account = OwnAccount.byPassword(User.create());
        Response begun = account.call("POST", "/identities", "connection", provider.name);
        Admin.DEFAULT.delete("/connections/con_" + provider.name);

        Admin.expect(404, account.finish(begun, "id_token", provider.idToken(begun.path("nonce"), Map.of())));
    }

    @Test
    void aReplyThatIsNotJsonIsCalledSo() {
        try (MockServer site = new MockServer(_ -> new MockServer.Reply(200, "<html>"))) {
            provider.connect("issuer: '%s'".formatted(site.url()));

            assertThat(Admin.DEFAULT
                            .send("POST", "/connections/con_" + provider.name + "/test", "{}")
                            .asString())
                    .contains("status 200, but no JSON object");
        }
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
