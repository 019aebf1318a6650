package dev.lintel.authn.engine;

import dev.lintel.api.login.Journey;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.policy.LoginMethod;
import org.jspecify.annotations.Nullable;

/** What a dialect hands to the engine. */
public sealed interface Answer {
    record Reply(LoginMethod method, Input input) implements Answer {}

    /** Switches to another journey while no user is proved, and may answer its first prompt at once. */
    record SwitchJourney(Journey journey, @Nullable Reply then) implements Answer {}

    /** Sets or clears the identifier of the user who is signing in, and may answer a prompt at once. */
    record SetIdentifier(
            @Nullable Identifier identifier, @Nullable Reply then) implements Answer {}

    /**
     * Shows the current step and changes nothing. With a journey, it shows the step that a switch to it would lead to.
     */
    record ShowStep(@Nullable Journey journey) implements Answer {}

    /** The user has returned from an identity provider. The state says which one. */
    record ProviderCallback(String state, Input input) implements Answer {}

    /** Attaches an invitation to a flow that has already started. */
    record Invite(Invitation invitation) implements Answer {}

    /**
     * Passes an offer without taking it.
     *
     * @param dismissed whether the user chose this; if not, the next login makes the offer again
     */
    record SkipOffer(boolean dismissed) implements Answer {}

    record Consent(boolean allowed) implements Answer {}
}
