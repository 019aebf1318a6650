package dev.lintel.authn.engine.throttle;

import dev.lintel.api.event.EventType;
import dev.lintel.authn.engine.LoginContext;
import dev.lintel.authn.engine.Message;
import dev.lintel.authn.engine.MessageId;
import dev.lintel.authn.engine.Requester;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.authn.engine.StepResult;
import dev.lintel.authn.engine.Subject;
import dev.lintel.platform.events.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts failed attempts in the audit trail. What was typed stays out: it may be a password in the wrong field. */
@Singleton
public final class FailedLoginAudit {
    private final Outbox outbox;

    FailedLoginAudit(Outbox outbox) {
        this.outbox = outbox;
    }

    /** A refusal by the authorize service comes with its description. */
    public Uni<Void> record(LoginContext loginContext, @Nullable Subject subject, Message reason) {
        return record(
                Requester.of(loginContext),
                subject,
                reason.id(),
                reason.context().get("description"));
    }

    Uni<Void> record(Requester requester, @Nullable Subject subject, MessageId reason) {
        return record(requester, subject, reason, null);
    }

    private Uni<Void> record(
            Requester requester, @Nullable Subject subject, MessageId reason, @Nullable String detail) {
        Map<String, String> data = new HashMap<>(
                Map.of("client_id", requester.clientId(), "reason", reason.wireName(), "ip", requester.ip()));
        if (detail != null) {
            data.put("detail", detail);
        }
        return outbox.add(
                EventType.LOGIN_FAILED.of(requester.tenantId(), subject == null ? "unknown" : subject.userId(), data));
    }

    /** The detail is for the operator, not for the user. */
    public Uni<StepResult> refuse(StepContext context, MessageId reason, String detail) {
        return record(
                        Requester.of(context.loginContext()),
                        context.flow().progress().subject(),
                        reason,
                        detail)
                .replaceWith(() -> context.refused(reason));
    }

    public Uni<StepResult> refuse(StepContext context, MessageId reason) {
        return record(context.loginContext(), context.flow().progress().subject(), reason.message())
                .replaceWith(() -> context.refused(reason));
    }
}
