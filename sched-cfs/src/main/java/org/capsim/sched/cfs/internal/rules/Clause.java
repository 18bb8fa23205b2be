package org.capsim.sched.cfs.internal.rules;

import java.util.function.Predicate;
import org.capsim.api.rule.NamedRule;

/** A rule with a fixed outcome. */
public record Clause<C, O>(String name, String reason, Predicate<C> condition, O outcome) implements NamedRule {
    @SuppressWarnings("UnnecessaryLambda") // It is told from other conditions by its identity.
    private static final Predicate<Object> NEVER = subject -> false;

    /** Returns the condition or, if nothing on this machine can meet it, one that keeps its clause from being tried. */
    @SuppressWarnings("unchecked") // It looks at no subject.
    public static <C> Predicate<C> ifPossible(boolean possible, Predicate<C> condition) {
        return possible ? condition : (Predicate<C>) NEVER;
    }

    boolean isPossible() {
        return !condition.equals(NEVER);
    }
}
