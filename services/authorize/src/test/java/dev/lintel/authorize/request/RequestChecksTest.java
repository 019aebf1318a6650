package dev.lintel.authorize.request;

import static dev.lintel.authorize.request.EntryPoint.BROWSER;
import static dev.lintel.authorize.request.EntryPoint.CHALLENGE;
import static dev.lintel.authorize.request.EntryPoint.DEVICE;
import static dev.lintel.authorize.request.EntryPoint.DIRECT;
import static dev.lintel.authorize.request.EntryPoint.HEADLESS;
import static dev.lintel.authorize.request.EntryPoint.PAR;
import static dev.lintel.authorize.request.EntryPoint.STEPS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.catalog.Branding;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUi;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.token.TokenApi;
import dev.lintel.oauth.GrantType;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.OAuthException;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Pkce;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case changes a valid request, and names the entry points that refuse it. All others must accept it. */
class RequestChecksTest {
    private static final String ACCEPTED = "accepted";
    private static final String KEY = "k".repeat(43);
    private static final Tenant TENANT = new Tenant(
            "default", "Test", "https://id.example", "https://id.example/", null, "id.example", Branding.NONE);
    private static final Organization ACME = new Organization("org_1", "acme", "Acme", false);
    private static final Organization GLOBEX = new Organization("org_2", "globex", "Globex", false);
    private static final Client CLIENT = Json.read("""
            {"client_id": "app", "name": "App", "is_first_party": true, "direct_login": true, "allow_signup": true,
             "token_endpoint_auth_method": "none", "callbacks": ["https://app.example/cb", "app:/cb"],
             "grant_types": ["authorization_code", "urn:ietf:params:oauth:grant-type:device_code"],
             "login_steps": [["password"]]}""", Client.class);

    private static final Set<EntryPoint> ALL = EnumSet.allOf(EntryPoint.class);
    private static final Set<EntryPoint> NONE = Set.of();
    private static final Set<EntryPoint> FOR_A_CODE = Set.of(BROWSER, DIRECT, PAR, CHALLENGE, HEADLESS, STEPS);
    private static final Set<EntryPoint> NATIVE = Set.of(DIRECT, CHALLENGE, HEADLESS);

    static Stream<Arguments> clients() {
        return Stream.of(
                row(client("direct_login", false), NATIVE, "unauthorized_client: Direct login is only"),
                row(client("is_first_party", false), NATIVE, "unauthorized_client: Direct login is only"),
                row(mustPush(), Set.of(BROWSER, DIRECT, HEADLESS), "invalid_request: This client must push"),
                row(client("dpop_bound_access_tokens", true), Set.of(CHALLENGE), "invalid_dpop_proof: This client"),
                row(grants(GrantType.DEVICE_CODE), FOR_A_CODE, "unauthorized_client: The client may not"),
                row(grants(GrantType.AUTHORIZATION_CODE), Set.of(DEVICE), "unauthorized_client: The client may not"),
                row(noSignUp("screen_hint=signup"), ALL, "invalid_request: This client does not offer sign-up"),
                row(noSignUp("prompt=create"), ALL, "invalid_request: This client does not offer sign-up"),
                row(noSignUp("prompt=create&invitation=open"), NONE, ACCEPTED));
    }

    static Stream<Arguments> responses() {
        return Stream.of(
                row(sending(""), NONE, ACCEPTED),
                row(
                        sending("redirect_uri=https://other.example/cb"),
                        FOR_A_CODE,
                        "invalid_request: redirect_uri is not"),
                row(
                        sending("redirect_uri="),
                        Set.of(BROWSER, DIRECT, PAR, HEADLESS, STEPS),
                        "invalid_request: The parameter redirect_uri"),
                row(sending("response_type=token"), FOR_A_CODE, "unsupported_response_type"),
                row(sending("response_type="), FOR_A_CODE, "invalid_request: The parameter response_type"),
                row(sending("request=a.b.c"), ALL, "request_not_supported"));
    }

    static Stream<Arguments> proofsOfPossession() {
        String noChallenge = "invalid_request: The parameter code_challenge";
        Case noPkce = sending("code_challenge=&code_challenge_method=");
        return Stream.of(
                row(noPkce, Set.of(BROWSER, PAR, HEADLESS, STEPS), noChallenge),
                row(noPkce.from("require_pkce", true), FOR_A_CODE, noChallenge),
                row(noPkce.from("require_pkce", false), Set.of(HEADLESS), noChallenge),
                row(noPkce.from("token_endpoint_auth_method", "client_secret_post"), Set.of(HEADLESS), noChallenge),
                row(sending("code_challenge_method=plain"), FOR_A_CODE, "invalid_request: code_challenge_method"),
                row(sending("dpop_jkt=short"), ALL, "invalid_request: dpop_jkt"),
                row(sending("dpop_jkt=" + KEY), NONE, ACCEPTED));
    }

