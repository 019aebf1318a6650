package dev.lintel.authn.engine;

import static dev.lintel.api.policy.LoginMethod.EMAIL_OTP;
import static dev.lintel.api.policy.LoginMethod.PASSKEY;
import static dev.lintel.api.policy.LoginMethod.PASSWORD;
import static dev.lintel.api.policy.LoginMethod.RECOVERY_CODE;
import static dev.lintel.api.policy.LoginMethod.TOTP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.catalog.Branding;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.AuthorizationApi;
import dev.lintel.api.login.Browser;
import dev.lintel.api.login.Journey;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Plays seeded random answers, right and wrong and of two users, against random policies. The factors here believe
 * whatever they are told and the authorize service always says yes, so only the engine stands in the way.
 */
class EnginePropertyTest {
    private static final LoginMethod SMS = LoginMethod.of(LoginMethod.Kind.SMS_OTP);
    private static final LoginMethod WHATSAPP = LoginMethod.of(LoginMethod.Kind.WHATSAPP_OTP);
    private static final List<LoginMethod> STEP_METHODS = List.of(PASSWORD, TOTP, PASSKEY, EMAIL_OTP, SMS, WHATSAPP);
    private static final List<LoginMethod> ALL_METHODS = Progress.plus(STEP_METHODS, List.of(RECOVERY_CODE));
    private static final List<String> USERS = List.of("ann", "bob");

    /** Quarkus's context propagation wraps every Mutiny callback. Nothing here has a context, and wrapping is slow. */
    @BeforeAll
    static void turnOffContextPropagation() {
        Infrastructure.clearInterceptors();
    }

    @AfterAll
    static void restoreContextPropagation() {
        Infrastructure.reload();
    }

    @Test
    void noSequenceOfAnswersFinishesWithoutEveryRequiredFactor() {
        long finished = IntStream.range(0, 3000)
                .parallel()
                .filter(seed -> new World(seed).play())
                .count();

        // Many plays must get to the end, or this would show nothing.
        assertThat(finished).isGreaterThan(1500);
    }

    private static final class World implements Accounts, AuthorizationApi, StepHandler {
        private final int seed;
        private final Random random;
        private final List<List<LoginMethod>> steps;
        private final Assurance assurance;
        private final Map<String, Set<LoginMethod>> held = new HashMap<>();
        private final Map<String, Set<LoginMethod>> shown = new HashMap<>();
        private final Set<LoginMethod> enrolled = new HashSet<>();

        World(int seed) {
            this.seed = seed;
            random = new Random(seed);
            steps = Stream.generate(() -> Stream.generate(() -> some(STEP_METHODS))
                            .limit(1 + random.nextInt(3))
                            .toList())
                    .filter(candidate ->
                            !candidate.getFirst().contains(TOTP) && fills(candidate, Set.copyOf(STEP_METHODS)))
                    .findFirst()
                    .orElseThrow();
            assurance = pick(List.of(Assurance.values()));
            USERS.forEach(user ->
                    held.put(user, new HashSet<>(Progress.plus(some(ALL_METHODS), List.of(PASSWORD, EMAIL_OTP)))));
            USERS.forEach(user -> shown.put(user, new HashSet<>()));
        }

        boolean play() {
            Client client = Json.MAPPER.convertValue(
                    Map.of("client_id", "app", "login_steps", new LoginSteps(steps)), Client.class);
            LoginContext loginContext = new LoginContext(
                    new Tenant("default", "", "", "", null, "", Branding.NONE),
                    client,
                    "",
                    Browser.NONE,
                    new LoginContext.ReturnTargets("", "", null, true),
                    Instant.EPOCH);
            LoginRequest.Demands demands =
                    new LoginRequest.Demands(assurance, pick(Arrays.asList(null, null, TOTP, PASSKEY)), null, null);
            LoginRequest request =
                    new LoginRequest("default", "", "app", "", Journey.SIGN_IN, demands, Instant.MAX, null, null);
            Engine engine = new Engine(
                    List.of(this),
                    Fixtures.METHODS,
                    this,
                    this,
                    (_, _) -> Unis.just(Optional.empty()),
                    (_, _) -> {},
                    null,
                    null);
            Outcome outcome = engine.start(
                            loginContext, Flow.of("flow", new Dialect("test", Dialect.Home.APP, true), request, null))
                    .await()
                    .indefinitely();
            for (int count = 0;
                    count < 150 && !(outcome instanceof Outcome.Finished || outcome instanceof Outcome.Failed);
                    count++) {
                outcome = engine.answer(loginContext, outcome.flow(), randomAnswer())
                        .await()
                        .indefinitely();
            }
            return outcome instanceof Outcome.Finished;
        }

        private Answer randomAnswer() {
            Answer.Reply reply = new Answer.Reply(
                    pick(ALL_METHODS),
                    random.nextInt(5) == 0
                            ? new Input.Select()
                            : new Input.Code(pick(List.of("ann", "ann", "bob", "wrong"))));
            return switch (random.nextInt(20)) {
                case 0 ->
                    new Answer.SwitchJourney(
                            pick(List.of(Journey.SIGN_IN, Journey.SIGN_UP, Journey.RESET_PASSWORD)), reply);
                case 1 -> new Answer.SetIdentifier(null, reply);
                case 2 -> new Answer.ShowStep(null);
                case 3 -> new Answer.Consent(true);
                default -> reply;
            };
        }

