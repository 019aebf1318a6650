package dev.lintel.cluster.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.api.policy.Assurance;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.TestOrganization;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.cluster.support.User;
import java.util.List;
import java.util.Map;

/** What a user can do. */
final class CapabilityRows {
    static final List<Row> ALL = List.of(
            Row.of(
                    "Sign-up by email: `screen_hint=signup`",
                    visitor -> signsUpByEmail(visitor, "screen_hint", "signup")),
            Row.of("Sign-up by SMS: `prompt=create`", visitor -> signsUpByPhone(visitor, "sms")),
            Row.of("Sign-up by WhatsApp", visitor -> signsUpByPhone(visitor, "whatsapp")),
            Row.of("Password reset: `screen_hint=reset_password`", CapabilityRows::resets),
            Row.of("Enrolment: `enroll`", CapabilityRows::enrols),
            Row.of(
                    "`invitation` of a new user",
                    visitor -> joins(
                            visitor.as(Person.choosingPassword(User.unknown().email())))),
            Row.of("`invitation` of a user with an account", visitor -> joins(visitor.as(Person.of(User.create())))),
            Row.of("Step-up after a login: `acr_values`", CapabilityRows::stepsUp));

    private CapabilityRows() {}

    static void signsUpByEmail(Visitor visitor, String... parameters) {
        String email = User.unknown().email();
        assertThat(visitor.as(Person.choosingPassword(email)).signIn(parameters).idClaims())
                .containsEntry("email", email)
                .containsEntry("email_verified", true);
    }

    private static void signsUpByPhone(Visitor visitor, String channel) {
        String phone = User.unknown().phone();
        Tokens tokens = visitor.at("[[" + channel + "_otp]]")
                .as(Person.choosingPassword(phone))
                .signIn("prompt", "create", "scope", "openid phone");
        assertThat(tokens.idClaims())
                .containsEntry("phone_number", phone)
                .containsEntry("amr", List.of("otp", channel));
    }

    private static void resets(Visitor visitor) {
        User user = User.create();
        assertThat(visitor.as(Person.choosingPassword(user.email()))
                        .signIn("screen_hint", "reset_password")
                        .subject())
                .isEqualTo(user.id());
        assertThat(App.NATIVE
                        .start()
                        .password(user.email(), Person.NEW_PASSWORD)
                        .finished())
                .isTrue();
    }

    private static void enrols(Visitor visitor) {
        User user = User.create();
        visitor.as(Person.of(user)).signIn("enroll", "totp");
        assertThat(App.NATIVE.start().password(user).reply().asString()).contains(Login.idOf(Login.TOTP));
    }

    private static void joins(Visitor visitor) {
        TestOrganization company = TestOrganization.with("");
        Map<String, String> link = Tab.parametersOf(company.invite(visitor.person.name(), visitor.app));
        assertThat(visitor.signIn("invitation", link.getOrDefault("token", link.get("invitation")))
                        .idClaims())
                .containsEntry("email", visitor.person.name())
                .containsEntry("org_name", company.name())
                .containsEntry("roles", List.of("editor"));
    }

    private static void stepsUp(Visitor visitor) {
        Map<String, Object> before =
                visitor.as(Person.of(User.create())).signIn().idClaims();
        assertThat(before).containsEntry("acr", Assurance.SINGLE_FACTOR.acr());
        assertThat(visitor.signIn("acr_values", "mfa").idClaims())
                .containsEntry("sub", before.get("sub"))
                .containsEntry("acr", Assurance.MULTI_FACTOR.acr());
    }
}
