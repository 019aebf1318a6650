package dev.lintel.authn.engine;

import dev.lintel.api.policy.LoginMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link StepHandler} made of an input. */
public sealed interface StepResult {

    /** The option is under way and waits for more. */
    record Waiting(Flow flow, List<Message> messages) implements StepResult {}

    record Refused(Flow flow, List<Message> messages) implements StepResult {}

    /** Something other than a proof was established. */
    record Advanced(Progress progress, List<Message> messages) implements StepResult {}

    /**
     * The engine, not the handler, checks that this is the user of the earlier steps.
     *
     * @param source which identity or destination was proved, for {@link ProofRules}
     * @param version that of the credential when it was checked, if the handler read the account itself
     */
    record Proved(
            Subject subject,
            List<LoginMethod> proofs,
            @Nullable String source,
            @Nullable Integer version) implements StepResult {
        public Proved(Subject subject, List<LoginMethod> proofs) {
            this(subject, proofs, null, null);
        }
    }

    /** A proof that also replaces what the flow had established, as when a provider has changed the user's email address. */
    record ProvedAfter(Progress progress, Proved proved) implements StepResult {}

    /** The option's method was added to the account. The proofs are what enrolling it has proved. */
    record Enrolled(Subject subject, List<LoginMethod> proofs) implements StepResult {}

    record Ended(Message reason) implements StepResult {}
}
