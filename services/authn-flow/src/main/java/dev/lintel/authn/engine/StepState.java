package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.policy.LoginMethod;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What an option keeps between its prompt and the answer. It is stored as JSON under each subtype's simple name, so
 * those names and their components' must not change.
 */
public sealed interface StepState {

    /**
     * The codes or links that were sent to one recipient.
     *
     * @param typed the identifier that the user gave, while no user is proved
     * @param subject the recipient's account; null if there is none, which the user must not be able to tell
     * @param destination null if nothing is really sent
     */
    record Codes(
            String state,
            @Nullable Identifier typed,
            @Nullable Subject subject,
            @Nullable Identifier destination,
            List<Code> sent,
            @Nullable Registration registration)
            implements StepState {

        public static Codes to(
                @Nullable Identifier typed,
                @Nullable Subject subject,
                @Nullable Identifier destination,
                @Nullable Registration registration) {
            return new Codes(UUID.randomUUID().toString(), typed, subject, destination, List.of(), registration);
        }

        /** The identifier that the user typed, or else the destination. */
        public Identifier named() {
            return typed == null ? requireNonNull(destination) : typed;
        }

        /** A code that was sent for one sign-up form must not confirm another. */
        public boolean sameRecipient(Codes other) {
            return Objects.equals(typed, other.typed)
                    && Objects.equals(subject, other.subject)
                    && Objects.equals(destination, other.destination)
                    && Objects.equals(registration, other.registration);
        }

        /** The same codes, after they have caused a new epoch themselves. */
        public Codes of(Subject current) {
            return new Codes(state, typed, current, destination, sent, registration);
        }

        public Codes with(List<Code> codes) {
            return new Codes(state, typed, subject, destination, codes, registration);
        }
    }

    record Code(String hash, Instant expiresAt) {}

    /** The account that a sign-up creates once its email address or phone number is verified. */
    record Registration(
            @Nullable String name,
            @Nullable String passwordHash,
            @Nullable String organizationName,
            Map<String, Object> appMetadata,
            String userId,
            Map<String, Object> customFields) {
        /** A flow of an earlier release has neither an id nor custom fields. */
        public Registration {
            userId = requireNonNullElseGet(userId, () -> UUID.randomUUID().toString());
            customFields = requireNonNullElse(customFields, Map.of());
        }
    }

    record Consent(List<ResourceServer.Scope> scopes) implements StepState {}

    /** Marks a flow that is making the {@link PasskeyOffer}. */
    record Offered(LoginMethod method) implements StepState {}

    record TotpSeed(String base32) implements StepState {}

    record RecoveryCodes(List<String> codes) implements StepState {}

    record WebAuthn(String requestId, String challenge) implements StepState {}

    /**
     * A pending authorization request at an identity provider. The URL is null when the app uses the provider's SDK. A flow of an earlier release has no redirect URI and no time.
     */
    record ProviderVisit(
            String state,
            String nonce,
            String codeVerifier,
            @Nullable String url,
            @Nullable String redirectUri,
            @Nullable Instant startedAt)
            implements StepState {
        public ProviderVisit at(String authorizationUrl) {
            return new ProviderVisit(state, nonce, codeVerifier, authorizationUrl, redirectUri, startedAt);
        }
    }
}
