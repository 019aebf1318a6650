package dev.lintel.authn.dialect.headless;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.catalog.Client;
import dev.lintel.api.catalog.LoginUrl;
import dev.lintel.api.catalog.ResourceServer;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.api.login.LoginRequest;
import dev.lintel.api.organization.Invitation;
import dev.lintel.api.organization.Membership;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Flow;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.crypto.Secrets;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Parameters;
import dev.lintel.oauth.Scopes;
import dev.lintel.pages.Texts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that a page needs to render a view. Every member is always present, and null if it is unset. */
final class ViewModel {
    private static final List<String> NULLABLE = List.of(
            "requestId",
            "email",
            "displayName",
            "phoneNumber",
            "error",
            "errorCode",
            "info",
            "uiContext",
            "challengeToken",
            "signupToken",
            "pendingToken",
            "mfaToken",
            "consentToken",
            "scope",
            "totpEnrollment",
            "passkeyOptions",
            "recoveryCodes",
            "deviceAuthorization",
            "invitation",
            "returnUrl");

    private final ObjectNode json = Json.MAPPER.createObjectNode();

    /** A model with only the members that need no flow. */
    ViewModel(View view, Tenant tenant, Client client) {
        json.put("view", view.wireName())
                .put("authBasePath", tenant.pathPrefix() + "/")
                .put("headlessApiBasePath", tenant.pathPrefix() + HeadlessResource.BASE)
                .put("clientId", client.clientId())
                .put("clientName", client.name());
        NULLABLE.forEach(json::putNull);
        json.put("omittedOpenId", false)
                .put("canSkip", false)
                .put("requiresMfaEnrollment", false)
                .putObject("fieldErrors");
        Stream.of("methods", "mfaMethods", "organizationSelection", "providers", "consentScopes")
                .forEach(json::putArray);
        json.set("settings", PageSettings.of(tenant, client));
    }

    static ViewModel of(View view, FlowResult result) {
        ViewModel model = new ViewModel(view, result.tenant(), result.client());
        model.request(result.flow());
        if (result.outcome() instanceof Outcome.Prompting asked) {
            model.step(asked.step(), result.flow().progress());
            if (result.flow().offersPasskey()) {
                model.set("canSkip", true).set("requiresMfaEnrollment", false);
            }
            result.prompt(Prompt.Code.class).ifPresent(code -> model.challenge(view, code, result));
            asked.messages().forEach(message -> model.message(message, result.texts()));
        } else if (result.outcome() instanceof Outcome.AskConsent question) {
            model.set("email", question.user());
            model.set(
                    "consentScopes",
                    question.scopes().stream()
                            .map(scope -> consentScope(scope, result.texts()))
                            .toList());
        }
        tokens(view, result).forEach(model::set);
        return model;
    }

    /** The flow's key, under the name that this view's actions send it by. */
    static Map<String, String> tokens(View view, FlowResult result) {
        if (!result.flow().progress().holdsProof()) {
            return Map.of();
        }
        String name = switch (view) {
            case CONSENT, DEVICE_APPROVE -> "consentToken";
            case ORGANIZATION -> "pendingToken";
            case EMAIL_OTP_SIGNUP_COMPLETE -> "signupToken";
            default -> "mfaToken";
        };
        return Map.of(
                name,
                requireNonNullElse(result.caller().key(), "") + "."
                        + result.flow().id());
    }

    ViewModel set(String name, @Nullable Object value) {
        json.set(name, Json.MAPPER.valueToTree(value));
        return this;
    }

    /** Returns these fields as the page sent them, unless the flow has a value for them. */
    ViewModel echoing(Parameters sent, String... names) {
        sent.only(List.of(names)).forEach((name, value) -> {
            if (json.path(name).isNull()) {
                json.put(name, value);
            }
        });
        return this;
    }

    ViewModel inviting(Invitation invitation) {
        ObjectNode details = json.put("email", invitation.email())
                .putObject("invitation")
                .put("id", invitation.id())
                .put("organizationId", invitation.organization().id())
                .put("organizationName", invitation.organization().displayName())
                .put("email", invitation.email())
                .put("role", invitation.roles().stream().findFirst().orElse(null))
                .put("status", "pending")
                .put("hasAccount", invitation.hasAccount())
                .put("createdAt", invitation.createdAt().toString())
                .put("lastSentAt", invitation.createdAt().toString())
                .put("expiresAt", invitation.expiresAt().toString());
        Stream.of(
                        "inviteUrl",
                        "acceptedAt",
                        "acceptedByUserId",
                        "revokedAt",
                        "revokedReason",
                        "lastSendError",
                        "customFields")
                .forEach(details::putNull);
        return this;
    }