        @Override
        public Uni<StepResult> answer(StepContext context, Input input) {
            String user = ((Input.Code) input).typed();
            if (context.option().purpose() == Option.Purpose.ENROL) {
                return Unis.just(enrol(context));
            }
            if (!held.getOrDefault(user, Set.of()).contains(context.method())) {
                return Unis.just(context.refused(MessageId.INVALID_CODE));
            }
            shown.get(user).add(context.method());
            return Unis.just(context.proved(new Subject(user, 0)));
        }

        private StepResult enrol(StepContext context) {
            String user = context.user().id();
            if (!context.method().equals(RECOVERY_CODE)) {
                assertThat(shown.get(user))
                        .as("a proof before enrolling, seed %d", seed)
                        .isNotEmpty();
                assertThat(secondFactors(user).isEmpty() || showedSecondFactor(user))
                        .as("the second factor before enrolling, seed %d", seed)
                        .isTrue();
            }
            held.get(user).add(context.method());
            enrolled.add(context.method());
            return switch (context.method().kind()) {
                case RECOVERY_CODE -> new StepResult.Enrolled(context.user().subject(), List.of());
                case PASSWORD -> new StepResult.Enrolled(context.user().subject(), List.of(LoginMethod.NEW_PASSWORD));
                default -> {
                    shown.get(user).add(context.method());
                    yield context.enrolled();
                }
            };
        }

        @Override
        public Uni<Boolean> isSessionActive(String tenantId, String sessionId) {
            return Unis.just(true);
        }

        @Override
        public Uni<Result> complete(Completion completion) {
            String user = completion.authentication().userId();
            Set<LoginMethod> proofs = shown.get(user);
            Set<LoginMethod> withNewPassword = new HashSet<>(proofs);
            enrolled.stream().filter(PASSWORD::equals).forEach(withNewPassword::add);
            boolean multiFactor =
                    proofs.stream().map(World::thingHeld).distinct().count() > 1 || proofs.contains(PASSKEY);

            assertThat(fills(steps, withNewPassword))
                    .as("every step, seed %d", seed)
                    .isTrue();
            assertThat(!held.get(user).contains(TOTP) || showedSecondFactor(user))
                    .as("the account's TOTP, seed %d", seed)
                    .isTrue();
            assertThat(assurance == Assurance.SINGLE_FACTOR || multiFactor)
                    .as("step-up, seed %d", seed)
                    .isTrue();
            assertThat(completion.authentication().proofs())
                    .as("truthful proofs, seed %d", seed)
                    .filteredOn(proof -> !proof.equals(LoginMethod.NEW_PASSWORD))
                    .isSubsetOf(proofs);
            return Unis.just(new Answered(Map.of(), "", List.of()));
        }

        /** Written apart from {@link LoginSteps}, so that the two check each other. */
        private static boolean fills(List<List<LoginMethod>> steps, Set<LoginMethod> proofs) {
            List<Set<LoginMethod>> used = List.of(Set.of());
            for (int index = 0; index < steps.size(); index++) {
                List<LoginMethod> step = steps.get(index);
                boolean recoverable = index > 0 && (step.contains(TOTP) || step.contains(PASSKEY));
                used = used.stream()
                        .flatMap(earlier -> proofs.stream()
                                .filter(proof -> step.stream()
                                                .anyMatch(method ->
                                                        thingHeld(method).equals(thingHeld(proof)))
                                        || (recoverable && proof.equals(RECOVERY_CODE)))
                                .map(World::thingHeld)
                                .filter(thing -> !earlier.contains(thing))
                                .map(thing -> Stream.concat(earlier.stream(), Stream.of(thing))
                                        .collect(Collectors.toSet())))
                        .toList();
            }
            return !used.isEmpty();
        }

        private static LoginMethod thingHeld(LoginMethod method) {
            return Map.of(WHATSAPP, SMS, RECOVERY_CODE, TOTP).getOrDefault(method, method);
        }

        private boolean showedSecondFactor(String user) {
            Set<LoginMethod> proofs = shown.get(user);
            return proofs.contains(PASSKEY)
                    || (proofs.stream().map(World::thingHeld).distinct().count() > 1
                            && (proofs.contains(RECOVERY_CODE) || !Collections.disjoint(proofs, secondFactors(user))));
        }

        private List<LoginMethod> secondFactors(String user) {
            return Stream.of(TOTP, PASSKEY, SMS, WHATSAPP)
                    .filter(held.get(user)::contains)
                    .toList();
        }

        private List<LoginMethod> some(List<LoginMethod> methods) {
            return Stream.generate(() -> pick(methods))
                    .limit(1 + random.nextInt(4))
                    .distinct()
                    .toList();
        }

        private <T> T pick(List<T> values) {
            return values.get(random.nextInt(values.size()));
        }

        @Override
        public Uni<Optional<Account>> byId(String tenantId, String user) {
            return Unis.just(Optional.of(new Account(
                    user,
                    new UserStatus(
                            false,
                            0,
                            new UserStatus.Profile(null, false, null, null, false, null, null, null, null, null, null),
                            null,
                            List.of()),
                    Set.copyOf(held.get(user)),
                    secondFactors(user))));
        }

        @Override
        public Uni<Optional<Account>> byIdentifier(String tenantId, Identifier identifier) {
            return byId(tenantId, identifier.value());
        }

        @Override
        public boolean handles(Option option) {
            return true;
        }

        @Override
        public Uni<Prompt> prompt(StepContext context) {
            return context.choice();
        }
    }
}
