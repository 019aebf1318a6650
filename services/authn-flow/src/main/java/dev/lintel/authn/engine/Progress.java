package dev.lintel.authn.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.login.Authentication;
import dev.lintel.api.login.Journey;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.policy.LoginMethod;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a flow has established. It is stored as JSON, so the names of its components must not change.
 *
 * @param claimed the identifier that the user gave; every proof must then be that user's
 * @param realm the connection of the claimed email address's SSO domain, at which the user must sign in
 * @param verified an email address that is verified, and has no account yet
 * @param login who the user has proved to be, and how
 * @param link an identity at a provider that is linked to the account once the account is proved
 * @param enrolled what was added to the account in this flow
 * @param owesRecoveryCodes whether the user must be shown new recovery codes next
 */
public record Progress(
        Journey journey,
        @Nullable Identifier claimed,
        @Nullable String realm,
        @Nullable Identifier verified,
        @Nullable Authentication login,
        @Nullable PendingLink link,
        List<LoginMethod> enrolled,
        boolean owesRecoveryCodes) {

    public static Progress of(Journey journey) {
        return new Progress(journey, null, null, null, null, null, List.of(), false);
    }

    /** Continues from an earlier login. */
    public static Progress after(Journey journey, Authentication earlier) {
        return of(journey).with(earlier);
    }

    public static Progress signingUp(Identifier verified) {
        return new Progress(Journey.SIGN_UP, verified, null, verified, null, null, List.of(), false);
    }

    public @Nullable Subject subject() {
        return login == null ? null : new Subject(login.userId(), login.epoch());
    }

    /** Whether a user, an email address or an identity at a provider has been proved. */
    public boolean holdsProof() {
        return login != null || verified != null || link != null;
    }

    public List<LoginMethod> proofs() {
        return login == null ? List.of() : login.proofs();
    }

    public Progress claiming(@Nullable Identifier identifier) {
        return new Progress(journey, identifier, realm, verified, login, link, enrolled, owesRecoveryCodes);
    }

    public Progress linking(PendingLink identity) {
        return new Progress(journey, claimed, realm, verified, login, identity, enrolled, owesRecoveryCodes);
    }

    /** The email address of the pending link has been proved, and has no account. */
    public Progress verifying(Identifier email) {
        return new Progress(journey, email, realm, email, login, link, enrolled, owesRecoveryCodes);
    }

    public Progress choosing(Organization organization) {
        return with(requireNonNull(login).in(organization.id()));
    }

    Progress withSsoConnection(String connection) {
        return new Progress(journey, claimed, connection, verified, login, link, enrolled, owesRecoveryCodes);
    }

    /**
     * Adds proofs. A step-up keeps the session's authentication time, because the first factor was not proved again.
     */
    Progress proving(Account account, StepResult.Proved proved, Instant now) {
        int epoch = account.status().epoch();
        Authentication next = login == null
                ? new Authentication(account.id(), epoch, List.of(), now, null, null)
                : account.status().withCurrentProofs(login);
        for (LoginMethod proof : account.asProofs(proved.proofs())) {
            next = next.with(
                    proof, requireNonNullElse(proved.version(), account.status().versionOf(proof)), proved.source());
        }
        return with(next.buildsOn() == null ? next.renewed(epoch, now) : next);
    }

    /** A factor that can be lost comes with recovery codes, unless the account has some. */
    Progress enrolling(LoginMethod method, Account account) {
        boolean owes = method.isRecoverable() && !account.has(LoginMethod.RECOVERY_CODE);
        return new Progress(journey, claimed, realm, verified, login, link, plus(enrolled, List.of(method)), owes);
    }

    Progress with(Authentication proved) {
        return new Progress(journey, claimed, realm, verified, proved, link, enrolled, owesRecoveryCodes);
    }

    static List<LoginMethod> plus(List<LoginMethod> methods, List<LoginMethod> more) {
        return Stream.concat(methods.stream(), more.stream()).distinct().toList();
    }
}
