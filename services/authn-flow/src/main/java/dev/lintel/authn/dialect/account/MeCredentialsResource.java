package dev.lintel.authn.dialect.account;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.Schema;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.management.Body;
import dev.lintel.management.JsonApiRequests;
import dev.lintel.management.Operation;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** The routes by which users change their own credentials. {@link CredentialChanges} runs each as a flow. */
@Path(JsonApiRequests.ACCOUNT_PATH)
public class MeCredentialsResource {
    private final AccountGuard guard;
    private final CredentialChanges changes;

    @Schema("required: [password]")
    record NewPassword(
            String password,
            @JsonProperty("current_password") @Nullable String currentPassword) {}

    @Schema("required: [email]")
    record NewEmail(String email) {}

    @Schema("required: [phone_number]")
    record NewPhone(@JsonProperty("phone_number") String phoneNumber) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record ChangeAnswer(
            @Nullable String code,
            @Nullable ObjectNode credential,
            @Nullable String state,
            @Nullable String iss,
            @Nullable String callback,
            @Nullable String error,
            @Nullable String errorDescription,
            @Nullable String idToken,
            @Nullable String accessToken,
            @Nullable String user) {}

    MeCredentialsResource(AccountGuard guard, CredentialChanges changes) {
        this.guard = guard;
        this.changes = changes;
    }

    @POST
    @Path("/password")
    @RequiresRecentLogin
    @Operation(
            summary = "Set a new password, which ends every login",
            responses = @Operation.Ref(status = 204, name = "Done"))
    public Uni<Response> password(RoutingContext routing, Body<NewPassword> body) {
        return guard.withBody(routing, body).chain(changes::password);
    }

    @POST
    @Path("/email")
    @RequiresRecentLogin
    @Operation(
            summary = "Send a code to a new email address",
            responses = @Operation.Ref(status = 202, name = "Change"))
    public Uni<Response> email(RoutingContext routing, Body<NewEmail> body) {
        return guard.withBody(routing, body).chain(me -> changes.address(me, LoginMethod.EMAIL_OTP, "email"));
    }

    @POST
    @Path("/phone")
    @RequiresRecentLogin
    @Operation(summary = "Send a code to a new number", responses = @Operation.Ref(status = 202, name = "Change"))
    public Uni<Response> phone(RoutingContext routing, Body<NewPhone> body) {
        return guard.withBody(routing, body).chain(me -> changes.address(me, LoginMethod.SMS_OTP, "phone_number"));
    }

    @POST
    @Path("/totp")
    @RequiresRecentLogin
    @Operation(summary = "Get a new TOTP seed", responses = @Operation.Ref(status = 202, name = "Change"))
    public Uni<Response> totp(@Context AccountRequest me) {
        return changes.start(me, LoginMethod.TOTP);
    }

    @POST
    @Path("/passkeys")
    @RequiresRecentLogin
    @Operation(summary = "Get the options for a new passkey", responses = @Operation.Ref(status = 202, name = "Change"))
    public Uni<Response> passkey(@Context AccountRequest me) {
        return changes.start(me, LoginMethod.PASSKEY);
    }

    @POST
    @Path("/recovery-codes")
    @RequiresRecentLogin
    @Operation(summary = "Replace the recovery codes", responses = @Operation.Ref(status = 200, name = "RecoveryCodes"))
    public Uni<Response> recoveryCodes(@Context AccountRequest me) {
        return changes.start(me, LoginMethod.RECOVERY_CODE);
    }

    @POST
    @Path("/changes/{change_id}")
    @Operation(
            summary = "Finish a change with its code, its passkey or a provider's response",
            responses = {
                @Operation.Ref(status = 200, name = "RecoveryCodes"),
                @Operation.Ref(status = 204, name = "Done")
            })
    public Uni<Response> finish(
            RoutingContext routing, @PathParam("change_id") String changeId, Body<ChangeAnswer> body) {
        return guard.withBody(routing, body, changeId).chain(changes::finish);
    }
}
