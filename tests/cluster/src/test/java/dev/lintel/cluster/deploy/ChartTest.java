package dev.lintel.cluster.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import dev.lintel.oauth.Json;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.networking.v1.HTTPIngressPath;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

class ChartTest {
    private static final String URL = "publicUrl: https://id.example.com\n";

    private static final String MANAGED = URL + """
            existingSecret: own
            caConfigMap: ca
            templatesConfigMap: mail
            textsConfigMap: texts
            settingsSecret: smtp
            settings: {LINTEL_SMTP_HOST: mail.example.com, LINTEL_SMTP_PORT: "465"}
            image: {repository: images.example.com/lintel, tag: "1", pullSecrets: [pull]}
            postgres: {url: "postgresql://db:5432/lintel"}
            redis: {urls: ["rediss://a:26379", "rediss://b:26379"], mode: sentinel}
            kafka: {servers: "k:9093", sasl: {mechanism: SCRAM-SHA-512, user: lintel}}
            defaults: {autoscaling: {enabled: true}, tolerations: [{operator: Exists}], nodeSelector: {pool: id}}
            services: {consent: {replicas: 2, autoscaling: {enabled: false}}}
            networkPolicy: {publicFrom: [{namespaceSelector: {matchLabels: {role: ingress}}}]}
            monitoring: {serviceMonitor: true, alerts: true, dashboard: true, labels: {release: prometheus}}
            """;

    private static final String GATEWAY = URL + """
            routing: gateway
            gateway: {parentRefs: [{name: public}]}
            tenantHosts: [id.acme.example]
            storageClass: fast
            declaration: "tenants: [{id: default, name: Example}]"
            """;

    private static final String SINGLE = "topology: single\n";

    static Stream<String> valueSets() {
        return Stream.of(
                URL,
                MANAGED,
                GATEWAY,
                URL + SINGLE,
                MANAGED + SINGLE,
                GATEWAY + SINGLE,
                "{publicUrl: 'https://example.com/id', routing: none, networkPolicy: {enabled: false}}");
    }

