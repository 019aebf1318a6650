package dev.lintel.cluster.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.cli.routing.RouteTable;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.OpenApi;
import dev.lintel.cluster.support.Tab;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class OpenApiTest {

    private static final Path TABLE = Lintel.ROOT.resolve("deploy/routes.yaml");
    private static final List<CodeRoutes.Served> SERVED = CodeRoutes.all();
    private static final Map<String, JsonNode> OPERATIONS = OpenApi.operations();

    private static List<String> listed(String kind) throws IOException {
        return Json.MAPPER.valueToTree(new Yaml().load(Files.readString(TABLE))).findValues(kind).stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .toList();
    }

    @Test
    void theDocumentHasEveryRouteOfTheCodeAndNoOther() {
        assertThat(OPERATIONS.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        SERVED.stream().map(CodeRoutes.Served::line).toList());
        assertThat(OpenApi.DOCUMENT
                        .at("/components/parameters/Screen/schema/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyInAnyOrderElementsOf(CodeRoutes.wireNames("screens.ScreenId"));
    }

    /** The React example's tests take their list of views from the document. */
    @Test
    void theDocumentHasEveryHeadlessView() {
        assertThat(OpenApi.DOCUMENT
                        .at("/components/schemas/View/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyInAnyOrderElementsOf(CodeRoutes.wireNames("headless.View"));
    }

    @Test
    void itNamesTheGuardOfEachRoute() {
        assertThat(SERVED).allSatisfy(route -> {
            JsonNode operation = OPERATIONS.getOrDefault(route.line(), Json.MAPPER.missingNode());
            List<String> scopes = operation
                    .at("/security/0/management")
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList();
            assertThat(scopes).as(route.line()).isEqualTo(route.scopes());
            assertThat(scopes.isEmpty())
                    .as(route.line())
                    .isEqualTo(!route.path().startsWith(ManagementApi.PATH));
            assertThat(operation.at("/responses/401/$ref").asText().endsWith("/StepUp"))
                    .as(route.line())
                    .isEqualTo(route.needsRecentLogin());
        });
    }

    @Test
    void theReverseProxyTakesEachRouteToItsService() throws IOException {
        RouteTable table = RouteTable.read(TABLE);
        assertThat(SERVED)
                .allSatisfy(route -> assertThat(
                                table.serviceAt(OpenApi.pathOf(route.line()).replace("{}", "x")))
                        .contains(route.service()));
        assertThat(OpenApi.DOCUMENT.path("paths").fieldNames())
                .toIterable()
                .allMatch(path -> table.serviceAt(path).isPresent());
    }

    @Test
    void theReverseProxyOpensNothingThatTheDocumentLacks() throws IOException {
        List<String> paths = OpenApi.DOCUMENT
                .path("paths")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        assertThat(paths).containsAll(listed("exact"));
        assertThat(listed("prefix").stream()
                        .filter(prefix -> paths.stream().noneMatch(path -> (path + "/").startsWith(prefix + "/"))))
                .isEmpty();
    }

    @Test
    void everyOperationIsDescribedAndEveryReferenceLeadsSomewhere() {
        assertThat(OPERATIONS).allSatisfy((line, operation) -> {
            assertThat(operation.path("summary").asText()).as(line).isNotEmpty();
            assertThat(operation.path("responses").fieldNames())
                    .toIterable()
                    .as(line)
                    .contains("default")
                    .anyMatch(status -> status.matches("[23].."));
        });
        assertThat(OpenApi.DOCUMENT.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(
                        reference -> OpenApi.DOCUMENT.at(reference.substring(1)).isObject());
    }

    @Test
    void theSchemaOfAClientHasEveryFieldThatCanBeSet() {
        List<String> fields = Json.MAPPER
                .getDeserializationConfig()
                .introspect(Json.MAPPER.constructType(Declaration.ClientEntry.class))
                .findProperties()
                .stream()
                .map(BeanPropertyDefinition::getName)
                .filter(name -> !name.equals("client_grants"))
                .toList();
        assertThat(OpenApi.DOCUMENT.at("/components/schemas/Client/properties").fieldNames())
                .toIterable()

                // Only the server sets dynamic.
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(fields.stream(), Stream.of("dynamic")).toList());
    }

    @Test
    void theServerIsTheTenantThatWasAsked() {
        String host = Admin.ofNewTenant().host();
        assertThat(Tab.at(host).get("/openapi.json").<List<String>>path("servers.url"))
                .containsExactly("http://" + host);
        assertThat(new Tab().get("/openapi.json").<List<String>>path("servers.url"))
                .containsExactly(Lintel.URL);
    }
}
