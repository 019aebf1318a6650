package dev.lintel.authn.engine;

import dev.lintel.api.login.Journey;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Home-realm discovery: an email address in an SSO domain goes to its provider before any password is checked or code
 * sent. A user who gives a username or phone number is sent there by the {@link LoginPolicy}, after their first proof. So is everyone at a client whose first step the provider cannot pass.
 */
final class HomeRealmDiscovery {
    private HomeRealmDiscovery() {}

    /**
     * The identifier in an answer, unless it is that of the account that a provider's identity is waiting to be linked
     * to.
     */
    static Optional<Identifier> named(Flow flow, Answer answer) {
        Progress progress = flow.progress();
        return nameIn(answer)
                .filter(name -> progress.link() == null
                        || (name.kind() == Identifier.Kind.EMAIL && !name.equals(progress.claimed())));
    }

    static Flow toProvider(Flow flow, Identifier name, String connection) {
        boolean alreadyThere = connection.equals(flow.progress().realm())
                && name.equals(flow.progress().claimed());
        return alreadyThere
                ? flow
                : flow.advanced(Progress.of(Journey.SIGN_IN).claiming(name).withSsoConnection(connection));
    }

    static Flow awayFromProvider(Flow flow) {
        return flow.progress().realm() == null ? flow : flow.advanced(Progress.of(Journey.SIGN_IN));
    }

    static Optional<Identifier> nameIn(@Nullable Answer answer) {
        return switch (answer) {
            case Answer.SetIdentifier claim ->
                Optional.ofNullable(claim.identifier()).or(() -> nameIn(claim.then()));
            case Answer.SwitchJourney change -> nameIn(change.then());
            case Answer.Reply reply ->
                Optional.ofNullable(
                        switch (reply.input()) {
                            case Input.Identify identify -> identify.identifier();
                            case Input.Password password -> password.identifier();
                            case Input.SignUp form -> form.identifier();
                            default -> null;
                        });
            case null, default -> Optional.empty();
        };
    }
}
