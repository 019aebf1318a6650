package dev.lintel.cli.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintel.cli.Service;
import dev.lintel.oauth.Endpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTableTest {
    private static final RouteTable NESTED = RouteTable.parse("""
            authorize: {prefix: [/api/v2]}
            authn-flow: {prefix: [/api/v2/users]}
            consent: {exact: [/api/v2/users/grants]}
            """);

    private static Service ownerOf(Endpoint endpoint) {
        return switch (endpoint) {
            case AUTHORIZE,
                    REGISTRATION,
                    RESUME,
                    CHALLENGE,
                    PUSH,
                    DEVICE_AUTHORIZATION,
                    DEVICE,
                    DEVICE_DONE,
                    HEADLESS_START,
                    STEPS_START,
                    LOGOUT,
                    ASSET_LINKS,
                    APPLE_ASSOCIATION -> Service.AUTHORIZE;
            case AUTHN, PROVIDER_START, MAGIC_LINK, INVITATION -> Service.AUTHN_FLOW;
            default -> Service.TOKEN;
        };
    }

    @Test
    void theTableHasEveryPathOfEveryEndpointAndNoOther() throws IOException {
        Map<String, Service> expected = new HashMap<>();
        for (Endpoint endpoint : Endpoint.values()) {
            endpoint.paths().forEach(path -> expected.put(path, ownerOf(endpoint)));
        }

        // Each connection has a callback of its own below this one, so it is a prefix.
        expected.remove(Endpoint.PROVIDER_CALLBACK_PATH);

        assertThat(RouteTable.read(Path.of("../routes.yaml")).exactRoutes())
                .containsExactlyInAnyOrderEntriesOf(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "/api/v2, AUTHORIZE",
        "/api/v2/usersx, AUTHORIZE",
        "/api/v2/users/, AUTHN_FLOW",
        "/api/v2/users/a%7Cb..c/roles, AUTHN_FLOW",
        "/api/v2/users/grants, CONSENT",
        "/api/v2/users/grants/, CONSENT",
        "/api/v2/users/grants/1, AUTHN_FLOW"
    })
    void anExactRouteWinsAndThenTheLongestPrefix(String path, Service service) {
        assertThat(NESTED.serviceAt(path)).contains(service);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "*",
                "/",
                "/api/v22",
                "//api/v2",
                "/api/v2/..",
                "/api/v2/../../internal",
                "/api/v2/%2e%2E/.%2e/internal",
                "/api/v2/..%2f..%2finternal",
                "/api/v2/%252e%252e/internal",
                "/api/v2/%25252525252e%25252525252e/internal",
                "/api/v2/..;/..;/internal",
                "/api/v2/x\\..\\internal"
            })
    void aPathOutsideEveryRouteOrClimbingOutOfOneHasNoService(String path) {
        assertThat(NESTED.serviceAt(path)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            token: {prefix: [/]}                           | cannot be a public route
            token: {prefix: [/internal]}                   | cannot be a public route
            token: {exact: [/internal/token/codes]}        | cannot be a public route
            {token: {exact: [/a]}, consent: {exact: [/a]}} | listed twice
            tokens: {exact: [/a]}                          | tokens
            token: {exactly: [/a]}                         | exactly
            """)
    void aFaultyTableIsRefused(String yaml, String message) {
        assertThatThrownBy(() -> RouteTable.parse(yaml)).hasMessageContaining(message);
    }
}