    void message(Message message, Texts texts) {
        String masked =
                message.context().getOrDefault("maskedEmail", message.context().get("maskedMobileNumber"));
        String name = message.id().isError() ? "error" : "info";
        json.put(
                name,
                (json.path(name).asText("") + " " + message.text(texts) + (masked == null ? "" : " (" + masked + ")"))
                        .strip());
        if (message.id().isError()) {
            json.put("errorCode", message.id().wireName());
            message.fieldErrors().forEach(json.withObjectProperty("fieldErrors")::put);
            String field = message.context().get(Message.TYPO_FIELD);
            if (field != null) {
                // The page gets back what was typed, not an earlier value.
                json.putNull(field).withObjectProperty("fieldErrors").put(field, message.text(texts));
            }
        }
    }

    ObjectNode json() {
        return json;
    }

    private void request(Flow flow) {
        LoginRequest.Presentation presentation = flow.request().presentation();
        json.put("requestId", flow.id())
                .put("scope", String.join(" ", presentation.scopes()))
                .put("omittedOpenId", !presentation.scopes().contains(Scopes.OPENID));
        json.put("returnUrl", presentation.wayBack().isEmpty() ? null : presentation.wayBack());
        LoginUrl.contextIn(presentation.parameters()).ifPresent(context -> json.set("uiContext", context));
        presentation
                .userCode()
                .ifPresent(code -> json.putObject("deviceAuthorization")
                        .put("userCode", code)
                        .put("clientId", flow.request().clientId())
                        .put("clientName", json.path("clientName").asText())
                        .put("scope", json.path("scope").asText())
                        .put("resource", presentation.parameters().get("resource"))
                        .put("expiresAt", flow.request().expiresAt().toString())
                        .put("status", "pending"));
        Identifier claimed = flow.progress().claimed();
        json.put(
                claimed != null && claimed.kind() == Identifier.Kind.PHONE ? "phoneNumber" : "email",
                claimed == null ? presentation.loginHint() : claimed.value());
        Optional.ofNullable(flow.request().invitation()).ifPresent(this::inviting);
    }

    private void step(Step step, Progress progress) {
        List<String> methods =
                step.offers().stream().map(offer -> offer.method().name()).toList();
        set("methods", methods)
                .set(
                        "mfaMethods",
                        progress.login() == null
                                        || step.offer(LoginMethod.ORGANIZATION).isPresent()
                                ? List.of()
                                : methods);
        set(
                "requiresMfaEnrollment",
                step.offers().stream()
                        .anyMatch(offer -> offer.option().enrols()
                                && offer.method().kind() != LoginMethod.Kind.PASSWORD
                                && !offer.method().equals(LoginMethod.ORGANIZATION)));
        set("providers", step.providers().stream().map(ViewModel::provider).toList());
        step.all(Prompt.Organizations.class)
                .forEach(choice -> set(
                        "organizationSelection",
                        choice.memberships().stream()
                                .map(ViewModel::organization)
                                .toList()));
        step.all(Prompt.NewTotp.class)
                .forEach(totp -> set(
                        "totpEnrollment",
                        Map.of(
                                "enrollmentToken",
                                enrollmentToken(totp),
                                "authenticatorId",
                                "totp",
                                "secret",
                                totp.secret(),
                                "provisioningUri",
                                totp.provisioningUri(),
                                "qrCodeDataUrl",
                                totp.qrCodeDataUrl())));
        step.all(Prompt.Passkey.class).forEach(passkey -> set("passkeyOptions", WebAuthnJson.options(passkey)));
        step.all(Prompt.NewPasskey.class).forEach(passkey -> set("passkeyOptions", WebAuthnJson.options(passkey)));
        step.all(Prompt.NewRecoveryCodes.class).forEach(shown -> set("recoveryCodes", shown.codes()));
    }

    /** SqlOS's client sends a code with no {@code mfaToken}, so for a page without cookies this token holds the key too. */
    private void challenge(View view, Prompt.Code code, FlowResult result) {
        json.put("challengeToken", result.needsKey() ? result.caller().key() + "." + code.state() : code.state());
        if (view == View.EMAIL_OTP_SIGNUP_VERIFY || view == View.PHONE_OTP_SIGNUP_VERIFY) {
            json.put("signupToken", code.state());
        }
    }

    static String enrollmentToken(Prompt.NewTotp totp) {
        return Secrets.hash(totp.secret());
    }

    private static ObjectNode provider(Prompt.Provider provider) {
        String type = Map.of("google", "Google", "microsoft", "Microsoft", "apple", "Apple", "github", "GitHub")
                .getOrDefault(provider.strategy(), "Custom");
        return Json.MAPPER
                .createObjectNode()
                .put("connectionId", provider.name())
                .put("providerType", type)
                .put("displayName", provider.displayName())
                .putNull("logoDataUrl");
    }

    private static ObjectNode organization(Membership membership) {
        Organization organization = membership.organization();
        return Json.MAPPER
                .createObjectNode()
                .put("id", organization.id())
                .put("slug", organization.name())
                .put("name", organization.displayName())
                .put("role", membership.roles().stream().findFirst().orElse(null));
    }

    private static Map<String, String> consentScope(ResourceServer.Scope scope, Texts texts) {
        return Map.of("scope", scope.value(), "displayName", scope.value(), "description", texts.describe(scope));
    }
}
