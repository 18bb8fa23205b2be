package org.capsim.analysis.internal.account;

import java.util.List;
import org.capsim.analysis.account.Expense;

/**
 * What a thread is doing.
 *
 * @param state where it stands with the scheduler
 * @param cpu the CPU that it runs on, waits for or last ran on
 * @param shares what its time goes on; they add up to 1
 */
public record Activity(State state, int cpu, List<Share> shares) {
    /** Where a thread stands with the scheduler. */
    public enum State {
        GONE,
        RUNNING,
        WAITING,
        THROTTLED,
        BLOCKED,
        ASLEEP
    }

    /**
     * A share of the time.
     *
     * @param rule the rule that chose the CPU or the frequency that is the expense, or an empty string
     */
    public record Share(Expense expense, double share, String rule) {}

    /** What a thread does before its fork and after its exit. */
    public static final Activity NONE = new Activity(State.GONE, 0, List.of());

    static Activity of(State state, int cpu, Expense expense) {
        return new Activity(state, cpu, List.of(new Share(expense, 1, "")));
    }

    /** Returns the first expense, which is the only one unless the thread runs. */
    public Expense expense() {
        return shares.get(0).expense();
    }
}
