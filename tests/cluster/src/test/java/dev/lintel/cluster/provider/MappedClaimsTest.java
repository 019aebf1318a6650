package dev.lintel.cluster.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.User;
import dev.lintel.cluster.transfer.Import;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A connection's mapping fills the profile and metadata, and its groups give roles. */
class MappedClaimsTest {
    private static final String MAPPING =
            "mapping: {nickname: handle, app_metadata.unit: work.unit, user_metadata.city: 'https://corp.example/city'}";

    private final Company company = new Company();
    private final Provider provider = company.provider;
    private final User ann = company.ann;
    private final String editor = Lintel.unique("editor-");
    private final String viewer = Lintel.unique("viewer-");

    @AfterEach
    void close() {
        company.close();
    }

    @Test
    void byDefaultOnlyTheFirstLoginFillsTheAccount() {
        String id = company.connect(MAPPING)
                .signIn("handle", "ann", "work", Map.of("unit", 7), "https://corp.example/city", "Oslo")
                .tokens()
                .subject();
        company.signIn("handle", "changed", "work", Map.of("unit", 8)).code();

        assertThat(user(id))
                .containsEntry("nickname", "ann")
                .containsEntry("app_metadata", Map.of("unit", 7))
                .containsEntry("user_metadata", Map.of("city", "Oslo"));
    }

    @Test
    void everyLoginFollowsTheClaimsAndLeavesTheRest() {
        company.connect(MAPPING + ", update_profile: every_login");
        String id = company.signIn(
                        "name", "Ann", "handle", "ann", "work", Map.of("unit", 7), "https://corp.example/city", "Oslo")
                .tokens()
                .subject();
        Admin.DEFAULT.patch("/users/" + id, "{app_metadata: {plan: 'gold'}}");
        provider.userinfo = Map.of("sub", "someone", "work", Map.of("unit", 8));

        assertThat(company.signIn("handle", "changed").tokens().idClaims()).containsEntry("nickname", "changed");
        assertThat(user(id))
                .containsEntry("name", "Ann")
                .containsEntry("app_metadata", Map.of("unit", 8, "plan", "gold"))
                .containsEntry("user_metadata", Map.of());
    }

    @Test
    void aLinkKeepsTheNamesThatTheAccountHas() {
        User user = User.unknown().declare("name: Own");
        company.connect(MAPPING);

        Admin.expect(204, OwnAccount.byPassword(user).link(provider, "name", "Other", "handle", "ann"));
        assertThat(user(user.id())).containsEntry("name", "Own").containsEntry("nickname", "ann");
    }

    @Test
    void aRoleGoesWithItsGroup() {
        withGroups();

        assertThat(rolesWith("writers", "readers", "others")).containsExactly(editor, viewer);
        assertThat(rolesWith("readers")).containsExactly(viewer);
        assertThat(company.signIn("email", ann.email(), "teams", "writers")
                        .tokens()
                        .idClaims())
                .containsEntry("roles", List.of(editor));
        assertThat(company.signIn("email", ann.email()).tokens().idClaims()).containsEntry("roles", List.of());
    }

    @Test
    void aRoleThatIsGivenByHandOrByTheFileStays() {
        withGroups();
        rolesWith("writers", "readers");

        Admin.expect(204, Admin.DEFAULT.send("POST", memberRoles(), "{roles: ['%s']}", editor));
        assertThat(rolesWith()).containsExactly(editor);

        rolesWith("readers");
        declareRoles("");
        assertThat(Admin.DEFAULT.get(memberRoles()).<List<String>>path("name")).containsExactly(viewer);
        declareRoles(viewer);
        assertThat(rolesWith()).containsExactly(viewer);
    }

    @Test
    void aRenamedRoleStillGoesWithItsGroupAndADeletedOneStaysDeleted() {
        withGroups();
        rolesWith("writers", "readers");
        String renamed = Lintel.unique("renamed-");

        Admin.DEFAULT.patch(rolePath(editor), "{name: '%s'}", renamed);
        Admin.DEFAULT.delete(rolePath(viewer));
        declareRoles("");
        assertThat(Sql.run("SELECT unnest(roles) FROM authn.membership WHERE user_id = ?", ann.id()))
                .containsExactly(renamed);
        assertThat(rolesWith()).isEmpty();
    }

