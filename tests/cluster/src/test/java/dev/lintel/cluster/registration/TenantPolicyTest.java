package dev.lintel.cluster.registration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import dev.lintel.oauth.Urls;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A tenant's {@code dynamic_clients}, and the limits that each tenant has. */
class TenantPolicyTest {
    private final Admin admin = Admin.ofNewTenant();
    private final Tab tab = Tab.at(admin.host());

    private void set(String members) {
        admin.patch("/tenants/settings", "{dynamic_clients: {%s}}", members);
    }

    private String discovery() {
        return tab.get("/.well-known/openid-configuration").asString();
    }

    @Test
    void eachWayIsOffUntilItIsTurnedOn() {
        try (DocumentHost host = new DocumentHost()) {
            App described = host.publish("", "max-age=600");
            assertThat(discovery()).doesNotContain("registration_endpoint", "client_id_metadata_document_supported");
            Tokens.assertError(Agent.post(tab, ""), 403, "access_denied");

            set("registration: true");
            assertThat(discovery()).contains("/oidc/register").doesNotContain("client_id_metadata_document_supported");
            App registered = Agent.register(tab, "");
            tab.open(registered).is("identifier");
            Agent.assertErrorPage(tab.authorize(described), 400, "not a client");
            assertThat(host.fetches()).isZero();

            set("registration: false, metadata_documents: true");
            assertThat(discovery())
                    .contains("client_id_metadata_document_supported")
                    .doesNotContain("/oidc/register");
            tab.open(described).is("identifier");
            Agent.assertErrorPage(tab.authorize(registered), 400, "not a client");

            assertThat(admin.get("/clients?dynamic=true").<List<String>>path("client_id"))
                    .containsExactlyInAnyOrder(registered.id(), described.id());
            assertThat(admin.get("/clients").<List<String>>path("client_id")).containsExactly("admin");
            admin.delete("/clients/" + Urls.encode(described.id()));
            assertThat(admin.get("/clients?dynamic=true").<List<String>>path("client_id"))
                    .containsExactly(registered.id());
        }
    }

    @Test
    void theTemplateGivesItsLoginPolicyAndNotItsStanding() {
        Admin.assertError(
                admin.send("PATCH", "/tenants/settings", "{dynamic_clients: {template_client: 'none'}}"),
                400,
                "names no client");
        admin.create("/roles", "{name: 'staff'}");
        admin.create("/clients", "{client_id: 'model', allow_signup: true, required_roles: ['staff']}");
        set("registration: true, template_client: 'model'");
        Admin.assertError(admin.http().delete("/clients/model"), 409, "template_client");
        User user = User.unknown();
        String id = admin.create(
                        "/users", "{email: '%s', email_verified: true, password: '%s'}", user.email(), User.PASSWORD)
                .path("user_id");
        App app = Agent.register(tab, "redirect_uris: ['%s']".formatted(Agent.SITE));

        tab.open(app, "redirect_uri", Agent.SITE, "prompt", "create").is("signup");
        Agent.assertErrorPage(
                tab.get(tab.open(app, "redirect_uri", Agent.SITE).signIn(user).redirect()), 400, "access_denied");
        Admin.expect(204, admin.send("POST", "/users/" + Urls.encode(id) + "/roles", "{roles: ['staff']}"));
        tab.open(app, "redirect_uri", Agent.SITE).signIn(user).is("consent");

        set("template_client: ''");
        admin.delete("/clients/model");
        Agent.assertErrorPage(
                tab.authorize(app, "redirect_uri", Agent.SITE, "prompt", "create"), 400, "does not offer");
    }

    @Test
    void aFullTenantDropsItsOldestUnusedClient() {
        set("registration: true");
        Sql.run("""
          INSERT INTO authorize.dynamic_client (tenant_id, id, settings, used, created_at, expires_at)
          SELECT ?, age::text, '{}', age > 10000, now() - age * interval '1 second', now() + interval '1 day'
          FROM generate_series(1, 10001) AS age""", admin.tenantId());
        Agent.register(tab, "");
        assertThat(Sql.run(
                        "SELECT id FROM authorize.dynamic_client WHERE tenant_id = ? AND id IN ('9999', '10000', '10001')",
                        admin.tenantId()))
                .containsExactlyInAnyOrder("9999", "10001");
    }
}
