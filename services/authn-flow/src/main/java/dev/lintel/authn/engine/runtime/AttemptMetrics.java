package dev.lintel.authn.engine.runtime;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.engine.AttemptListener;
import dev.lintel.authn.engine.StepResult;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Locale;

/** Counts login attempts by factor and outcome. */
@Singleton
final class AttemptMetrics implements AttemptListener {
    private final MeterRegistry metrics;

    AttemptMetrics(MeterRegistry metrics) {
        this.metrics = metrics;
    }

    @Override
    public void count(LoginMethod method, StepResult result) {
        switch (result) {
            case StepResult.Proved _, StepResult.ProvedAfter _ -> count(method, "success");
            case StepResult.Enrolled _ -> count(method, "enrolled");
            case StepResult.Refused _, StepResult.Ended _ -> count(method, "failure");
            case StepResult.Waiting _, StepResult.Advanced _ -> {}
        }
    }

    /** By kind: a connection's name would make the label unbounded. */
    private void count(LoginMethod method, String outcome) {
        metrics.counter("lintel.logins", "factor", method.kind().name().toLowerCase(Locale.ROOT), "outcome", outcome)
                .increment();
    }
}