    static Stream<Arguments> logins() {
        return Stream.of(
                row(sending("prompt=none"), Set.of(DIRECT, CHALLENGE, HEADLESS, STEPS), "login_required: "),
                row(sending("prompt=later"), FOR_A_CODE, "invalid_request: prompt must"),
                row(sending("max_age=soon"), FOR_A_CODE, "invalid_request: max_age"),
                row(sending("connection=unknown"), FOR_A_CODE, "invalid_request: connection"),
                row(sending("audience=unknown"), ALL, "access_denied: Service not found"),
                row(sending("audience=management"), ALL, "access_denied: The management API"),
                row(sending("scope=a%22b"), ALL, "invalid_scope"),
                row(sending("enroll=password"), ALL, "invalid_request: enroll"),
                row(sending("enroll=totp"), NONE, ACCEPTED),
                row(sending("organization=unknown"), ALL, "invalid_request: The organization is unknown"),
                row(sending("invitation=unknown"), ALL, "invalid_request: The invitation is unknown"),
                row(sending("invitation_token=used"), ALL, "invalid_request: The invitation is unknown"),
                row(sending("invitation=open&organization=globex"), ALL, "invalid_request: The invitation is to"),
                row(sending("invitation=open&organization=acme"), NONE, ACCEPTED),
                row(sending("id_token_hint=unknown"), ALL, "invalid_request: id_token_hint"),
                row(sending("id_token_hint=other"), ALL, "invalid_request: id_token_hint"),
                row(sending("id_token_hint=app"), NONE, ACCEPTED),
                row(sending("ui_context=" + "x".repeat(2049)), ALL, "invalid_request: ui_context"),
                row(sending("ui_context=" + "x".repeat(2048)), NONE, ACCEPTED));
    }

    @ParameterizedTest
    @MethodSource({"clients", "responses", "proofsOfPossession", "logins"})
    void onlyTheseEntryPointsRefuse(Case request, Set<EntryPoint> refusing, String error) {
        for (EntryPoint entryPoint : ALL) {
            assertThat(request.at(entryPoint))
                    .as(entryPoint.name())
                    .startsWith(refusing.contains(entryPoint) ? error : ACCEPTED);
        }
    }

    static Stream<Arguments> firstErrors() {
        Case notDirect = mustPush().from("direct_login", false);
        Case badPromptAndType = sending("prompt=later&response_type=token");
        return Stream.of(
                Arguments.of(notDirect, DIRECT, "invalid_request: This client must push"),
                Arguments.of(notDirect, HEADLESS, "unauthorized_client"),
                Arguments.of(sending("prompt=none"), DIRECT, "login_required: Direct login always prompts"),
                Arguments.of(sending("prompt=none"), CHALLENGE, "login_required: Direct login always prompts"),
                Arguments.of(sending("prompt=none"), HEADLESS, "login_required: Direct login always prompts"),
                Arguments.of(sending("prompt=none"), STEPS, "login_required: The step API always prompts"),
                Arguments.of(badPromptAndType, PAR, "invalid_request: prompt must"),
                Arguments.of(badPromptAndType, BROWSER, "unsupported_response_type"),
                Arguments.of(sending("request_uri=urn:x"), PAR, "invalid_request: request_uri cannot be pushed"),
                Arguments.of(sending("request_uri=urn:x"), BROWSER, "request_uri_not_supported"),
                Arguments.of(sending("response_mode=query"), DIRECT, "invalid_request: The pushed request must"),
                Arguments.of(sending("response_mode=mail"), BROWSER, "invalid_request: This response_mode"),
                Arguments.of(
                        sending("response_mode=form_post&redirect_uri=app:/cb"),
                        STEPS,
                        "invalid_request: This response_mode"),
                Arguments.of(sending("organization=unknown&prompt=none"), BROWSER, "login_required: The organization"));
    }

    @ParameterizedTest
    @MethodSource("firstErrors")
    void theFirstFailingCheckDecidesTheError(Case request, EntryPoint entryPoint, String error) {
        assertThat(request.at(entryPoint)).startsWith(error);
    }

    @Test
    void aPushedRequestSatisfiesAClientThatMustPush() {
        var pushed = new PushedRequests.Resolved("id", Parameters.of(Map.of()), null, null);

        assertThat(mustPush().in(RequestContext.browser("cookie").continuing(pushed)))
                .isEqualTo(ACCEPTED);
        assertThat(mustPush().in(RequestContext.direct(null).continuing(pushed)))
                .isEqualTo(ACCEPTED);
    }

    @Test
    void dpopJktMustMatchTheProof() {
        Case request = sending("dpop_jkt=" + KEY);

        assertThat(request.in(RequestContext.par(KEY))).isEqualTo(ACCEPTED);
        assertThat(request.in(RequestContext.par("o".repeat(43)))).startsWith("invalid_request: dpop_jkt");
    }

