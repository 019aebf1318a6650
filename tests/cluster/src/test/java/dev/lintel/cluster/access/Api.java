package dev.lintel.cluster.access;

import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A resource server of one test. */
record Api(String id) {
    static final String ALL = "openid read write admin";

    /** It has the scopes read, write and admin, unless the fields name others. */
    static Api with(String fields) {
        return new Api(Lintel.unique("api-")).declare(fields);
    }

    /** A confidential client, which can introspect its own tokens. */
    static App client(String fields) {
        return new App(Lintel.unique("app-"), "a secret of enough length").declare(fields);
    }

    Api declare(String fields) {
        String scopes = fields.contains("scopes") ? "" : "scopes: [{value: read}, {value: write}, {value: admin}], ";
        Lintel.declare("resource_servers: [{identifier: %s, %s%s}]".formatted(id, scopes, fields));
        return this;
    }

    /** As YAML and as {@link Admin#json}. */
    String permissions(String... scopes) {
        return Stream.of(scopes)
                .map(scope -> "{resource_server_identifier: '%s', permission_name: '%s'}".formatted(id, scope))
                .collect(Collectors.joining(", ", "permissions: [", "]"));
    }

    Role role(String... scopes) {
        return new Role(Lintel.unique("role-")).declare(permissions(scopes));
    }

    Tokens signIn(App app, User user, String scope) {
        return app.signIn(user, "audience", id, "scope", scope);
    }

    /** Through the consent screen. */
    Tokens consent(App app, User user, String scope) {
        return new Tab()
                .open(app, "audience", id, "scope", scope)
                .signIn(user)
                .is("consent")
                .post()
                .tokens(app);
    }
}
