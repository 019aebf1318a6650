package dev.lintel.authn.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.authn.engine.runtime.ReturnUrls;
import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.MasterKey;
import dev.lintel.oauth.Endpoint;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Urls;
import dev.lintel.pages.PageRequests;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import dev.lintel.platform.http.TenantRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a browser returns from an identity provider: at the callback that connections share, or at a connection's own. */
@Path(Endpoint.PROVIDER_CALLBACK_PATH)
public class ProviderCallbackResource {
    private static final List<String> RESPONSE = List.of("code", "state", "iss", "error", "error_description");
    private static final String ENCRYPTED_USER = "profile";
    private static final int MAX_USER = 2048;

    private final PageRequests pages;
    private final FlowRunner flowRunner;
    private final BrowserDialects dialects;
    private final MasterKey masterKey;

    ProviderCallbackResource(PageRequests pages, FlowRunner flowRunner, BrowserDialects dialects, MasterKey masterKey) {
        this.pages = pages;
        this.flowRunner = flowRunner;
        this.dialects = dialects;
        this.masterKey = masterKey;
    }

    @GET
    public Uni<Response> shared(RoutingContext routing) {
        return pages.serve(routing, null, http -> receive(http, null));
    }

    @POST
    public Uni<Response> sharedFormPost(RoutingContext routing, byte[] body) {
        return pages.serve(routing, body, http -> Unis.just(repeatAsGet(http, "")));
    }

    @GET
    @Path("/{connection}")
    public Uni<Response> own(RoutingContext routing, @PathParam("connection") String connection) {
        return pages.serve(routing, null, http -> receive(http, connection));
    }

    @POST
    @Path("/{connection}")
    public Uni<Response> ownFormPost(RoutingContext routing, @PathParam("connection") String connection, byte[] body) {
        return pages.serve(routing, body, http -> Unis.just(repeatAsGet(http, "/" + Urls.encode(connection))));
    }

    private Uni<Response> receive(TenantRequest http, @Nullable String connection) {
        String state = http.query().required("state");
        Map<String, String> response = http.query().only(RESPONSE);
        userIn(http).ifPresent(user -> response.put("user", user));
        Caller caller = Caller.of(http, null, Caller.Via.RETURN);
        String flowId = ReturnUrls.flowIdIn(state);
        Uni<Response> reply = ReturnUrls.isPassedOn(state)
                ? flowRunner.returnUrlOfChange(caller, flowId).map(url -> passOn(url, response, connection))
                : flowRunner
                        .answerInBrowser(
                                caller,
                                flowId,
                                new Answer.ProviderCallback(
                                        state, Input.ProviderCode.of(Parameters.of(response), connection)))
                        .map(result -> dialects.respondToReturn(http, result));
        return reply.onFailure(FlowNotAvailable.class)
                .recoverWithItem(gone -> LoginError.of(http, gone)
                        .orToAppOf(http.tenant(), flowId)
                        .page(http.tenant()));
    }

    /** The app is linking an identity at {@code /me}, and sends these parameters there. */
    private static Response passOn(String url, Map<String, String> response, @Nullable String connection) {
        Map<String, String> query = new LinkedHashMap<>(response);
        query.remove("user");
        Optional.ofNullable(connection).ifPresent(name -> query.put("callback", name));
        return Replies.redirect(Urls.withQuery(url, query)).build();
    }

    /**
     * A provider's form post comes from another site, and so without cookies. A redirect repeats it as a GET, which has
     * them. Apple's {@code user} is encrypted, because URLs end up in logs.
     */
    private Response repeatAsGet(TenantRequest http, String suffix) {
        Map<String, String> query = http.parameters().only(RESPONSE);
        http.parameters()
                .optional("user")
                .filter(user -> user.length() <= MAX_USER)
                .ifPresent(user -> query.put(
                        ENCRYPTED_USER,
                        Base64Url.encode(masterKey.encrypt(user.getBytes(UTF_8), context(http.parameters())))));
        return Replies.redirect(Urls.withQuery(http.tenant().urlOf(Endpoint.PROVIDER_CALLBACK) + suffix, query))
                .status(303)
                .build();
    }

    /** A name that cannot be read does not stop the login. */
    private Optional<String> userIn(TenantRequest http) {
        try {
            return http.query()
                    .optional(ENCRYPTED_USER)
                    .flatMap(Base64Url::decode)
                    .map(bytes -> new String(masterKey.decrypt(bytes, context(http.query())), UTF_8));
        } catch (IllegalStateException damaged) {
            return Optional.empty();
        }
    }

    private static String context(Parameters response) {
        return "provider user " + response.optional("state").orElse("");
    }
}
