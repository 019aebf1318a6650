package dev.lintel.consent.grant;

import dev.lintel.api.consent.ConsentApi;
import dev.lintel.oauth.Scopes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Decides which scopes need the user's consent. */
@Singleton
public class ConsentResource implements ConsentApi {

    private final Grants grants;

    ConsentResource(Grants grants) {
        this.grants = grants;
    }

    @Override
    public Uni<List<String>> missingScopes(Access access) {

        return coverage(access).map(Coverage::missingScopes);
    }

    @Override
    public Uni<Coverage> coverage(Access access) {
        return grants.covering(access).map(grant -> {
            List<String> scopes = grant.map(found -> List.of(found.scopes)).orElse(List.of());
            List<String> organizations =
                    grant.map(found -> List.of(found.organizationIds)).orElse(List.of());
            return new Coverage(
                    access.scopes().stream()
                            .filter(scope -> Scopes.needsConsent(scope, access.dynamic()) && !scopes.contains(scope))
                            .toList(),
                    grant.isPresent(),
                    access.organizationId() == null || organizations.contains(access.organizationId()));
        });
    }

    @Override
    public Uni<Void> grant(Access access) {
        return grants.merge(access);
    }

    @Override
    public Uni<List<Grant>> of(String tenantId, String userId) {
        return grants.of(tenantId, userId);
    }

    @Override
    public Uni<Integer> withdraw(String tenantId, String userId, String grantId) {
        return grants.withdraw(tenantId, userId, grantId);
    }

    @Override
    public Uni<Void> forgetClient(String tenantId, String clientId) {
        return grants.forgetClient(tenantId, clientId);
    }

    @Override
    public Uni<Void> forgetApi(String tenantId, String audience) {
        return grants.forgetApi(tenantId, audience);
    }
}
