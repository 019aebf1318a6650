package dev.lintel.cluster.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.api.event.Event;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.Events;
import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.MockServer;
import dev.lintel.cluster.support.Sql;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Urls;
import io.restassured.response.Response;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class DeliveryTest {
    private interface Scenario {
        void run(Admin admin) throws Exception;
    }

    /** Each scenario mostly waits for the relay and the sender, so all start together, each in its own tenant. */
    @TestFactory
    List<DynamicTest> deliveries() {
        return List.of(
                start("filters and signature", DeliveryTest::theWantedEventsOfTheTenantArriveSigned),
                start("retry and redelivery", DeliveryTest::aFailureIsRetriedUnderTheSameIdAndADeliveryCanBeRepeated),
                start("large reply", DeliveryTest::aSuccessCountsWhateverItsBody),
                start("back-off", DeliveryTest::theDelayDoublesUpToAnHour),
                start("dead receivers", DeliveryTest::aReceiverThatHangsOrFailsDelaysNoOther),
                start("repeated events", DeliveryTest::anEventIsSentOnceAndNotToAWebhookThatIsNewer),
                start("erasure", DeliveryTest::anErasedUsersEventsAreSentButNotKept));
    }

    private static DynamicTest start(String name, Scenario scenario) {
        FutureTask<Void> task = new FutureTask<>(() -> {
            scenario.run(Admin.ofNewTenant());
            return null;
        });
        // Virtual threads that wait for Lintel to start would block the carriers that its start needs.
        Thread.ofPlatform().start(task);
        return DynamicTest.dynamicTest(name, task::get);
    }

    private static String newUser(Admin admin) {
        return admin.create("/users", "{username: '%s'}", Lintel.unique("u")).path("user_id");
    }

    private static String event(Admin admin, String type, String subject, Instant time) {
        return Json.write(new Event(
                "1.0",
                UUID.randomUUID().toString(),
                "/lintel/tenants/" + admin.tenantId(),
                "dev.lintel." + type,
                subject,
                time,
                admin.tenantId(),
                Map.of(),
                null));
    }

    private static void theWantedEventsOfTheTenantArriveSigned(Admin admin) {
        try (Receiver users = new Receiver(admin, "user.*");
                Receiver roles = new Receiver(admin, "dev.lintel.role.changed");
                Receiver all = new Receiver(admin, "*");
                Receiver off = new Receiver(admin, "*")) {
            admin.patch(off.path, "{enabled: false}");
            Admin.DEFAULT.create("/users", "{username: '%s'}", Lintel.unique("u"));
            String user = newUser(admin);
            admin.create("/roles", "{name: 'editor'}");

            MockServer.Request sent = users.await(1).getFirst();
            Receiver.assertSigned(sent, users.secret);
            JsonNode event = Receiver.eventOf(sent);
            assertThat(Stream.of("id", "type", "subject", "tenantid")
                            .map(name -> event.path(name).asText()))
                    .containsExactly(
                            sent.headers().getFirst("webhook-id"), "dev.lintel.user.created", user, admin.tenantId());
            roles.await(1);
            assertThat(users.deliveries("", "type")).containsExactly("dev.lintel.user.created");
            assertThat(roles.deliveries("", "type")).containsExactly("dev.lintel.role.changed");
            assertThat(all.deliveries("", "type")).contains("dev.lintel.user.created", "dev.lintel.role.changed");
            assertThat(off.deliveries("", "type")).doesNotContain("dev.lintel.user.created");
        }
    }

    private static void aFailureIsRetriedUnderTheSameIdAndADeliveryCanBeRepeated(Admin admin) {
        try (Receiver receiver = new Receiver(admin, "user.created")) {
            receiver.status = () -> 503;
            newUser(admin);
            String id = receiver.await(1).getFirst().headers().getFirst("webhook-id");
            String delivery = receiver.path + "/deliveries/" + id;
            Lintel.eventually()
                    .until(() ->
                            receiver.deliveries("?status=pending", "last_error").equals(List.of("HTTP status 503")));

            receiver.status = () -> 200;
            receiver.awaitDelivered(1);
            int attempts = receiver.requests().size();
            assertThat(admin.get(delivery).jsonPath().getMap("$"))
                    .containsEntry("attempts", attempts)
                    .containsEntry("last_status", 200)
                    .doesNotContainKeys("last_error", "next_attempt_at");

            String secret = "whsec_" + Base64.getEncoder().encodeToString(Secrets.randomBytes(32));
            admin.patch(receiver.path, "{secret: '%s'}", secret);
            Admin.expect(202, admin.send("POST", delivery + "/redeliver", "{}"));
            List<MockServer.Request> all = receiver.await(attempts + 1);
            Receiver.assertSigned(all.getLast(), secret);
            assertThat(all)
                    .map(request -> request.headers().getFirst("webhook-id"))
                    .containsOnly(id);
            assertThat(all)
                    .map(MockServer.Request::body)
                    .containsOnly(all.getFirst().body());
        }
    }

    private static void aSuccessCountsWhateverItsBody(Admin admin) {
        try (Receiver receiver = new Receiver(admin, "user.created")) {
            receiver.body = "x".repeat(600 * 1024);
            newUser(admin);

            receiver.awaitDelivered(1);
            assertThat(receiver.deliveries("", "last_status")).containsExactly("200");
        }
    }

    private static void theDelayDoublesUpToAnHour(Admin admin) {
        try (Receiver receiver = new Receiver(admin, "user.created")) {
            receiver.status = () -> 500;
            newUser(admin);
            Lintel.eventually()
                    .until(() -> receiver.deliveries("", "last_status").contains("500"));
            for (List<Integer> attemptsAndDelay : List.of(List.of(7, 256), List.of(2000, 3600))) {
                // A row that is due 30 seconds after its attempt is being sent.
                Lintel.eventually()
                        .until(() -> !Sql.run(
                                        "UPDATE consent.webhook_delivery SET attempts = ?, due_at = now() WHERE tenant_id = ? AND due_at <> attempted_at + interval '30 seconds' RETURNING 1",
                                        attemptsAndDelay.getFirst(),
                                        admin.tenantId())
                                .isEmpty());
                int delay = attemptsAndDelay.getLast();
                Lintel.eventually()
                        .until(() -> !Sql.run(
                                        "SELECT 1 FROM consent.webhook_delivery WHERE tenant_id = ? AND extract(epoch FROM due_at - attempted_at) BETWEEN ? AND ?",
                                        admin.tenantId(),
                                        delay,
                                        delay + 10)
                                .isEmpty());
            }
        }
    }

    private static void aReceiverThatHangsOrFailsDelaysNoOther(Admin admin) {
        CompletableFuture<Integer> answer = new CompletableFuture<>();
        try (Receiver hanging = new Receiver(admin, "user.created");
                Receiver failing = new Receiver(admin, "user.created");
                Receiver healthy = new Receiver(admin, "user.created")) {
            hanging.status = answer::join;
            failing.status = () -> {
                throw new IllegalStateException("The mock closes the connection.");
            };
            newUser(admin);
            hanging.await(1);
            newUser(admin);
            newUser(admin);

            healthy.awaitDelivered(3);
            // Its first attempt has not ended, and it is sent nothing more meanwhile.
            assertThat(hanging.deliveries("?status=pending", "last_error")).containsExactly("", "", "");
            assertThat(hanging.requests()).hasSize(1);
            Lintel.eventually()
                    .until(() -> !failing.deliveries("?status=pending", "last_error")
                            .getLast()
                            .isEmpty());
            answer.complete(200);
            hanging.awaitDelivered(3);
        } finally {
            answer.complete(200);
        }
    }

    private static void anEventIsSentOnceAndNotToAWebhookThatIsNewer(Admin admin) throws Exception {
        try (Receiver receiver = new Receiver(admin, "job.*")) {
            String repeated = event(admin, "job.ended", "repeated", Instant.now());
            Events.publish(
                    repeated,
                    repeated,
                    event(admin, "job.ended", "earlier", Instant.now().minusSeconds(600)));
            receiver.awaitDelivered(1);
            Events.publish(repeated, event(admin, "job.downloaded", "last", Instant.now()));
            receiver.awaitDelivered(2);
            assertThat(receiver.requests())
                    .map(request -> Receiver.eventOf(request).path("subject").asText())
                    .containsExactly("repeated", "last");

            Response first = admin.get(receiver.path + "/deliveries?take=1");
            assertThat(first.<List<String>>path("deliveries.event.subject")).containsExactly("last");
            assertThat(admin.get(receiver.path + "/deliveries?take=1&from=" + first.path("next"))
                            .<List<String>>path("deliveries.event.subject"))
                    .containsExactly("repeated");
        }
    }

    private static void anErasedUsersEventsAreSentButNotKept(Admin admin) throws Exception {
        try (Receiver receiver = new Receiver(admin, "user.created", "user.deleted", "grant.changed")) {
            String user = newUser(admin);
            Instant beforeErasure = Instant.now();
            admin.delete("/users/" + Urls.encode(user));
            receiver.await(2);
            Events.publish(event(admin, "grant.changed", user, beforeErasure));
            String created =
                    Receiver.eventOf(receiver.await(3).getFirst()).path("id").asText();

            Lintel.eventually().until(() -> receiver.deliveries("", "type").equals(List.of("dev.lintel.user.deleted")));
            Admin.assertError(
                    admin.send("POST", receiver.path + "/deliveries/" + created + "/redeliver", "{}"), 404, "delivery");
        }
    }
}
