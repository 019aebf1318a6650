package dev.lintel.authn.dialect.steps;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.organization.Organization;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.dialect.WebAuthnJson;
import dev.lintel.authn.engine.Outcome;
import dev.lintel.authn.engine.PendingLink;
import dev.lintel.authn.engine.Progress;
import dev.lintel.authn.engine.Prompt;
import dev.lintel.authn.engine.Step;
import dev.lintel.authn.engine.StepCount;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.oauth.Json;
import java.util.List;
import java.util.Map;

/** Writes a flow's state as the step API's progress object. */
final class StepProgress {
    static final String SESSION_PREFIX = "auth_session_";

    private StepProgress() {}

    static ObjectNode of(FlowResult result, String status) {
        ObjectNode json = counts(
                result.flow().id(),
                status,
                completedSteps(result),
                result.stepCount().remaining());
        PendingLink link = result.flow().progress().link();
        if (link != null && !hasLinked(result.flow().progress())) {
            json.putObject("linking").put("provider", link.connection());
        }
        switch (result.outcome()) {
            case Outcome.Prompting asked -> {
                json.putPOJO(
                        "next_methods",
                        StepMethod.namesOf(asked.step().offers().stream().map(Step.Offer::method)));
                asked.step().offers().forEach(offer -> describe(json, offer.prompt()));
            }
            case Outcome.Redirect toProvider ->
                describe(json.putPOJO("next_methods", List.of(StepMethod.SSO.wireName())), toProvider.redirect());
            case Outcome.AskConsent _, Outcome.Finished _, Outcome.Failed _ -> json.putArray("next_methods");
        }
        return json;
    }

    static ObjectNode completed(String flowId, int steps) {
        return counts(flowId, "completed", steps, 0).putPOJO("next_methods", List.of());
    }

    /** An identity that the login has linked is a proof, but it is a step only where the client requires one more. */
    static int completedSteps(FlowResult result) {
        StepCount count = result.stepCount();
        return hasLinked(result.flow().progress()) && count.completed() > count.required()
                ? count.completed() - 1
                : count.completed();
    }

    private static boolean hasLinked(Progress progress) {
        PendingLink link = progress.link();
        return link != null && progress.enrolled().contains(LoginMethod.connection(link.connection()));
    }

    /** The account may add steps to the client's, so every reply says how many there are now. */
    private static ObjectNode counts(String flowId, String status, int completed, int remaining) {
        return Json.MAPPER
                .createObjectNode()
                .put("session_id", SESSION_PREFIX + flowId)
                .put("status", status)
                .put("required_steps", completed + remaining)
                .put("completed_steps", completed)
                .put("remaining_steps", remaining)
                .put("next_step", remaining == 0 ? null : completed + 1);
    }

    /** What a prompt needs shown, beyond its method's name. */
    private static ObjectNode describe(ObjectNode json, Prompt prompt) {
        return switch (prompt) {
            case Prompt.Passkey passkey -> json.putPOJO("passkey_options", WebAuthnJson.options(passkey));
            case Prompt.NewPasskey passkey -> json.putPOJO("passkey_creation_options", WebAuthnJson.options(passkey));
            case Prompt.NewTotp totp ->
                json.putPOJO(
                        "totp_enrollment",
                        Map.of(
                                "secret",
                                totp.secret(),
                                "provisioning_uri",
                                totp.provisioningUri(),
                                "qr_code",
                                totp.qrCodeDataUrl()));
            case Prompt.ProviderRedirect redirect -> json.put("redirect_url", redirect.url());
            case Prompt.Organizations choice ->
                json.putPOJO(
                        "organizations",
                        choice.organizations().stream()
                                .map(Organization::summary)
                                .toList());
            case Prompt.NewPassword _, Prompt.NewPhone _ -> json.put("enrolling", true);
            case Prompt.Choice _,
                    Prompt.Identify _,
                    Prompt.Password _,
                    Prompt.Totp _,
                    Prompt.RecoveryCode _,
                    Prompt.Code _,
                    Prompt.MagicLink _,
                    Prompt.ProviderChoice _,
                    Prompt.ProviderSdk _,
                    Prompt.SignUp _,
                    Prompt.NewRecoveryCodes _ -> json;
        };
    }
}
