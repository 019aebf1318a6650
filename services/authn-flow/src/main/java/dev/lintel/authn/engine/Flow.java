package dev.lintel.authn.engine;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.Journey;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One login, as an immutable value. It is stored as JSON, so the names of its components must not change.
 *
 * @param selected the option that the user is answering, if the step has several
 * @param challenges the state of each option of this step that has begun, by the option's key
 */
public record Flow(
        String id,
        Dialect dialect,
        LoginRequest request,
        Progress progress,
        @Nullable Option selected,
        Map<String, StepState> challenges) {
    private static final String CONSENT = "consent";
    private static final String OFFER = "offer";

    /** A new flow. {@code earlier} is the login of the browser's session, if the flow is to build on it. */
    public static Flow of(String id, Dialect dialect, LoginRequest request, @Nullable Authentication earlier) {
        return new Flow(
                id,
                dialect,
                request,
                earlier == null ? Progress.of(request.journey()) : Progress.after(request.journey(), earlier),
                null,
                Map.of());
    }

    /** Leaves the step and drops the state of its options, so that a code sent for one step never passes another. */
    public Flow advanced(Progress next) {
        return new Flow(id, dialect, request, next, null, Map.of());
    }

    /** The same step, with another view of the login's proofs. */
    Flow with(Authentication login) {
        return new Flow(id, dialect, request, progress.with(login), selected, challenges);
    }

    Flow selecting(@Nullable Option option) {
        return new Flow(id, dialect, request, progress, option, challenges);
    }

    Flow withState(Option option, @Nullable StepState state) {
        Map<String, StepState> all = new HashMap<>(challenges);
        all.compute(option.key(), (_, _) -> state);
        return new Flow(id, dialect, request, progress, selected, Map.copyOf(all));
    }

    Optional<StepState> stateOf(Option option) {
        return Optional.ofNullable(challenges.get(option.key()));
    }

    /** The email address that the flow's invitation is bound to. */
    public Optional<Identifier> invited() {
        return Optional.ofNullable(request.invitation()).map(invitation -> Identifier.of(invitation.email()));
    }

    /** Whether the invitation is for an email address that has no account, and no user is proved yet. */
    public boolean awaitsNewInvitee() {
        Invitation invitation = request.invitation();
        return invitation != null && !invitation.hasAccount() && progress.login() == null;
    }

    /** Starts over, as the invited user. */
    Flow invitedBy(Invitation invitation) {
        Progress start = Progress.of(invitation.hasAccount() ? Journey.SIGN_IN : Journey.SIGN_UP)
                .claiming(Identifier.of(invitation.email()));
        return new Flow(id, dialect, request.invitedBy(invitation), start, null, Map.of());
    }

    /** A sign-up keeps a phone number as the claimed identifier, so that the phone form stays the first offer. */
    Flow switchingTo(Journey journey, Optional<Identifier> name) {
        boolean keepsVerifiedEmail = journey == Journey.SIGN_UP && progress.verified() != null;
        return keepsVerifiedEmail
                ? this
                : advanced(Progress.of(journey)
                        .claiming(name.filter(
                                        given -> journey == Journey.SIGN_UP && given.kind() == Identifier.Kind.PHONE)
                                .orElse(null)));
    }

    Flow previewing(Journey journey) {
        Flow switched = switchingTo(journey, Optional.empty());
        return switched.advanced(switched.progress.claiming(progress.claimed()));
    }

    /**
     * A different identifier drops the codes that were sent for the last one, and any identity that was waiting to be
     * linked to it.
     */
    Flow claiming(@Nullable Identifier identifier) {
        if (progress.journey() == Journey.SIGN_IN && Objects.equals(identifier, progress.claimed())) {
            return selecting(null);
        }
        if (progress.link() != null && progress.claimed() == null) {
            return advanced(progress.claiming(identifier));
        }
        Map<String, StepState> kept = new HashMap<>(challenges);
        kept.values().removeIf(StepState.Codes.class::isInstance);
        return new Flow(
                id, dialect, request, Progress.of(Journey.SIGN_IN).claiming(identifier), null, Map.copyOf(kept));
    }

    Flow offeringPasskey() {
        return new Flow(
                id, dialect, request, progress, null, Map.of(OFFER, new StepState.Offered(LoginMethod.PASSKEY)));
    }

    /** Whether the step is an offer to add a passkey, which {@link Answer.SkipOffer} passes. */
    public boolean offersPasskey() {
        return challenges.containsKey(OFFER);
    }

    Flow askingConsent(StepState.Consent consent) {
        return new Flow(id, dialect, request, progress, null, Map.of(CONSENT, consent));
    }

    Optional<StepState.Consent> consentAsked() {
        return Optional.ofNullable(challenges.get(CONSENT)).map(StepState.Consent.class::cast);
    }
}
