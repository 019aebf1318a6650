package dev.lintel.cluster.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.policy.Assurance;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.User;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same policies through every dialect give the same claims. */
class DialectsTest {
    enum Policy {
        NONE("[[password]]", "pwd"),
        CLIENT_DEMANDS_TOTP("[[password], [totp]]", "pwd otp mfa"),
        USER_HAS_TOTP("[[password]]", "pwd otp mfa"),
        REQUEST_DEMANDS_MFA("[[password]]", "pwd otp mfa"),
        ONE_ORGANIZATION("[[password]]", "pwd"),
        CHOSEN_ORGANIZATION_DEMANDS_MFA("[[password]]", "pwd otp mfa");

        final String steps;
        final String amr;

        Policy(String steps, String amr) {
            this.steps = steps;
            this.amr = amr;
        }
    }

    static Stream<Arguments> table() {
        return Arrays.stream(Policy.values())
                .flatMap(policy ->
                        Driver.ALL.stream().map(driver -> Arguments.of(policy, Named.of(driver.column(), driver))));
    }

    @ParameterizedTest
    @MethodSource("table")
    void aPolicyGivesTheSameClaims(Policy policy, Driver driver) {
        User user = policy == Policy.USER_HAS_TOTP ? User.withTotp() : User.create();
        TestOrganization company = switch (policy) {
            case ONE_ORGANIZATION -> TestOrganization.of(user, "");
            case CHOSEN_ORGANIZATION_DEMANDS_MFA -> {
                TestOrganization.of(user, "");
                yield TestOrganization.of(user, "require_mfa: true");
            }
            default -> null;
        };
        String name = company == null ? null : company.name();

        Map<String, Object> claims = new Visitor(driver)
                .at(policy.steps)
                .as(Person.of(user).in(name))
                .signIn("acr_values", policy == Policy.REQUEST_DEMANDS_MFA ? "mfa" : null)
                .idClaims();

        assertThat(Stream.of("sub", "amr", "acr", "org_name", "roles").map(claims::get))
                .containsExactly(
                        user.id(),
                        List.of(policy.amr.split(" ")),
                        (policy.amr.contains("mfa") ? Assurance.MULTI_FACTOR : Assurance.SINGLE_FACTOR).acr(),
                        name,
                        name == null ? null : List.of("admin"));
    }
}
