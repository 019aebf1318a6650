package dev.lintel.cluster.support;

import dev.lintel.crypto.Secrets;
import java.util.concurrent.atomic.AtomicInteger;

/** A user of one test, so that no test's locks or factors reach another. */
public record User(String email, String username, String phone, String totpSecret) {
    public static final String PASSWORD = "correct horse battery";
    public static final User ADA = new User("ada@example.com", "ada", "+12025550123", null);

    private static final AtomicInteger PHONES = new AtomicInteger(1000);

    public static User create() {
        return unknown().declare("");
    }

    public static User withPhone() {
        User user = unknown();
        return user.declare("phone_verified: true, phone_number: " + user.phone);
    }

    public static User withTotp() {
        User user = unknown();
        return user.declare("totp_secret: " + user.totpSecret);
    }

    /** Nobody, until declared. */
    public static User unknown() {
        String name = Lintel.unique("user");
        return new User(
                name + "@example.com",
                name,
                "+1303555" + PHONES.incrementAndGet(),
                Secrets.randomText("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 32));
    }

    public User declare(String fields) {
        Lintel.declare("users: [{email: %s, username: %s, email_verified: true, password: %s, %s}]"
                .formatted(email, username, PASSWORD, fields));
        return this;
    }

    /** Creates the user through the management API, which puts {@code auth0|} before the given id. */
    public User createWithId(String id) {
        Admin.DEFAULT.create(
                "/users",
                "{user_id: '%s', email: '%s', email_verified: true, password: '%s', connection: 'Username-Password-Authentication'}",
                id,
                email,
                PASSWORD);
        return this;
    }

    public String id() {
        return Sql.run("SELECT id FROM authn.account WHERE tenant_id = 'default' AND email = ?", email)
                .getFirst();
    }

    public String totp() {
        return AuthenticatorApp.code(totpSecret, 0);
    }

    /** A code that is good after {@link #totp} was spent. */
    public String nextTotp() {
        return AuthenticatorApp.code(totpSecret, 1);
    }
}
