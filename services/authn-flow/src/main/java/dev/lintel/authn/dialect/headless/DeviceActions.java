package dev.lintel.authn.dialect.headless;

import static java.util.Objects.requireNonNull;

import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.login.DeviceApi;
import dev.lintel.api.login.FlowApi;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.DeviceFlows;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.authn.engine.runtime.ReturnUrls;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.pages.Texts;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code /device} actions: a page names a device by its user code, or by the request that this began. */
@Singleton
final class DeviceActions {
    private final FlowRunner flowRunner;
    private final DeviceApi devices;
    private final DeviceFlows deviceFlows;

    private record Found(FlowResult result, List<String> cookies) {}

    DeviceActions(FlowRunner flowRunner, DeviceApi devices, DeviceFlows deviceFlows) {
        this.flowRunner = flowRunner;
        this.devices = devices;
        this.deviceFlows = deviceFlows;
    }

    Uni<Response> resolve(TenantRequest http, Parameters body) {
        return find(http, body)
                .map(found -> Replies.withCookies(
                        Response.fromResponse(HeadlessReplies.model(found.result(), null, Parameters.of(Map.of()))),
                        found.cookies()));
    }

    Uni<Response> approve(TenantRequest http, Parameters body) {
        return find(http, body)
                .chain(found -> choose(found.result(), body)
                        .chain(chosen -> chosen.outcome() instanceof Outcome.Retry
                                ? Unis.just(chosen)
                                : flowRunner.proceed(chosen, new Answer.Consent(true)))
                        .map(end -> Replies.withCookies(
                                Response.fromResponse(HeadlessReplies.reply(end, null, body, List.of())),
                                found.cookies())));
    }

    /** Refusing needs no login. */
    Uni<Response> deny(TenantRequest http, Parameters body) {
        return find(http, body)
                .map(Found::result)
                .call(current -> devices.deny(http.tenant().id(), current.flow().id()))
                .map(current -> Replies.json(HeadlessReplies.ended(current, View.DEVICE_DENIED)));
    }

    private Uni<FlowResult> choose(FlowResult current, Parameters body) {
        Optional<String> wanted = body.optional("organizationId");
        if (wanted.isPresent() && current.prompt(Prompt.Organizations.class).isPresent()) {
            return flowRunner.proceed(
                    current, new Answer.Reply(LoginMethod.ORGANIZATION, new Input.Choose(wanted.get())));
        }
        if (wanted.isPresent() && body.optional("userCode").isEmpty()) {
            throw OAuthError.INVALID_REQUEST.because(
                    "This login's organization is settled. Send organizationId with the userCode.");
        }
        return Unis.just(current);
    }

    private Uni<Found> find(TenantRequest http, Parameters body) {
        Optional<String> userCode = body.optional("userCode");
        if (userCode.isEmpty()) {
            Caller caller = Caller.of(
                    http,
                    HeadlessDialect.tokenIn(body).map(ReturnUrls::secretIn).orElse(null),
                    Caller.Via.API);
            return deviceFlows
                    .show(HeadlessDialect.DIALECT, caller, body.required("requestId"))
                    .map(current -> new Found(current, List.of()));
        }
        String language = Texts.preferring(
                        http.header("Accept-Language"), http.tenant().defaultLanguage())
                .language();
        return devices.open(new DeviceApi.Typed(
                        http.tenant().id(),
                        userCode.get(),
                        body.optional("organizationId").orElse(null),
                        language,
                        http.ip(),
                        http.browser()))
                .chain(opened -> {
                    FlowApi.BrowserStart start = Optional.ofNullable(opened.start())
                            .orElseThrow(() -> OAuthError.INVALID_REQUEST.because(requireNonNull(opened.refusal())));
                    return deviceFlows
                            .start(
                                    HeadlessDialect.DIALECT,
                                    LoginUi.HEADLESS,
                                    Caller.of(http, null, Caller.Via.API),
                                    start)
                            .map(started -> new Found(started, opened.cookies()));
                });
    }
}