    @Test
    void onlyTheFirstRequestToTheChallengeEndpointMustBringADpopProof() {
        Case bound = client("dpop_bound_access_tokens", true);

        assertThat(bound.in(RequestContext.challenge("id", "session", KEY, null)))
                .isEqualTo(ACCEPTED);
        assertThat(bound.in(RequestContext.challenge("id", "session", null, "user")))
                .isEqualTo(ACCEPTED);
    }

    @Test
    void aDialectCanAllowAUsedInvitation() {
        LoginDialect repeating = new LoginDialect() {
            @Override
            public LoginUi loginUi() {
                return LoginUi.STEPS;
            }

            @Override
            public boolean allowsUsedInvitation() {
                return true;
            }
        };

        assertThat(sending("invitation=used").in(context(BROWSER), repeating)).isEqualTo(ACCEPTED);
        assertThat(sending("invitation=unknown").in(context(BROWSER), repeating))
                .startsWith("invalid_request: The invitation is unknown");
    }

    /** A valid request with these parameters replaced. An empty value removes the parameter. */
    record Case(String changes, Map<String, Object> settings) {
        Case from(String setting, Object value) {
            Map<String, Object> more = new HashMap<>(settings);
            more.put(setting, value);
            return new Case(changes, more);
        }

        String at(EntryPoint entryPoint) {
            return in(context(entryPoint));
        }

        String in(RequestContext context) {
            return in(context, () -> LoginUi.HOSTED);
        }

        String in(RequestContext context, LoginDialect dialect) {
            Parameters parameters = parameters(context.entryPoint());
            return RequestChecks.run(new IncomingRequest(
                            TENANT, CLIENT.with(settings), dialect, parameters, context, lookups(parameters)))
                    .replaceWith(ACCEPTED)
                    .onFailure(OAuthException.class)
                    .recoverWithItem(refusal -> refusal.error().code() + ": " + refusal.description())
                    .subscribeAsCompletionStage()
                    .join();
        }

        private Parameters parameters(EntryPoint entryPoint) {
            Map<String, String> values = new HashMap<>(Map.of(
                    "response_type", "code",
                    "redirect_uri", "https://app.example/cb",
                    "code_challenge", Pkce.challengeFor("verifier"),
                    "code_challenge_method", "S256"));
            if (entryPoint == DIRECT || entryPoint == HEADLESS) {
                values.put("response_mode", "direct");
            }
            for (String change : changes.split("&", -1)) {
                String[] parts = change.split("=", 2);
                values.put(parts[0], parts.length == 2 ? Parameters.decode(parts[1]) : "");
            }
            return Parameters.of(values);
        }
    }

    private static Arguments row(Case request, Set<EntryPoint> refusing, String error) {
        return Arguments.of(request, refusing, error);
    }

    private static Case sending(String changes) {
        return new Case(changes, Map.of());
    }

    private static Case client(String setting, Object value) {
        return sending("").from(setting, value);
    }

    private static Case mustPush() {
        return client("require_pushed_authorization_requests", true);
    }

    private static Case grants(GrantType only) {
        return client("grant_types", List.of(only));
    }

    private static Case noSignUp(String changes) {
        return sending(changes).from("allow_signup", false);
    }

    private static RequestContext context(EntryPoint entryPoint) {
        return switch (entryPoint) {
            case BROWSER -> RequestContext.browser("cookie");
            case DIRECT -> RequestContext.direct(null);
            case PAR -> RequestContext.par(null);
            case CHALLENGE -> RequestContext.challenge("id", "session", null, null);
            case DEVICE -> RequestContext.device(new Goal.Device("hash", "BCDF-GHJK"), "cookie");
            case HEADLESS -> RequestContext.headless();
            case STEPS -> RequestContext.steps("cookie");
        };
    }

    /** Stands in for the catalog and the other services, where "unknown" names nothing. */
    private static IncomingRequest.Lookups lookups(Parameters parameters) {
        Uni<ResourceServer> api = switch (parameters.optional("audience").orElse("")) {
            case "unknown" -> Uni.createFrom().failure(OAuthError.ACCESS_DENIED.because("Service not found"));
            case "management" -> Unis.just(ManagementApi.at(TENANT.url()));
            default -> Unis.just(ResourceServer.userinfoOf(TENANT));
        };
        Map<String, Invitation> invitations = Map.of("open", invitation(false), "used", invitation(true));
        return new IncomingRequest.Lookups(
                api,
                Unis.just(parameters.optional("organization").map(Map.of("acme", ACME, "globex", GLOBEX)::get)),
                Unis.just(IncomingRequest.invitationToken(parameters).map(invitations::get)),
                Unis.just(parameters
                        .optional("id_token_hint")
                        .filter(hint -> !hint.equals("unknown"))
                        .map(clientId -> new TokenApi.Session(TENANT.id(), "session", "user", clientId))));
    }

    private static Invitation invitation(boolean accepted) {
        return new Invitation(
                "id", ACME, "user@example.com", List.of(), "app", Instant.EPOCH, Instant.EPOCH, accepted, false);
    }
}
