package dev.lintel.cluster.access;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.User;
import java.util.List;

/** A role of one test. */
record Role(String name) {
    static Role create() {
        return new Role(Lintel.unique("role-")).declare("");
    }

    Role declare(String fields) {
        Lintel.declare("roles: [{name: %s, %s}]".formatted(name, fields));
        return this;
    }

    String path() {
        return "/roles/"
                + Sql.run("SELECT id FROM authn.role WHERE name = ?", name).getFirst();
    }

    User newHolder() {
        return User.unknown().declare("roles: [" + name + "]");
    }

    TestOrganization inNewOrganization(User user) {
        return TestOrganization.with("members: [{email: %s, roles: [%s]}]".formatted(user.email(), name));
    }

    void takeFrom(User user) {
        Admin.expect(204, Admin.DEFAULT.send("DELETE", "/users/" + user.id() + "/roles", "{roles: ['%s']}", name));
    }

    List<String> permissions() {
        return Admin.DEFAULT.get(path() + "/permissions").path("permission_name");
    }
}
