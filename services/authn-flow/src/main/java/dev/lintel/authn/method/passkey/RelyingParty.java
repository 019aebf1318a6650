package dev.lintel.authn.method.passkey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.webauthn4j.WebAuthnManager;
import com.webauthn4j.converter.AttestedCredentialDataConverter;
import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.credential.CredentialRecordImpl;
import com.webauthn4j.data.AuthenticationParameters;
import com.webauthn4j.data.AuthenticationRequest;
import com.webauthn4j.data.PublicKeyCredentialParameters;
import com.webauthn4j.data.PublicKeyCredentialType;
import com.webauthn4j.data.RegistrationParameters;
import com.webauthn4j.data.RegistrationRequest;
import com.webauthn4j.data.attestation.authenticator.AttestedCredentialData;
import com.webauthn4j.data.attestation.statement.COSEAlgorithmIdentifier;
import com.webauthn4j.data.attestation.statement.NoneAttestationStatement;
import com.webauthn4j.data.client.Origin;
import com.webauthn4j.data.client.challenge.DefaultChallenge;
import com.webauthn4j.server.ServerProperty;
import dev.lintel.api.catalog.Mobile;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.LoginContext;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepState;
import dev.lintel.crypto.Base64Url;
import dev.lintel.crypto.Secrets;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Verifies WebAuthn ceremonies with webauthn4j. Attestation is not asked for, so none is trusted or checked. */
@Singleton
final class RelyingParty {
    private static final int MAX_USER_HANDLE_BYTES = 64;
    static final List<COSEAlgorithmIdentifier> ALGORITHMS =
            List.of(COSEAlgorithmIdentifier.ES256, COSEAlgorithmIdentifier.EdDSA, COSEAlgorithmIdentifier.RS256);

    private final Vertx vertx;

    /** Loads on a worker thread, at the first ceremony. */
    private static final class Library {
        static final ObjectConverter OBJECTS = new ObjectConverter();
        static final WebAuthnManager MANAGER = WebAuthnManager.createNonStrictWebAuthnManager(OBJECTS);
        static final AttestedCredentialDataConverter CREDENTIALS = new AttestedCredentialDataConverter(OBJECTS);
    }

    RelyingParty(Vertx vertx) {
        this.vertx = vertx;
    }

    static StepState newChallenge() {
        return new StepState.WebAuthn(UUID.randomUUID().toString(), Secrets.randomToken());
    }

    /** WebAuthn §5.4.3: a user handle has at most 64 bytes, so a longer id is hashed. */
    static byte[] userHandle(String userId) {
        byte[] id = userId.getBytes(UTF_8);
        return id.length <= MAX_USER_HANDLE_BYTES ? id : Secrets.sha256(id);
    }

    /** A stored passkey may have the whole id as its handle, however long that is. */
    static boolean isHandleOf(byte[] handle, String userId) {
        return Arrays.equals(handle, userHandle(userId)) || Arrays.equals(handle, userId.getBytes(UTF_8));
    }

    /** WebAuthn §7.1. Empty if the attestation is invalid. */
    Uni<Optional<Passkeys.Credential>> register(StepContext context, Input.Attestation attestation) {
        return verify(() -> {
            List<PublicKeyCredentialParameters> allowed = ALGORITHMS.stream()
                    .map(algorithm -> new PublicKeyCredentialParameters(PublicKeyCredentialType.PUBLIC_KEY, algorithm))
                    .toList();
            var registration = Library.MANAGER.verify(
                    new RegistrationRequest(attestation.attestationObject(), attestation.clientData()),
                    new RegistrationParameters(expected(context), allowed, false, true));
            var data = requireNonNull(registration.getAttestationObject()).getAuthenticatorData();
            AttestedCredentialData credential = requireNonNull(data.getAttestedCredentialData());
            return new Passkeys.Credential(
                    Base64Url.encode(credential.getCredentialId()),
                    Library.CREDENTIALS.convert(credential),
                    data.getSignCount());
        });
    }

    /** WebAuthn §7.2. Returns the new counter, or nothing if the assertion is invalid. */
    Uni<Optional<Long>> authenticate(
            StepContext context, Input.Assertion assertion, Passkeys.Credential stored, boolean userVerification) {
        return verify(() -> {
            // No backup flags are given to compare: they change when a passkey is first synced.
            var known = new CredentialRecordImpl(
                    new NoneAttestationStatement(),
                    null,
                    null,
                    null,
                    stored.counter(),
                    Library.CREDENTIALS.convert(stored.data()),
                    null,
                    null,
                    null,
                    null);
            var request = new AuthenticationRequest(
                    assertion.credentialId(),
                    assertion.authenticatorData(),
                    assertion.clientData(),
                    assertion.signature());
            var verified = Library.MANAGER.verify(
                    request, new AuthenticationParameters(expected(context), known, null, userVerification, true));
            return requireNonNull(verified.getAuthenticatorData()).getSignCount();
        });
    }

    /** The library reports malformed input with many kinds of unchecked exception. */
    private <T> Uni<Optional<T>> verify(Supplier<T> ceremony) {
        return vertx.executeBlocking(() -> Optional.of(ceremony.get()), false)
                .onFailure(RuntimeException.class)
                .invoke(refusal -> Log.debugf("Passkey refused: %s", refusal.getClass()))
                .onFailure(RuntimeException.class)
                .recoverWithItem(Optional.empty());
    }

    private static ServerProperty expected(StepContext context) {
        return ServerProperty.builder()
                .origins(origins(context.loginContext()).map(Origin::new).collect(Collectors.toSet()))
                .rpId(context.tenant().passkeyRpId())
                .challenge(new DefaultChallenge(
                        context.state(StepState.WebAuthn.class).orElseThrow().challenge()))
                .build();
    }

    /** Lintel's own pages, the client's pages, and its apps: iOS names the RP ID, Android its signing certificate. */
    private static Stream<String> origins(LoginContext loginContext) {
        Mobile mobile = loginContext.client().mobile();
        Stream<String> ios = Stream.ofNullable(mobile.ios())
                .map(_ -> "https://" + loginContext.tenant().passkeyRpId());
        Stream<String> android = Stream.ofNullable(mobile.android())
                .flatMap(app -> app.sha256CertFingerprints().stream())
                .map(fingerprint -> "android:apk-key-hash:"
                        + Base64Url.encode(HexFormat.ofDelimiter(":").parseHex(fingerprint)));
        return Stream.of(
                        Stream.of(loginContext.tenant().origin()),
                        loginContext.client().origins(),
                        ios,
                        android)
                .flatMap(origins -> origins);
    }
}
