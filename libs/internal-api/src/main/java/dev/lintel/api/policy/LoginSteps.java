package dev.lintel.api.policy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A client's step policy: one method of each step, and a different factor for every step. The engine asks it what is
 * left to do, and the authorize service asks it again before each code.
 */
public record LoginSteps(@JsonValue List<List<LoginMethod>> steps) {
    public static final LoginSteps DEFAULT = new LoginSteps(List.of(List.of(LoginMethod.PASSWORD)));

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public LoginSteps {}

    public boolean identifierFirst() {
        return steps.getFirst().contains(LoginMethod.IDENTIFIER);
    }

    /** The steps that need proof. */
    public List<List<LoginMethod>> proving() {
        return identifierFirst() ? steps.subList(1, steps.size()) : steps;
    }

    public List<LoginMethod> methods() {
        return proving().stream().flatMap(List::stream).distinct().toList();
    }

    /** With the method in the first step that needs proof, unless some step has it. */
    public LoginSteps with(LoginMethod method) {
        List<List<LoginMethod>> changed = new ArrayList<>(steps);
        changed.set(
                identifierFirst() ? 1 : 0,
                Stream.concat(proving().getFirst().stream(), Stream.of(method)).toList());
        return methods().contains(method) ? this : new LoginSteps(changed);
    }

    public LoginSteps without(LoginMethod method) {
        return new LoginSteps(steps.stream()
                .map(step ->
                        step.stream().filter(other -> !other.equals(method)).toList())
                .toList());
    }

    /** Whether a login at this SSO domain's connection passes the first step. */
    public boolean startsWithSso(String connection) {
        return accepts(proving().getFirst(), true, LoginMethod.sso(connection));
    }

    public boolean isPassable() {
        return metBy(methods());
    }

    public boolean metBy(List<LoginMethod> proofs) {
        return fills(proofs, proving());
    }

    /** The methods that would each fill the first open step; empty once the policy is met. */
    public List<LoginMethod> next(List<LoginMethod> proofs) {
        List<List<LoginMethod>> all = proving();
        for (int count = 1; count <= all.size(); count++) {
            List<List<LoginMethod>> first = all.subList(0, count);
            if (!fills(proofs, first)) {
                // An earlier step's method helps too, when it frees a proof that the open step can use.
                return helpingMethods(proofs, first);
            }
        }
        return List.of();
    }

    private static List<LoginMethod> helpingMethods(List<LoginMethod> proofs, List<List<LoginMethod>> steps) {
        List<LoginMethod> helping = new ArrayList<>();
        List<LoginMethod> tried = new ArrayList<>(proofs);
        for (List<LoginMethod> step : steps.reversed()) {
            for (LoginMethod method : step) {
                tried.add(method);
                if (!helping.contains(method) && fills(tried, steps)) {
                    helping.add(method);
                }
                tried.removeLast();
            }
        }
        return List.copyOf(helping);
    }

    private static boolean fills(List<LoginMethod> proofs, List<List<LoginMethod>> steps) {
        return fillsRest(proofs, steps, new ArrayList<>());
    }

    /** Tries each proof at the first open step. {@code usedFactors} has the factor that fills each earlier step. */
    private static boolean fillsRest(
            List<LoginMethod> proofs, List<List<LoginMethod>> steps, List<String> usedFactors) {
        int index = usedFactors.size();
        if (index == steps.size()) {
            return true;
        }
        for (LoginMethod proof : proofs) {
            if (!usedFactors.contains(proof.factor()) && accepts(steps.get(index), index == 0, proof)) {
                usedFactors.add(proof.factor());
                if (fillsRest(proofs, steps, usedFactors)) {
                    return true;
                }
                usedFactors.removeLast();
            }
        }
        return false;
    }

    /** An organization's provider stands in for a password or a sent code, and for nothing stronger or more particular. */
    private static boolean yieldsToSso(LoginMethod method) {
        return method.equals(LoginMethod.PASSWORD) || method.sends();
    }

    /** A recovery code replaces a lost second factor, never a first. */
    private static boolean accepts(List<LoginMethod> step, boolean first, LoginMethod proof) {
        if (proof.equals(LoginMethod.RECOVERY_CODE)) {
            return !first && step.stream().anyMatch(LoginMethod::isRecoverable);
        }
        return (first && proof.kind() == LoginMethod.Kind.SSO && step.stream().anyMatch(LoginSteps::yieldsToSso))
                || step.stream().anyMatch(method -> method.factor().equals(proof.factor()));
    }
}
