package dev.lintel.authn.dialect.account;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.login.Journey;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.policy.Assurance;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.Accounts;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Dialect;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.ProofRules;
import dev.lintel.authn.engine.Subject;
import dev.lintel.authn.engine.runtime.Caller;
import dev.lintel.authn.engine.runtime.FlowNotAvailable;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.crypto.Secrets;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.OAuthError;
import dev.lintel.oauth.Parameters;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.http.Replies;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Changes to a user's credentials. Each is a flow of the engine that only enrols, so its rules hold here too. */
@Singleton
final class CredentialChanges {
    private static final Dialect DIALECT = new Dialect("account", Dialect.Home.APP, false);

    private static final Duration LIFETIME = Duration.ofMinutes(10);

    private final FlowRunner flowRunner;
    private final Accounts accounts;
    private final Clock clock;

    CredentialChanges(FlowRunner flowRunner, Accounts accounts, Clock clock) {
        this.accounts = accounts;
        this.flowRunner = flowRunner;
        this.clock = clock;
    }

    Uni<Response> password(AccountRequest me) {
        Parameters body = me.body();
        String current = body.optional("current_password").orElse(null);
        Input password = new Input.ChangePassword(current, body.required("password"));
        Uni<?> allowed = current == null && me.http().tenant().isStrict() ? requireSecondFactor(me) : Unis.done();
        return allowed.chain(() -> begin(me, LoginMethod.PASSWORD))
                .chain(begun -> answer(begun, password))
                .map(CredentialChanges::reply);
    }

    /** A user who has no password yet has none to give. */
    private Uni<Account> requireSecondFactor(AccountRequest me) {
        return accounts.byId(me.tenantId(), me.userId())
                .map(ApiError.orNotFound("user"))
                .invoke(account -> {
                    if (account.has(LoginMethod.PASSWORD)
                            && new ProofRules(account).counted(me.login()).assurance() != Assurance.MULTI_FACTOR) {
                        throw OAuthError.INVALID_REQUEST.because(
                                "current_password is required, unless the login used a second factor.");
                    }
                });
    }

    /** Changes the email address or phone number, by sending a code to the new one. */
    Uni<Response> address(AccountRequest me, LoginMethod method, String field) {
        Input address = new Input.Identify(Identifier.of(me.body().required(field)));
        return begin(me, method).chain(begun -> answer(begun, address)).map(CredentialChanges::reply);
    }

    Uni<Response> start(AccountRequest me, LoginMethod method) {
        return begin(me, method).chain(this::replyWithRecoveryCodes);
    }

    /** Without a redirect URI, the app must be able to use the provider's SDK. */
    Uni<Response> linkIdentity(AccountRequest me, String connection, String redirectUri) {
        return begin(me, LoginMethod.connection(connection), redirectUri).map(CredentialChanges::reply);
    }

    Uni<Response> finish(AccountRequest me) {
        Parameters body = me.body();
        Input input = body.optional("credential")
                .map(json -> WebAuthnJson.credential(json).orElseGet(Input.Incomplete::new))
                .or(() -> body.optional("id_token")
                        .map(token -> new Input.ProviderTokens(
                                token,
                                body.optional("access_token").orElse(null),
                                body.optional("user").orElse(null))))
                .or(() -> body.optional("state")
                        .map(_ -> Input.ProviderCode.of(
                                body, body.optional("callback").orElse(null))))
                .orElseGet(() -> new Input.Code(body.required("code")));
        return flowRunner
                .answer(DIALECT, Caller.app(me.http()), me.segments().getFirst(), new Answer.ShowStep(null))
                .invoke(current -> {
                    if (!new Subject(me.userId(), me.login().epoch())
                            .equals(current.flow().progress().subject())) {
                        throw FlowNotAvailable.unknown();
                    }
                })
                .chain(current -> answer(current, input))
                .chain(this::replyWithRecoveryCodes);
    }

