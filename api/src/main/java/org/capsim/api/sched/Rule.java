package org.capsim.api.sched;

import org.capsim.api.event.Decision;

/**
 * A ground for a decision, kept as a constant beside the code that applies it.
 *
 * @param kind what the rule decides
 * @param name a short stable name to group decisions by
 * @param kernelFunction where Linux has the rule, or an empty string
 * @param reason one plain sentence without numbers
 */
public record Rule(Decision.Kind kind, String name, String kernelFunction, String reason) {
    /** Returns a rule that chooses the CPU of a task that wakes or is new. */
    public static Rule placement(String name, String kernelFunction, String reason) {
        return new Rule(Decision.Kind.PLACEMENT, name, kernelFunction, reason);
    }

    /** Returns a rule that moves a runnable task. */
    public static Rule migration(String name, String kernelFunction, String reason) {
        return new Rule(Decision.Kind.MIGRATION, name, kernelFunction, reason);
    }

    /** Returns a rule that sets a frequency. */
    public static Rule frequency(String name, String kernelFunction, String reason) {
        return new Rule(Decision.Kind.FREQUENCY, name, kernelFunction, reason);
    }

    /** Returns a rule that holds a runnable task back. */
    public static Rule throttle(String name, String kernelFunction, String reason) {
        return new Rule(Decision.Kind.THROTTLE, name, kernelFunction, reason);
    }
}
