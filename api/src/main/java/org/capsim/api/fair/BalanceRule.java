package org.capsim.api.fair;

import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.capsim.api.rule.NamedRule;

/**
 * Says how much the balancer moves from the busiest group to the local one. The first rule whose condition holds wins.
 *
 * @param name the rule's name
 * @param reason the sentence that explains it
 * @param condition when it applies
 * @param measure what the amount is counted in
 * @param amount how much to move; 0 leaves the groups as they are
 */
public record BalanceRule(
        String name, String reason, Predicate<Imbalance> condition, Measure measure, ToLongFunction<Imbalance> amount)
        implements NamedRule {
    /** Returns a rule that moves nothing. */
    public static BalanceRule stay(String name, String reason, Predicate<Imbalance> condition) {
        return new BalanceRule(name, reason, condition, Measure.LOAD, imbalance -> 0);
    }

    /** What an imbalance is counted in: {@code enum migration_type}. */
    public enum Measure {
        /** The tasks' load. */
        LOAD,
        /** The tasks' utilization. */
        UTILIZATION,
        /** The number of tasks. */
        TASKS,
        /** One task that has outgrown its CPU. */
        MISFIT
    }
}
