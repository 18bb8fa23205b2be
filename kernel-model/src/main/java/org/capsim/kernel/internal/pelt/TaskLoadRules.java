package org.capsim.kernel.internal.pelt;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;

/** The ways in which kernels differ in a task's first utilization and in its estimate. */
public record TaskLoadRules(boolean forksByFineWeight, boolean holdsWhileWaiting, boolean holdsAboveCapacity) {
    public static final Option<String> FORK_WEIGHT = Option.choice(
            "fork_util_weight",
            List.of("scaled", "fine"),
            "The form of the weight by which a new task's utilization is guessed. The fine one is 1024 times as large, so the guess is nearly always half the spare capacity.");
    public static final Option<Boolean> HOLDS_WHILE_WAITING = Option.flag(
            "util_est_holds_while_waiting",
            true,
            "Keeps a task's estimate from falling after an activation in which it had to wait for the CPU.");
    public static final Option<Boolean> HOLDS_ABOVE_CAPACITY = Option.flag(
            "util_est_holds_above_capacity",
            true,
            "Keeps a task's estimate from falling while its utilization is above its CPU's capacity.");

    public static TaskLoadRules of(Settings settings) {
        return new TaskLoadRules(
                settings.get(FORK_WEIGHT).equals("fine"),
                settings.get(HOLDS_WHILE_WAITING),
                settings.get(HOLDS_ABOVE_CAPACITY));
    }
}
