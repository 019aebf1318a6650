package dev.lintel.platform.hook;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.platform.outbound.Webhook;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A URL that is asked about sign-ups, logins or passwords.
 *
 * @param clientIds empty for every client
 */
public record Hook(String name, String url, String secret, List<String> clientIds, boolean enabled) {
    public static List<Hook> readAll(ValidationContext validation, @Nullable List<Declaration.HookEntry> entries) {
        return validation.unique(validation.each(entries, Hook::read), "name", Hook::name);
    }

    public static String checkName(ValidationContext validation, @Nullable String name) {
        return validation.matching(name, LoginMethod.CONNECTION_NAME, "up to 64 letters, digits and . _ -");
    }

    public static String checkSecret(ValidationContext validation, @Nullable String given) {
        String secret = validation.required(given);
        validation.check(
                secret.isBlank() || Webhook.of("", secret).isPresent(),
                "must be whsec_ and the base64 of at least 24 bytes");
        return secret;
    }

    private static Hook read(ValidationContext validation, Declaration.HookEntry entry) {
        return new Hook(
                checkName(validation.at("name"), entry.name()),
                validation.at("url").secureUrl(entry.url()),
                checkSecret(validation.at("secret"), entry.secret()),
                requireNonNullElse(entry.clients(), List.of()),
                requireNonNullElse(entry.enabled(), true));
    }

    public Webhook webhook() {
        return Webhook.of(url, secret).orElseThrow();
    }

    public boolean covers(String clientId) {
        return clientIds.isEmpty() || clientIds.contains(clientId);
    }

    @Override
    public String toString() {
        return name;
    }
}
