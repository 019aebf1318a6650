package dev.lintel.authn.dialect;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.Answer;
import dev.lintel.authn.engine.Input;
import dev.lintel.authn.engine.runtime.FlowResult;
import dev.lintel.authn.engine.runtime.FlowRunner;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;

/** Applies a request's {@code connection} in the dialects whose first reply is a prompt. {@code /authorize} redirects by itself. */
public final class RequestedConnection {
    private RequestedConnection() {}

    /** Selects that provider, if a flow that has just started offers it. */
    public static Uni<FlowResult> select(FlowRunner flowRunner, FlowResult started) {
        String name = started.flow().request().presentation().parameters().get("connection");
        if (name == null || started.flow().progress().login() != null) {
            return Unis.just(started);
        }
        LoginMethod provider = LoginMethod.connection(name);
        return started.asked()
                .flatMap(step -> step.offer(provider))
                .map(_ -> flowRunner.proceed(started, new Answer.Reply(provider, new Input.Select())))
                .orElseGet(() -> Unis.just(started));
    }
}
