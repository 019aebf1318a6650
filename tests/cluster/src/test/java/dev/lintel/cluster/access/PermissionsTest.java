package dev.lintel.cluster.access;

import static dev.lintel.cluster.support.Tokens.assertError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import org.junit.jupiter.api.Test;

class PermissionsTest {
    private static final Admin ADMIN = Admin.DEFAULT;
    private static final Api API = Api.with("enforce_policies: true, token_dialect: rfc9068_profile_authz");
    private static final App APP = Api.client("direct_login: true");

    @Test
    void rolesPermissionsAndHoldersAreManagedByAuth0sRoutes() {
        Role role = Role.create();
        User user = User.create();
        String path = role.path();
        String userPath = "/users/" + user.id();

        Admin.expect(204, ADMIN.send("POST", path + "/permissions", "{%s}", API.permissions("read", "write", "read")));
        Admin.expect(204, ADMIN.send("DELETE", path + "/permissions", "{%s}", API.permissions("write")));
        Admin.expect(204, ADMIN.send("POST", path + "/users", "{users: ['%s']}", user.id()));
        TestOrganization organization = API.role("admin").inNewOrganization(user);

        assertThat(role.permissions()).containsExactly("read");
        assertThat(ADMIN.get(path + "/users").<List<String>>path("email")).containsExactly(user.email());
        assertThat(ADMIN.get(userPath + "/roles").<List<String>>path("name")).containsExactly(role.name());
        assertThat(ADMIN.get(userPath + "/permissions").<List<List<String>>>path("sources.source_name"))
                .containsExactly(List.of(role.name()));
        assertThat(ADMIN.get(userPath + "/permissions?organization=" + organization.name())
                        .<List<String>>path("permission_name"))
                .containsExactly("admin", "read");

        ADMIN.delete(path);
        assertThat(ADMIN.get(userPath + "/permissions").asString()).isEqualTo("[]");
    }

    @Test
    void whatDoesNotExistIsRefusedAndNothingIsStored() {
        Role role = Role.create();
        String path = role.path();
        String ada = User.ADA.id();

        Admin.assertError(
                ADMIN.send("POST", path + "/permissions", "{%s}", API.permissions("read", "own")),
                400,
                "permissions[1].permission_name is not a scope");
        Admin.assertError(
                ADMIN.send("POST", path + "/permissions", "{%s}", new Api(Admin.AUDIENCE).permissions("read:users")),
                400,
                "names no resource server");
        Admin.assertError(ADMIN.send("POST", path + "/permissions", "{permissions: []}"), 400, "must have from 1");
        Admin.assertError(ADMIN.send("POST", path + "/users", "{users: ['%s', 'nobody']}", ada), 400, "no user's");
        Admin.assertError(
                ADMIN.send("POST", "/users/" + ada + "/roles", "{roles: ['%s', 'none']}", role.name()),
                400,
                "no role's");
        Admin.assertError(ADMIN.get("/roles/none/permissions"), 404, "role");
        Admin.assertError(ADMIN.get("/users/nobody/permissions"), 404, "user");
        Admin.expect(400, ADMIN.get("/users/" + ada + "/permissions?organization=%00"));
        Admin.assertError(ADMIN.get("/users/" + ada + "/permissions?organization=none"), 404, "organization");
        assertThatThrownBy(() -> Lintel.declare("roles: [{name: %s, %s}], users: [{email: %s, roles: [none]}]"
                        .formatted(
                                role.name(),
                                API.permissions("read", "own"),
                                User.unknown().email())))
                .hasMessageContainingAll("permissions[1].permission_name is not a scope", "roles[0] names no role");

        assertThat(role.permissions()).isEmpty();
        assertThat(ADMIN.get(path + "/users").asString()).isEqualTo("[]");
    }

