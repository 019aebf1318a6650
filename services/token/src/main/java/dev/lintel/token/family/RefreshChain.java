package dev.lintel.token.family;

import dev.lintel.api.catalog.Client.RefreshPolicy;
import dev.lintel.crypto.Secrets;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rotation state of a family's refresh token (RFC 9700 §4.14.2). Stored as this JSON; it holds no token.
 *
 * @param endsAt the absolute expiry, fixed at login
 * @param recent the rotations that may still be within the grace period, newest first
 * @param dpopKey the thumbprint of the DPoP key that every refresh must prove
 * @param boundLate whether the first token was a bearer token, so that any DPoP key was added by a refresh
 */
public record RefreshChain(
        String currentHash,
        Instant issuedAt,
        Instant endsAt,
        byte[] tagKey,
        List<Rotation> recent,
        @Nullable String dpopKey,
        boolean boundLate) {
    private static final int MAX_RECENT = 10;

    public record Rotation(String spentHash, byte[] salt, Instant time) {}

    /** A chain and its current refresh token. */
    public record Link(RefreshChain chain, RefreshToken token) {}

    /**
     * How a presented token relates to the chain: it is the current one, a used one within the grace period, a used one
     * after that period, or invalid.
     */
    public sealed interface Use {
        record Current() implements Use {}

        record Repeated(RefreshToken successor) implements Use {}

        record Reused() implements Use {}

        record Invalid() implements Use {}
    }

    public static Link start(UUID familyId, RefreshPolicy policy, @Nullable String dpopKey, Instant now) {
        byte[] tagKey = Secrets.randomBytes(16);
        RefreshToken token = RefreshToken.first(familyId, tagKey);
        return new Link(
                new RefreshChain(
                        token.hash(),
                        now,
                        now.plusSeconds(policy.tokenLifetime()),
                        tagKey,
                        List.of(),
                        dpopKey,
                        dpopKey == null),
                token);
    }

    public boolean issued(RefreshToken token) {
        return token.taggedWith(tagKey);
    }

    public Use classify(RefreshToken token, RefreshPolicy policy, Instant now) {
        if (!issued(token) || !now.isBefore(expiry(policy))) {
            return new Use.Invalid();
        }
        String hash = token.hash();
        if (Secrets.same(hash, currentHash)) {
            return new Use.Current();
        }
        return withinGrace(policy, now)
                .filter(rotation -> Secrets.same(hash, rotation.spentHash()))
                .findFirst()
                .<Use>map(rotation -> new Use.Repeated(token.successor(rotation.salt(), tagKey)))
                .orElseGet(Use.Reused::new);
    }

    /**
     * A thief can bind a stolen bearer token's successors to the thief's own DPoP key. The sign of that is a used token
     * that arrives without that key, from the rightful client.
     */
    public boolean indicatesTheft(Use use, @Nullable String provedKey) {
        return boundLate
                && dpopKey != null
                && !dpopKey.equals(provedKey)
                && (use instanceof Use.Repeated || use instanceof Use.Reused);
    }

    public Link rotate(RefreshToken current, RefreshPolicy policy, @Nullable String provedKey, Instant now) {
        Rotation rotation = new Rotation(currentHash, Secrets.randomBytes(16), now);
        RefreshToken successor = current.successor(rotation.salt(), tagKey);
        List<Rotation> kept = Stream.concat(Stream.of(rotation), withinGrace(policy, now))
                .limit(MAX_RECENT)
                .toList();
        return new Link(new RefreshChain(successor.hash(), now, endsAt, tagKey, kept, provedKey, boundLate), successor);
    }

    /** The same token, with its idle lifetime begun anew. */
    public Link renew(RefreshToken current, Instant now) {
        return new Link(new RefreshChain(currentHash, now, endsAt, tagKey, recent, dpopKey, boundLate), current);
    }

    public Instant expiry(RefreshPolicy policy) {
        return Collections.min(List.of(endsAt, issuedAt.plusSeconds(policy.idleTokenLifetime())));
    }

    private Stream<Rotation> withinGrace(RefreshPolicy policy, Instant now) {
        return recent.stream()
                .filter(rotation ->
                        policy.leeway() > 0 && now.isBefore(rotation.time().plusSeconds(policy.leeway())));
    }
}
