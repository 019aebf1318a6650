package dev.lintel.cluster.provider;

import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Provider;
import dev.lintel.cluster.support.Sql;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.User;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An organization with an SSO domain, its provider, and an app that signs in there by the provider's SDK. */
final class Company implements AutoCloseable {
    static final String REFUSED = "msg_provider_refused";

    final Provider provider = new Provider();
    final String domain = Lintel.unique("corp-") + ".example";
    final User ann = new User("ann@" + domain, Lintel.unique("ann"), null, null);
    final TestOrganization organization = new TestOrganization(Lintel.unique("co-"));
    App app;

    /** The fields are the connection's. */
    Company connect(String fields) {
        String step = provider.connect("mode: native, " + fields);
        if (app == null) {
            app = App.withSteps("[[" + step + "]]");
        }
        return this;
    }

    /** One issuer for many directories, as Microsoft has. */
    Company connectDirectories(String allowed) {
        provider.issuer = provider.server.url() + "/{tenantid}/v2.0";
        return connect("strategy: microsoft, allowed_tenants: %s, issuer: '%s/common/v2.0'"
                .formatted(allowed, provider.server.url()));
    }

    /** The fields are those of {@code sso}. */
    Company withSso(String fields) {
        organization.declare(sso(fields));
        return this;
    }

    String sso(String fields) {
        return "sso: {connection: %s, domains: [%s], %s}".formatted(provider.name, domain, fields);
    }

    /** Claims are names and values in turn. */
    Login signIn(Object... claims) {
        return provider.signIn(app.start(), claims(claims));
    }

    Login signInFrom(String directory, Object... more) {
        Map<String, Object> claims =
                claims("tid", directory, "iss", provider.issuer.replace("{tenantid}", directory), "email", ann.email());
        claims.putAll(claims(more));
        return provider.signIn(app.start(), claims);
    }

    static Map<String, Object> claims(Object... namesAndValues) {
        Map<String, Object> claims = new HashMap<>();
        for (int index = 0; index < namesAndValues.length; index += 2) {
            claims.put((String) namesAndValues[index], namesAndValues[index + 1]);
        }
        return claims;
    }

    static List<String> accountsOf(String email) {
        return Sql.run("SELECT id FROM authn.account WHERE email = ?", email);
    }

    @Override
    public void close() {
        provider.close();
    }
}