    @Test
    void theFileReplacesTheListsThatItHasAndLeavesTheOthers() {
        Api api = new Api(Lintel.unique("api-"));
        Role role = new Role(Lintel.unique("role-"));
        User user = User.unknown();
        String file = """
                resource_servers: [{identifier: %s, scopes: [{value: read}, {value: write}]}],
                  roles: [{name: %s, %s}], users: [{email: %s, roles: [%2$s], app_metadata: {seats: 5}}],
                  organizations: [{name: %2$s, metadata: {plan: pro}}]""".formatted(api.id(), role.name(), api.permissions("read"), user.email());

        assertThat(Lintel.declare(file)).isPositive();
        assertThat(Lintel.declare(file)).isZero();

        Lintel.declare("roles: [{name: %s}], users: [{email: %s}], organizations: [{name: %1$s}]"
                .formatted(role.name(), user.email()));
        assertThat(ADMIN.get("/users/" + user.id() + "/permissions").<List<String>>path("permission_name"))
                .containsExactly("read");
        assertThat(ADMIN.get("/users/" + user.id()).<Integer>path("app_metadata.seats"))
                .isEqualTo(5);
        assertThat(ADMIN.get("/organizations/name/" + role.name()).<String>path("metadata.plan"))
                .isEqualTo("pro");

        Lintel.declare("roles: [{name: %s, %s}], users: [{email: %s, roles: []}]"
                .formatted(role.name(), api.permissions("write"), user.email()));
        assertThat(role.permissions()).containsExactly("write");
        assertThat(ADMIN.get(role.path() + "/users").asString()).isEqualTo("[]");
    }

    @Test
    void rolesAreReadAtRedemptionRefreshAndIntrospection() {
        Role reader = API.role("read");
        Role writer = API.role("write");
        User user = User.unknown().declare("roles: [%s, %s]".formatted(reader.name(), writer.name()));
        Login login = APP.start("audience", API.id(), "scope", Api.ALL).password(user);
        writer.takeFrom(user);

        Tokens tokens = login.tokens();
        assertThat(tokens.reply().<String>path("scope")).isEqualTo("openid read");
        assertThat(tokens.accessClaims())
                .containsEntry("scope", "openid read")
                .containsEntry("permissions", List.of("read"))
                .containsEntry("tenant_roles", List.of(reader.name()))
                .doesNotContainKey("roles");

        reader.takeFrom(user);
        Admin.expect(204, ADMIN.send("POST", "/users/" + user.id() + "/roles", "{roles: ['%s']}", writer.name()));
        assertThat(APP.introspect(tokens.access()).jsonPath().getMap("$"))
                .containsEntry("active", true)
                .containsEntry("scope", "openid")
                .containsEntry("permissions", List.of())
                .containsEntry("tenant_roles", List.of());
        assertThat(APP.introspect(tokens.refresh()).<String>path("scope")).isEqualTo("openid write");
        assertThat(new Tokens(APP.refresh(tokens.refresh())).accessClaims()).containsEntry("scope", "openid write");
    }

    @Test
    void aRoleInAnOrganizationCountsOnlyThere() {
        User user = User.create();
        TestOrganization own = API.role("admin").inNewOrganization(user);
        TestOrganization other = API.role("read").inNewOrganization(user);

        Tokens tokens = APP.signIn(user, "audience", API.id(), "scope", Api.ALL, "organization", own.name());
        Tokens switched = new Tokens(APP.refresh(tokens.refresh(), "organization", other.name()));

        assertThat(tokens.accessClaims()).containsEntry("scope", "openid admin").doesNotContainKey("tenant_roles");
        assertThat(switched.accessClaims())
                .containsEntry("scope", "openid read")
                .containsEntry("permissions", List.of("read"));
        assertThat(APP.introspect(switched.access()).<String>path("scope")).isEqualTo("openid read");
        assertError(APP.refresh(switched.refresh(), "organization", "a\0"), 400, "invalid_request");

        other.declare("members: [{email: " + user.email() + ", roles: []}]");
        assertThat(APP.introspect(switched.access()).jsonPath().getMap("$"))
                .containsEntry("scope", "openid")
                .containsEntry("roles", List.of());
    }

    @Test
    void aPermissionIsForOneApiAndOnlyAnApiThatEnforcesAsksForIt() {
        Api open = Api.with("");
        User user = open.role("admin").newHolder();

        assertThat(API.signIn(APP, user, Api.ALL).accessClaims()).containsEntry("scope", "openid");
        assertThat(open.signIn(APP, user, Api.ALL).accessClaims()).containsEntry("scope", Api.ALL);
    }

    @Test
    void aPermissionEndsWithItsScopeOrApiAndDoesNotComeBack() {
        Api api = Api.with("");
        Role role = api.role("read", "write", "admin");

        api.declare("scopes: [{value: read}, {value: write}]");
        assertThat(role.permissions()).containsExactly("read", "write");
        ADMIN.patch("/resource-servers/" + api.id(), "{scopes: [{value: 'read'}]}");
        assertThat(role.permissions()).containsExactly("read");
        ADMIN.delete("/resource-servers/" + api.id());
        api.declare("");
        assertThat(role.permissions()).isEmpty();
    }
}
