package dev.lintel.authn.dialect.appnative;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.login.Journey;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Input;
import dev.lintel.crypto.Base64Url;
import dev.lintel.oauth.AppNativeError;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import java.util.Map;
import java.util.Optional;

/** Reads {@code selectedAuthenticator} into an answer for the engine. */
final class AnswerReader {
    private AnswerReader() {}

    /** The request is checked at once. The answer may still depend on the steps of the flow's client. */
    static Submission read(JsonNode selected) {
        String[] id = Optional.ofNullable(selected.path("authenticatorId").textValue())
                .flatMap(Base64Url::decodeEitherAlphabet)
                .map(bytes -> new String(bytes, UTF_8).split(":", 2))
                .filter(parts -> parts.length == 2)
                .orElseThrow(() -> AppNativeError.BAD_AUTHENTICATOR_ID.because(
                        "authenticatorId must be the base64url of name:idp."));
        Authenticator authenticator = Authenticator.named(id[0], id[1])
                .orElseThrow(() -> AppNativeError.NOT_OFFERED.because("There is no such authenticator."));
        JsonNode params = selected.path("params");
        if (!params.isObject() && !params.isMissingNode() && !params.isNull()) {
            throw AppNativeError.BAD_REQUEST.because("params must be an object.");
        }
        Parameters given = params instanceof ObjectNode object
                ? Parameters.fromJson(object).textExcept("tokenResponse", "customFields", "user")
                : Parameters.of(Map.of());
        Input input = params.isEmpty()
                ? new Input.Select()
                : input(authenticator, given).orElseGet(Input.Incomplete::new);
        Answer.Reply reply = new Answer.Reply(authenticator.method(id[1]), input);
        Answer answer = switch (authenticator) {
            case SIGN_IN -> new Answer.SwitchJourney(Journey.SIGN_IN, null);
            case SIGN_UP -> new Answer.SwitchJourney(Journey.SIGN_UP, reply);
            case PASSWORD_RESET -> new Answer.SwitchJourney(Journey.RESET_PASSWORD, reply);
            default -> reply;
        };
        return new Submission(answer, given);
    }

    private static Optional<Input> input(Authenticator authenticator, Parameters params) {
        return switch (authenticator) {
            case BASIC ->
                value(params, Field.PASSWORD)
                        .map(password -> new Input.Password(
                                identifier(params, Field.USERNAME).orElse(null), password));
            case IDENTIFIER, PASSWORD_RESET, SIGN_IN ->
                identifier(params, Field.USERNAME).map(Input.Identify::new);
            case TOTP -> value(params, Field.TOKEN).map(Input.Code::new);
            case BACKUP_CODE -> value(params, Field.BACKUP_CODE).map(Input.Code::new);
            case EMAIL_OTP -> sent(params, Field.EMAIL_CODE);
            case SMS_OTP, WHATSAPP_OTP -> sent(params, Field.PHONE_CODE);
            case MAGIC_LINK -> sent(params, Field.LINK_TOKEN);
            case PASSKEY, PASSKEY_ENROLMENT -> params.optional("tokenResponse").flatMap(AnswerReader::credential);
            case OIDC, GOOGLE -> provider(params);
            case RECOVERY_CODES -> value(params, Field.SAVED).map(_ -> new Input.Acknowledge());
            case ORGANIZATION -> value(params, Field.ORGANIZATION).map(Input.Choose::new);
            case NEW_PASSWORD -> value(params, Field.PASSWORD).map(Input.NewPassword::new);
            case SIGN_UP ->
                identifier(params, Field.EMAIL)
                        .or(() -> identifier(params, Field.PHONE_NUMBER))
                        .map(name -> new Input.SignUp(
                                name,
                                value(params, Field.PASSWORD).orElse(null),
                                new Input.Details(
                                        value(params, Field.NAME).orElse(null),
                                        params.optional("organizationName").orElse(null),
                                        Json.members(
                                                params.optional("customFields").orElse("")))));
        };
    }

    private static Optional<Input> sent(Parameters params, Field code) {
        if (params.optional("resendCode").filter("true"::equalsIgnoreCase).isPresent()) {
            return Optional.of(new Input.Resend());
        }
        return value(params, code)
                .<Input>map(Input.Code::new)
                .or(() -> identifier(params, Field.USERNAME)
                        .or(() -> identifier(params, Field.PHONE_NUMBER))
                        .map(Input.Identify::new));
    }

    /** Android sends base64url of the JSON, the browser SDK the JSON itself. */
    private static Optional<Input> credential(String tokenResponse) {
        return Json.object(Base64Url.decodeEitherAlphabet(tokenResponse).orElseGet(() -> tokenResponse.getBytes(UTF_8)))
                .flatMap(response -> WebAuthnJson.credential(response.path("credential")));
    }

    private static Optional<Input> provider(Parameters params) {
        return params.optional("idToken")
                .<Input>map(idToken -> new Input.ProviderTokens(
                        idToken,
                        params.optional("accessToken").orElse(null),
                        params.optional("user").orElse(null)))
                .or(() -> params.optional("code")
                        .or(() -> params.optional("error"))
                        .map(_ -> Input.ProviderCode.of(params, null)));
    }

    private static Optional<Identifier> identifier(Parameters params, Field field) {
        return value(params, field).filter(text -> !text.isBlank()).map(Identifier::of);
    }

    private static Optional<String> value(Parameters params, Field field) {
        return params.optional(field.param());
    }
}
