package dev.lintel.authorize.steps;

import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.login.StepPageQuery;
import dev.lintel.authorize.request.LoginDialect;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Urls;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * A client that renders its own login over the step API. That login ends in a session, and the client's page then
 * repeats the authorization request to get its code.
 */
@Singleton
final class StepsDialect implements LoginDialect {
    private final Catalog catalog;

    StepsDialect(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public LoginUi loginUi() {
        return LoginUi.STEPS;
    }

    /** The repeated request still names the invitation that the login has just accepted. */
    @Override
    public boolean allowsUsedInvitation() {
        return true;
    }

    /** The step API cannot add to a session, so a user who lacks one of the client's steps starts again on its page. */
    @Override
    public boolean canBuildOn(Client client, Authentication earlier) {
        return client.loginSteps().metBy(earlier.proofs());
    }

    /** The hosted pages serve what {@link HandOver} names, and a client whose page is not trusted. */
    @Override
    public Uni<Optional<String>> ownStartPage(Tenant tenant, Client client, Parameters sent, LoginRequest request) {
        if (HandOver.atAuthorize(client, sent, request)) {
            return Unis.just(Optional.empty());
        }
        String start = Urls.withQuery(tenant.urlOf(Endpoint.STEPS_START), StepPageQuery.of(sent.all()));
        return catalog.loginOrigins(tenant.id())
                .map(trusted -> client.rendersLogin(LoginUi.STEPS, trusted) ? Optional.of(start) : Optional.empty());
    }
}
