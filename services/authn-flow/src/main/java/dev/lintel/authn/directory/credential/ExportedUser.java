package dev.lintel.authn.directory.credential;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.declaration.ValidationContext;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of a user in an import or export file, apart from the profile. Nothing here is checked yet. */
@JsonNaming(SnakeCaseStrategy.class)
public record ExportedUser(
        @Nullable String userId,
        @Nullable String createdAt,
        @Nullable String passwordHash,
        @Nullable Boolean passwordTemporary,
        @Nullable String totpSecret,
        @Nullable Extras lintel) {
    /** The member that holds the {@link Extras}. */
    public static final String EXTRAS = "lintel";

    /** The other members, which a CSV file can have as columns. */
    public static final List<String> FIELDS =
            List.of("user_id", "created_at", "password_hash", "password_temporary", "totp_secret");

    /** What only Lintel's own export has. The members of its entries are named as their columns are. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Extras(
            @Nullable List<Passkey> passkeys,
            @Nullable List<String> recoveryCodes,
            @Nullable List<Identity> identities,
            @Nullable List<Membership> memberships,
            @Nullable List<String> roles) {}

    /** The credential is in base64. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Passkey(
            String credentialId,
            String credential,
            long counter,
            @Nullable Instant createdAt) {}

    /** {@code email} is what the provider vouched for when the identity was linked; null if that is not known. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Identity(
            String connection,
            String issuer,
            String subject,
            @Nullable String email,
            @Nullable Instant heldUntil) {}

    /** {@code groupRoles} are those of the roles that came from groups at a provider. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Membership(
            String organization,
            @Nullable String displayName,
            boolean requireMfa,
            List<String> roles,
            @Nullable List<String> groupRoles) {}

    public Extras extras() {
        return lintel == null ? new Extras(null, null, null, null, null) : lintel;
    }

    /** A day's margin allows for a time that was written without its zone. */
    public static boolean isPast(Instant time, Instant now) {
        return !time.isBefore(Instant.EPOCH) && time.isBefore(now.plus(Duration.ofDays(1)));
    }

    public static void checkTime(ValidationContext validation, @Nullable Instant time, Instant now) {
        validation.check(time == null || isPast(time, now), "must be between 1970 and now");
    }
}
