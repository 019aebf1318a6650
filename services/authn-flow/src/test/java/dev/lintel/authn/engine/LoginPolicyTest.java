package dev.lintel.authn.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.Journey;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.organization.Membership;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.api.policy.LoginSteps;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The login policy as tables. In a client's steps, {@code >} separates the steps. In what an account holds, {@code +}
 * marks a second factor. An expected option proves its method unless it starts with {@code enrol:} or {@code sign_up:}.
 */
class LoginPolicyTest {
    private static final EnrollableMethods ENROLLABLE = EnrollableMethods.of(Fixtures.METHODS);
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Organization PLAIN = new Organization("org_plain", "plain", "Plain", false);
    private static final Organization STRICT = new Organization("org_strict", "strict", "Strict", true);

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            # case                               | steps                   | journey        | claimed      | options
            the first step is offered            | password passkey > totp | SIGN_IN        |              | password passkey
            identifier first                     | identifier > password   | SIGN_IN        |              | identifier
            the step after the identifier        | identifier > password   | SIGN_IN        | a@b.example  | password
            a sign-up is verified by mail        | password                | SIGN_UP        |              | sign_up:email_otp
            or by SMS if that signs in           | sms_otp                 | SIGN_UP        | +12025550123 | sign_up:sms_otp sign_up:email_otp
            but not if SMS is only a second step | password > sms_otp      | SIGN_UP        | +12025550123 | sign_up:email_otp
            a reset starts with a code           | password                | RESET_PASSWORD |              | email_otp
            a reset by link starts with the link | password                | RESET_BY_LINK  |              | magic_link
            an account change needs a login      | password                | CHANGE_ACCOUNT |              | impassable
            """)
    void beforeAnyProof(String name, String steps, Journey journey, String claimed, String options) {
        Progress progress = Progress.of(journey).claiming(claimed == null ? null : Identifier.of(claimed));

        assertThat(next(progress, LoginRequest.Demands.NONE, steps, null))
                .as(name)
                .isEqualTo(options);
    }

    @Test
    void anSsoDomainOrAWaitingIdentityReplacesTheFirstStep() {
        Progress start = Progress.of(Journey.SIGN_IN);

        assertThat(next(start.withSsoConnection("corp"), LoginRequest.Demands.NONE, "password", null))
                .isEqualTo("connection:corp");
        assertThat(next(
                        start.linking(
                                new PendingLink("google", "iss", "sub", null, "ann@example.com", false, false, false)),
                        LoginRequest.Demands.NONE,
                        "connection:google",
                        null))
                .isEqualTo("password email_otp");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            # case                                | steps                           | account holds                   | proved                 | demand  | options
            one step is enough                    | password                        | password                        | password               |         | done
            the second step                       | password > totp                 | password +totp                  | password               |         | totp
            a recovery code can replace it        | password > totp                 | password +totp recovery_code    | password               |         | totp recovery_code
            and passes it                         | password > totp                 | password +totp recovery_code    | password recovery_code |         | done
            but does not replace a phone          | password > sms_otp              | password +sms_otp recovery_code | password               |         | sms_otp
            a missing method is enrolled          | password > totp                 | password                        | password               |         | enrol:totp
            only after the account's own factor   | password > totp                 | password +passkey               | password               |         | passkey
            an email address is never enrolled    | password > email_otp            | password                        | password               |         | impassable
            one factor does not pass two steps    | email_otp > magic_link password | email_otp magic_link password   | email_otp              |         | password
            an enrolled app is always required    | password                        | password +totp                  | password               |         | totp
            so is an enrolled phone               | password                        | password +sms_otp               | password               |         | sms_otp
            a phone that is only verified is not  | password                        | password sms_otp                | password               |         | done
            nor is a passkey                      | password                        | password +passkey               | password               |         | done
            an enrolled phone alone is one factor | sms_otp                         | password +sms_otp               | sms_otp                |         | password
            a step-up uses the passkey            | password                        | password +passkey               | password               | mfa     | passkey
            a step-up enrols an app               | password                        | password                        | password               | mfa     | enrol:totp
            a passkey alone is two factors        | passkey                         | +passkey +totp                  | passkey                | mfa     | done
            a requested enrolment                 | password                        | password                        | password               | passkey | enrol:passkey
            waits for the account's passkey       | password                        | password +passkey               | password               | totp    | passkey
            """)
    void afterAProof(String name, String steps, String holds, String proved, String demand, String options) {
        boolean mfa = "mfa".equals(demand);
        LoginRequest.Demands demands = new LoginRequest.Demands(
                mfa ? Assurance.MULTI_FACTOR : Assurance.SINGLE_FACTOR,
                mfa || demand == null ? null : methods(demand).getFirst(),
                null,
                null);

        assertThat(next(proved(Journey.SIGN_IN, proved), demands, steps, account(holds, null)))
                .as(name)
                .isEqualTo(options);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            # case                               | steps                        | account holds              | proved         | options
            the email code allows a new password | password                     | password email_otp         | email_otp      | enrol:password
            the second factor comes first        | password                     | password email_otp +totp   | email_otp      | totp
            and then the new password            | password                     | password email_otp +totp   | email_otp totp | enrol:password
            the code is not the second step too  | password > email_otp sms_otp | password email_otp sms_otp | email_otp      | sms_otp
            unless the user has nothing else     | password > email_otp sms_otp | password email_otp         | email_otp      | enrol:password
            """)
    void duringAReset(String name, String steps, String holds, String proved, String options) {
        assertThat(next(proved(Journey.RESET_PASSWORD, proved), LoginRequest.Demands.NONE, steps, account(holds, null)))
                .as(name)
                .isEqualTo(options);
    }

    @Test
    void aUserOfAnSsoDomainMustSignInAtItsProvider() {
        Account account = account("password", "corp");

        assertThat(next(proved(Journey.SIGN_IN, "password"), LoginRequest.Demands.NONE, "password", account))
                .isEqualTo("connection:corp");
        assertThat(next(proved(Journey.SIGN_IN, "sso:corp"), LoginRequest.Demands.NONE, "password", account))
                .isEqualTo("done");
    }

    @Test
    void anOrganizationIsChosenBeforeItsMfaIsDemanded() {
        Account member = account("password", null, PLAIN, STRICT);
        Progress progress = proved(Journey.SIGN_IN, "password");

        assertThat(next(progress, LoginRequest.Demands.NONE, "password", member))
                .isEqualTo("organization");
        assertThat(next(progress.choosing(PLAIN), LoginRequest.Demands.NONE, "password", member))
                .isEqualTo("done");
        assertThat(next(progress.choosing(STRICT), LoginRequest.Demands.NONE, "password", member))
                .isEqualTo("enrol:totp");
    }

    @Test
    void aFirstFactorThatCanBeLostBringsRecoveryCodes() {
        Progress enrolled =
                proved(Journey.SIGN_IN, "password totp").enrolling(LoginMethod.TOTP, account("password", null));

        assertThat(next(enrolled, LoginRequest.Demands.NONE, "password", account("password +totp", null)))
                .isEqualTo("enrol:recovery_code");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            # case                              | session | age in seconds | option             | fresh login
            an old session can step up          | sid     | 301            | PROVE totp         | false
            a recent session can add a factor   | sid     | 300            | ENROL totp         | false
            an old session cannot               | sid     | 301            | ENROL totp         | true
            but it can accept an invitation     | sid     | 301            | ENROL organization | false
            no session can set a password       | sid     | 0              | ENROL password     | true
            a session that cannot pass the step | sid     | 0              |                    | true
            a login that builds on no session   |         | 301            | ENROL totp         | false
            """)
    void whetherASessionMustSignInAfresh(String name, String session, int age, String option, boolean fresh) {
        Authentication login = new Authentication("ann", 0, methods("password"), NOW.minusSeconds(age), null, session);
        Flow flow = flow(Progress.after(Journey.SIGN_IN, login), LoginRequest.Demands.NONE);
        List<Option> step = Stream.ofNullable(option)
                .map(text -> text.split(" "))
                .map(words -> new Option(
                        Option.Purpose.valueOf(words[0]), methods(words[1]).getFirst()))
                .toList();

        assertThat(LoginPolicy.needsFreshLogin(flow, step, ENROLLABLE, NOW))
                .as(name)
                .isEqualTo(fresh);
    }

    private static String next(
            Progress progress, LoginRequest.Demands demands, String steps, @Nullable Account account) {
        LoginSteps policy = new LoginSteps(
                Arrays.stream(steps.split(" > ")).map(LoginPolicyTest::methods).toList());
        return LoginPolicy.next(flow(progress, demands), policy, ENROLLABLE, Optional.ofNullable(account))
                .map(step -> step.isEmpty()
                        ? "impassable"
                        : step.stream().map(LoginPolicyTest::text).collect(Collectors.joining(" ")))
                .orElse("done");
    }

    private static String text(Option option) {
        String purpose = option.purpose() == Option.Purpose.PROVE
                ? ""
                : option.purpose().name().toLowerCase(Locale.ROOT) + ":";
        return purpose + option.method().name();
    }

    private static Flow flow(Progress progress, LoginRequest.Demands demands) {
        LoginRequest request =
                new LoginRequest("default", "", "app", "", progress.journey(), demands, Instant.MAX, null, null);
        return Flow.of("flow", new Dialect("test", Dialect.Home.APP, true), request, null)
                .advanced(progress);
    }

    private static Progress proved(Journey journey, String proofs) {
        return Progress.after(journey, new Authentication("ann", 0, methods(proofs), NOW, null, null));
    }

    private static Account account(String holds, @Nullable String ssoConnection, Organization... organizations) {
        UserStatus status = new UserStatus(
                false,
                0,
                new UserStatus.Profile(null, false, null, null, false, null, null, null, null, null, NOW),
                ssoConnection,
                Arrays.stream(organizations)
                        .map(organization -> new Membership(organization, List.of()))
                        .toList());
        List<LoginMethod> methods = methods(holds.replace("+", ""));
        return new Account(
                "ann",
                status,
                Set.copyOf(methods),
                methods.stream()
                        .filter(method -> holds.contains("+" + method.name()))
                        .toList());
    }

    private static List<LoginMethod> methods(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> LoginMethod.named(name).orElseThrow())
                .toList();
    }
}