    private Uni<FlowResult> begin(AccountRequest me, LoginMethod method) {
        return begin(me, method, "");
    }

    private Uni<FlowResult> begin(AccountRequest me, LoginMethod method, String redirectUri) {
        String id = Secrets.randomToken();
        LoginRequest.Presentation presentation =
                new LoginRequest.Presentation(me.language(), null, "", List.of(), Map.of());
        LoginRequest request = new LoginRequest(
                me.tenantId(),
                id,
                me.bearer().clientId(),
                redirectUri,
                Journey.CHANGE_ACCOUNT,
                new LoginRequest.Demands(Assurance.SINGLE_FACTOR, method, null, null),
                clock.instant().plus(LIFETIME),
                null,
                presentation);
        return flowRunner.start(
                Caller.app(me.http()), Flow.of(id, DIALECT, request, me.login().buildingOn(null)));
    }

    private Uni<FlowResult> answer(FlowResult current, Input input) {
        return flowRunner.proceed(
                current,
                new Answer.Reply(
                        requireNonNull(current.flow().request().demands().enrol()), input));
    }

    private Uni<Response> replyWithRecoveryCodes(FlowResult result) {
        return flowRunner
                .acknowledgeRecoveryCodes(result)
                .map(next ->
                        next.codes().isEmpty() ? reply(result) : Replies.json(Map.of("recovery_codes", next.codes())));
    }

    private static Response reply(FlowResult result) {
        return switch (result.outcome()) {
            case Outcome.Ask ask -> pending(result, ask.step().prompts().getFirst());
            case Outcome.Redirect toProvider -> pending(result, toProvider.redirect());
            case Outcome.Retry retry -> refusal(result, retry.reason());
            case Outcome.Failed failed -> refusal(result, failed.reason());
            case Outcome.Finished _ -> Response.noContent().build();
            case Outcome.AskConsent _ -> refusal(result, MessageId.NOT_OFFERED.message());
        };
    }

    private static Response pending(FlowResult result, Prompt prompt) {
        return Replies.json(202, describe(prompt).put("change_id", result.flow().id()))
                .build();
    }

    private static ObjectNode describe(Prompt prompt) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        return switch (prompt) {
            case Prompt.NewTotp totp ->
                json.put("secret", totp.secret())
                        .put("provisioning_uri", totp.provisioningUri())
                        .put("qr_code", totp.qrCodeDataUrl());
            case Prompt.NewPasskey passkey -> json.putPOJO("options", WebAuthnJson.options(passkey));
            case Prompt.Code code -> json.put("sent_to", code.maskedDestination());
            case Prompt.ProviderRedirect redirect -> json.put("authorization_url", redirect.url());
            case Prompt.ProviderSdk sdk ->
                json.put("client_id", sdk.clientId()).put("nonce", sdk.nonce()).put("scope", sdk.scope());
            // The account gained a factor while this change was under way.
            case Prompt.Choice _,
                    Prompt.Identify _,
                    Prompt.Password _,
                    Prompt.Totp _,
                    Prompt.RecoveryCode _,
                    Prompt.MagicLink _,
                    Prompt.Passkey _,
                    Prompt.ProviderChoice _,
                    Prompt.SignUp _,
                    Prompt.Organizations _,
                    Prompt.NewPassword _,
                    Prompt.NewPhone _,
                    Prompt.NewRecoveryCodes _ -> throw FlowNotAvailable.unknown();
        };
    }

    private static Response refusal(FlowResult result, Message reason) {
        String wait = reason.context().get(Message.RETRY_AFTER_SECONDS);
        return Replies.json(
                        wait == null ? 400 : 429,
                        Map.of(
                                "error",
                                "invalid_request",
                                "error_description",
                                reason.text(result.texts()),
                                "code",
                                reason.id().wireName()))
                .header("Retry-After", wait)
                .build();
    }
}
