package dev.lintel.authn.admin.transfer.source;

import java.util.List;

/** ASP.NET Identity's table {@code AspNetUsers}, perhaps with the user's {@code AuthenticatorKey} and {@code Logins}. */
final class AspNetReader implements SourceReader {
    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAny("SecurityStamp", "NormalizedUserName", "LockoutEnd", "LockoutEndDateUtc")
                || (marks.hasAnyExactly("EmailConfirmed") && marks.hasAnyExactly("PasswordHash"));
    }

    @Override
    public List<String> bookkeeping() {
        return List.of(
                "NormalizedUserName",
                "NormalizedEmail",
                "SecurityStamp",
                "ConcurrencyStamp",
                "LockoutEnabled",
                "AccessFailedCount",
                "Discriminator");
    }

    @Override
    public void read(Row row, Draft user) {
        user.set("email_verified", row.take("EmailConfirmed"));
        user.set("phone_verified", row.take("PhoneNumberConfirmed"));
        row.list("Logins")
                .forEach(link -> user.addIdentity(
                        link.path("LoginProvider").asText(),
                        link.path("ProviderKey").asText()));
        // A key exists as soon as its user has opened the page that sets it up, so it counts only with the flag.
        String key = row.text("AuthenticatorKey");
        if (row.flag("TwoFactorEnabled")) {
            user.needsSecondFactor("TwoFactorEnabled");
            user.set("totp_secret", key);
            user.raise(
                    "phone_factor",
                    key.isEmpty() && user.fields().path("phone_verified").asBoolean());
        }
    }
}
