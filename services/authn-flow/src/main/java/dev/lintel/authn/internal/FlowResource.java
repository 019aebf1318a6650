package dev.lintel.authn.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.authn.dialect.BrowserDialects;
import dev.lintel.authn.dialect.RequestedConnection;
import dev.lintel.authn.dialect.appnative.AppNativeDialect;
import dev.lintel.authn.dialect.challenge.ChallengeDialect;
import dev.lintel.authn.dialect.headless.HeadlessDialect;
import dev.lintel.authn.dialect.screens.HostedPages;
import dev.lintel.authn.dialect.steps.StepsDialect;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.platform.catalog.Catalog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Starts each login in its dialect. */
@Singleton
public class FlowResource implements FlowApi {
    private final Catalog catalog;
    private final FlowRunner flowRunner;
    private final AppNativeDialect appNative;
    private final HeadlessDialect headless;
    private final StepsDialect steps;
    private final BrowserDialects dialects;
    private final ChallengeDialect challenge;

    FlowResource(
            Catalog catalog,
            FlowRunner flowRunner,
            AppNativeDialect appNative,
            HeadlessDialect headless,
            StepsDialect steps,
            BrowserDialects dialects,
            ChallengeDialect challenge) {
        this.catalog = catalog;
        this.flowRunner = flowRunner;
        this.appNative = appNative;
        this.headless = headless;
        this.steps = steps;
        this.dialects = dialects;
        this.challenge = challenge;
    }

    @Override
    public Uni<JsonNode> startAppNative(String clientAddress, LoginRequest request) {
        return caller(request, clientAddress).chain(caller -> appNative.start(caller, request));
    }

    @Override
    public Uni<JsonNode> startHeadless(String clientAddress, LoginRequest request) {
        return start(HeadlessDialect.DIALECT, new BrowserStart(request, null, clientAddress))
                .chain(started -> RequestedConnection.select(flowRunner, started))
                .map(headless::first);
    }

    @Override
    public Uni<JsonNode> startSteps(StepsStart start) {
        return caller(start.request(), start.clientAddress())
                .chain(caller -> steps.start(caller, start.request(), Identifier.of(start.identifier())));
    }

    @Override
    public Uni<ChallengeReply> challenge(ChallengeRequest request) {
        return catalog.tenant(request.tenantId()).chain(tenant -> challenge.answer(tenant, request));
    }

    @Override
    public Uni<FlowApi.Page> startInBrowser(BrowserStart start) {
        return catalog.client(start.request().tenantId(), start.request().clientId())
                .chain(client -> catalog.loginOrigins(start.request().tenantId())
                        .map(trusted -> dialects.forAuthorize(client, trusted)))
                .chain(dialect -> start(dialect, start))
                .map(result -> new FlowApi.Page(dialects.nextUrl(result)));
    }

    @Override
    public Uni<SessionEvaluation> evaluateSession(BrowserStart start) {
        return caller(start.request(), start.clientAddress())
                .chain(caller -> flowRunner.evaluateSession(caller, flow(HostedPages.DIALECT, start)));
    }

    private Uni<FlowResult> start(Dialect dialect, BrowserStart start) {
        return caller(start.request(), start.clientAddress())
                .chain(caller -> flowRunner.start(caller, flow(dialect, start)));
    }

    /** A browser's flow has the id of its request, so that one {@code state} names both. */
    private static Flow flow(Dialect dialect, BrowserStart start) {
        return Flow.of(start.request().requestId(), dialect, start.request(), start.earlier());
    }

    private Uni<Caller> caller(LoginRequest request, String ip) {
        return catalog.tenant(request.tenantId()).map(tenant -> Caller.app(tenant, ip));
    }
}