    @ParameterizedTest
    @MethodSource("valueSets")
    void itLintsAndEveryPodMeetsTheRestrictedProfile(String values) throws Exception {
        LintResult lint =
                new Helm(Chart.copyWith(values, Map.of())).lint().strict().call();
        assertThat(lint.isFailed()).as("%s", lint.getMessages()).isFalse();

        int leastPods = values.contains(SINGLE) ? 3 : 6;
        assertThat(Chart.render(values).pods())
                .hasSizeGreaterThanOrEqualTo(leastPods)
                .allSatisfy(pod -> {
                    assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
                    assertThat(pod.getSecurityContext().getSeccompProfile().getType())
                            .isEqualTo("RuntimeDefault");
                    assertThat(pod.getEnableServiceLinks()).isFalse();
                    assertThat(pod.getVolumes()).allMatch(volume -> volume.getHostPath() == null);
                    assertThat(pod.getContainers()).singleElement().satisfies(container -> {
                        assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                                .isFalse();
                        assertThat(container
                                        .getSecurityContext()
                                        .getCapabilities()
                                        .getDrop())
                                .containsExactly("ALL");
                        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                                .isEqualTo(!container.getName().equals("kafka"));
                        assertThat(container.getResources().getLimits()).containsKey("memory");
                    });
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                                  | Set publicUrl
            {publicUrl: "http://id.example.com"}                                | publicUrl
            {publicUrl: "https://example.com/id"}                               | routing=none
            {publicUrl: "https://a.example", replicas: 2}                       | replicas
            {publicUrl: "https://a.example", topology: one}                     | topology
            {publicUrl: "https://a.example", routing: gateway}                  | parentRefs
            {publicUrl: "https://a.example", settings: {LINTEL_MASTER_KEY: x}}  | settings
            {publicUrl: "https://a.example", postgres: {url: "postgresql://a/b"}} | postgres.password""")
    void wrongValuesAreNamed(String values, String named) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(named);
    }

    @Test
    void theIngressAndTheHttpRoutesAreTheRouteTable() throws Exception {
        List<String> expected = new ArrayList<>();
        GeneratedFilesTest.routeTable().forEach((service, routes) -> {
            routes.getOrDefault("exact", List.of())
                    .forEach(path -> expected.addAll(
                            List.of("Exact " + path + " lintel-" + service, "Exact " + path + "/ lintel-" + service)));
            routes.getOrDefault("prefix", List.of())
                    .forEach(path -> expected.add("Prefix " + path + " lintel-" + service));
        });

        Ingress ingress = Chart.render(URL).all(Ingress.class).getFirst();
        assertThat(ingress.getSpec().getRules().getFirst().getHttp().getPaths())
                .map(path -> path.getPathType().replace("ImplementationSpecific", "Exact") + " " + path.getPath() + " "
                        + path.getBackend().getService().getName())
                .containsExactlyInAnyOrderElementsOf(expected);

        List<HTTPRoute> routes = Chart.render(GATEWAY).all(HTTPRoute.class);
        assertThat(routes).allSatisfy(route -> {
            assertThat(route.getSpec().getHostnames()).containsExactly("id.example.com", "id.acme.example");
            assertThat(route.getSpec().getRules()).hasSizeLessThanOrEqualTo(16);
        });
        assertThat(routes.stream()
                        .flatMap(route -> route.getSpec().getRules().stream())
                        .flatMap(rule -> rule.getMatches().stream()
                                .map(match -> match.getPath().getType().replace("Path", "") + " "
                                        + match.getPath().getValue() + " "
                                        + rule.getBackendRefs().getFirst().getName())))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void onlyTheReleaseReachesTheInternalPortAndTheTrialServers() throws Exception {
        assertThat(Chart.render(URL).all(NetworkPolicy.class).stream()
                        .flatMap(policy -> policy.getSpec().getIngress().stream())
                        .filter(rule -> !List.of(8080, 9000)
                                .contains(rule.getPorts().getFirst().getPort().getIntVal())))
                .hasSize(4)
                .allSatisfy(rule -> assertThat(rule.getFrom()).singleElement().satisfies(peer -> {
                    assertThat(peer.getNamespaceSelector()).isNull();
                    assertThat(peer.getPodSelector().getMatchLabels())
                            .containsEntry("app.kubernetes.io/instance", "lintel");
                }));
    }

    @Test
    void secretsAreGeneratedOnceAndKept() throws Exception {
        Secret first = Chart.render(URL).named(Secret.class, "lintel");
        assertThat(first.getImmutable()).isTrue();
        assertThat(first.getMetadata().getAnnotations()).containsEntry("helm.sh/resource-policy", "keep");
        assertThat(Chart.render(URL).named(Secret.class, "lintel").getData().values())
                .hasSize(5)
                .doesNotContainAnyElementsOf(first.getData().values());
        assertThat(Chart.render(URL, first.getData())
                        .named(Secret.class, "lintel")
                        .getData())
                .isEqualTo(first.getData());
    }

    @Test
    void aServersPasswordInTheValuesReachesTheServices() throws Exception {
        Chart chart = Chart.render(URL + "postgres: {url: 'postgresql://db/lintel', password: given}");
        assertThat(chart.pods().getFirst().getContainers().getFirst().getEnv())
                .filteredOn(variable -> variable.getName().equals("LINTEL_DB_PASSWORD"))
                .map(variable -> variable.getValueFrom().getSecretKeyRef())
                .map(key -> chart.secret(key.getName()).get(key.getKey()))
                .containsExactly("given");
    }

    @Test
    void managedServersLeaveNoTrialServerAndNoSecretBehind() throws Exception {
        Chart chart = Chart.render(MANAGED);
        assertThat(chart.all(StatefulSet.class)).isEmpty();
        assertThat(chart.all(Secret.class))
                .map(secret -> secret.getMetadata().getName())
                .containsExactly("lintel-declaration");
        assertThat(chart.all(HorizontalPodAutoscaler.class)).hasSize(3);
        assertThat(chart.named(Deployment.class, "lintel-token").getSpec().getReplicas())
                .isNull();
        assertThat(chart.named(Deployment.class, "lintel-consent").getSpec().getReplicas())
                .isEqualTo(2);
    }

    @Test
    void theSingleTopologyIsOneDeploymentWithoutKafka() throws Exception {
        Chart chart = Chart.render(URL + SINGLE + "single: {replicas: 2}");

        assertThat(chart.all(Deployment.class))
                .singleElement()
                .satisfies(deployment ->
                        assertThat(deployment.getSpec().getReplicas()).isEqualTo(2));
        assertThat(chart.all(StatefulSet.class))
                .map(server -> server.getMetadata().getName())
                .containsExactlyInAnyOrder("lintel-postgres", "lintel-redis");
        assertThat(singleProcessIn(chart).getArgs()).containsExactly("serve");
        assertThat(singleProcessIn(chart).getEnv())
                .map(EnvVar::getName)
                .noneMatch(name -> name.equals("LINTEL_KAFKA_SERVERS") || name.startsWith("LINTEL_SERVICES_"));
        assertThat(chart.named(NetworkPolicy.class, "lintel-services")
                        .getSpec()
                        .getPodSelector()
                        .getMatchExpressions()
                        .getFirst()
                        .getValues())
                .containsExactly("all-in-one");
    }

    @Test
    void theSingleTopologyUsesAGivenKafkaAndAlertsOnItsOneService() throws Exception {
        Chart chart = Chart.render(MANAGED + SINGLE);

        assertThat(singleProcessIn(chart).getEnv()).contains(new EnvVar("LINTEL_KAFKA_SERVERS", "k:9093", null));
        assertThat(chart.all(PrometheusRule.class)
                        .getFirst()
                        .getSpec()
                        .getGroups()
                        .getFirst()
                        .getRules()
                        .getFirst()
                        .getExpr()
                        .getStrVal())
                .contains("lintel-(all-in-one)")
                .endsWith("< 1");
    }

    @ParameterizedTest
    @CsvSource({"https://id.example.com, /", "https://example.com/id/, /id /.well-known/oauth-authorization-server/id"})
    void theSingleProcessGetsEveryPathUnderThePublicUrl(String url, String paths) throws Exception {
        Ingress ingress =
                Chart.render(SINGLE + "publicUrl: " + url).all(Ingress.class).getFirst();

        assertThat(ingress.getSpec().getRules().getFirst().getHttp().getPaths())
                .allMatch(path -> path.getBackend().getService().getName().equals("lintel-all-in-one"))
                .map(HTTPIngressPath::getPath)
                .containsExactly(paths.split(" ", -1));
    }

    private static Container singleProcessIn(Chart chart) {
        return chart.named(Deployment.class, "lintel-all-in-one")
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .getFirst();
    }

    @Test
    void theChartAndTheComposeFileSetOnlySettingsThatExist() throws Exception {
        Set<String> known = SettingsReference.read().names();
        assertThat(Chart.render(MANAGED)
                        .named(Deployment.class, "lintel-token")
                        .getSpec()
                        .getTemplate()
                        .getSpec()
                        .getContainers()
                        .getFirst()
                        .getEnv())
                .map(EnvVar::getName)
                .filteredOn(name -> !name.equals("LINTEL_JAVA_OPTS"))
                .isNotEmpty()
                .isSubsetOf(known);
        JsonNode compose = Json.MAPPER.valueToTree(
                new Yaml().load(Files.readString(Chart.ROOT.resolve("deploy/compose/compose.yaml"))));
        for (String service : GeneratedFilesTest.routeTable().keySet()) {
            assertThat(compose.at("/services/" + service + "/environment").fieldNames())
                    .toIterable()
                    .isSubsetOf(known)
                    .containsAll(SettingsReference.read().required());
        }
        assertThat(compose.at("/services/all-in-one/environment").fieldNames())
                .toIterable()
                .isSubsetOf(known)
                .containsExactlyInAnyOrderElementsOf(compose.at("/services/token/environment")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .filter(name -> !name.matches("LINTEL_(SERVICES_.*|KAFKA_SERVERS)"))
                        .toList());
    }
}