    @Test
    void groupsMakeNoMember() {
        withGroups();
        rolesWith("writers");
        Admin.expect(
                204,
                Admin.DEFAULT.send(
                        "DELETE",
                        "/organizations/" + company.organization.id() + "/members",
                        "{members: ['%s']}",
                        ann.id()));

        assertThat(rolesWith("writers")).isNull();
    }

    @Test
    void groupsGiveNoRoleToAMemberOutsideTheDomain() {
        withGroups();
        User guest = User.create();
        company.organization.declare(company.sso("") + ", members: [{email: " + guest.email() + "}]");
        Admin.expect(204, OwnAccount.byPassword(guest).link(provider, "teams", List.of("writers")));

        assertThat(company.signIn("teams", List.of("writers")).tokens().idClaims())
                .containsEntry("roles", List.of());
    }

    @Test
    void rolesFromGroupsGoOnceTheUserHasLeftTheDomain() {
        withGroups();
        rolesWith("writers", "readers");
        Admin.expect(204, Admin.DEFAULT.send("POST", memberRoles(), "{roles: ['%s']}", viewer));
        Admin.DEFAULT.patch(
                "/users/" + ann.id(),
                "{email: '%s', email_verified: true}",
                User.unknown().email());

        assertThat(rolesWith("writers")).containsExactly(viewer);
    }

    @Test
    void aNullRemovesAnOptionAndKeepsTheOthers() {
        withGroups();
        rolesWith("writers");

        assertThat(Admin.DEFAULT
                        .patch("/connections/con_" + provider.name, "{options: {group_roles: null}}")
                        .<String>path("options.groups_claim"))
                .isEqualTo("teams");
        assertThat(rolesWith("writers")).isEmpty();
    }

    @Test
    void aRoleStillGoesWithItsGroupAfterAnExportAndImport() {
        withGroups();
        rolesWith("writers", "readers");
        Admin.expect(204, Admin.DEFAULT.send("POST", memberRoles(), "{roles: ['%s']}", viewer));
        String id = ann.id();
        String line = Import.export(Admin.DEFAULT).stream()
                .filter(user -> user.path("user_id").asText().equals(id))
                .findFirst()
                .orElseThrow()
                .toString();
        Admin.DEFAULT.delete("/users/" + id);

        Import.run(Admin.DEFAULT, line).counts(1, 0, 0);

        assertThat(Admin.DEFAULT.get(memberRoles()).<List<String>>path("name"))
                .containsExactlyInAnyOrder(editor, viewer);
        assertThat(rolesWith()).containsExactly(viewer);
    }

    @Test
    void anImportedIdentityIsTiedToTheImportedEmailAddress() {
        withGroups();
        Import.run(
                        Admin.DEFAULT,
                        Admin.json(
                                "{email: '%s', email_verified: true, lintel: {identities: [{connection: '%s', issuer: '%s', subject: 'someone'}]}}",
                                User.unknown().email(), provider.name, provider.issuer))
                .counts(1, 0, 0);
        String id = company.signIn().tokens().subject();
        Admin.DEFAULT.patch("/users/" + id, "{email: '%s', email_verified: true}", ann.email());

        company.signIn().refusedWith(Company.REFUSED);
    }

    private void withGroups() {
        company.connect("groups_claim: teams, group_roles: {writers: [%s], readers: [%s]}".formatted(editor, viewer))
                .withSso("");
    }

    private List<String> rolesWith(String... groups) {
        List<?> roles = (List<?>) company.signIn("email", ann.email(), "teams", List.of(groups))
                .tokens()
                .idClaims()
                .get("roles");
        return roles == null ? null : roles.stream().map(String.class::cast).toList();
    }

    private void declareRoles(String roles) {
        company.organization.declare(
                company.sso("") + ", members: [{email: %s, roles: [%s]}]".formatted(ann.email(), roles));
    }

    private String memberRoles() {
        return "/organizations/" + company.organization.id() + "/members/" + ann.id() + "/roles";
    }

    private static String rolePath(String name) {
        return "/roles/"
                + Sql.run("SELECT id FROM authn.role WHERE name = ?", name).getFirst();
    }

    private static Map<String, Object> user(String id) {
        return Admin.expect(200, Admin.DEFAULT.get("/users/" + id)).jsonPath().getMap("$");
    }
}
