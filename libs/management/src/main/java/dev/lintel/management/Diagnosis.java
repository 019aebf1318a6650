package dev.lintel.management;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** The result of testing a connection or a sender. It is {@code ok} unless a check has failed. */
public record Diagnosis(boolean ok, List<Check> checks) {
    public static Diagnosis of(List<Check> checks) {
        return new Diagnosis(checks.stream().noneMatch(check -> check.status() == Status.FAILED), checks);
    }

    /** The message is for an operator, and holds no secret. */
    public record Check(String name, Status status, String message) {
        public static Check passed(String name, String message) {
            return new Check(name, Status.PASSED, message);
        }

        public static Check failed(String name, String message) {
            return new Check(name, Status.FAILED, message);
        }

        /** For what the other side gives no way to find out. */
        public static Check unknown(String name, String message) {
            return new Check(name, Status.UNKNOWN, message);
        }
    }

    public enum Status {
        @JsonProperty("passed")
        PASSED,
        @JsonProperty("failed")
        FAILED,
        @JsonProperty("unknown")
        UNKNOWN
    }
}
