package org.capsim.api.fair;

import java.util.function.ToIntFunction;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.sched.Rule;

/**
 * Chooses a CPU for a task that wakes or is pushed, or passes. The first rule of a list that chooses wins.
 *
 * @param ground the rule's name, and the sentence that explains its choice
 * @param choice gives a CPU of the task's affinity, or {@link #PASS}
 */
public record CpuRule(Rule ground, ToIntFunction<WakeUp> choice) implements NamedRule {
    /** Leaves the choice to the next rule. */
    public static final int PASS = -1;

    @Override
    public String name() {
        return ground.name();
    }

    @Override
    public String reason() {
        return ground.reason();
    }
}
