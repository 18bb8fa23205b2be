package org.capsim.analysis.explain;

import java.util.List;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** Stands in for the decisions that the kernel does not take or tell, so that the sums still cover all CPU time. */
final class Unexplained {
    private Unexplained() {}

    static Decision move(TaskView thread, int cpu) {
        return decision(
                Decision.Kind.MIGRATION,
                thread,
                cpu,
                "unexplained-move",
                "A plugin moved the task, and gave no reason.",
                List.of());
    }

    static Decision frequency(int cpu) {
        return decision(
                Decision.Kind.FREQUENCY,
                null,
                cpu,
                "unexplained",
                "The governor gave no reason for this frequency.",
                List.of());
    }

    /** Returns why the real clock is not the one that cpufreq has set. */
    static Decision realClock(int cpu, ClockSetting setting) {
        return setting.firmwareCap()
                .map(cap -> decision(
                        Decision.Kind.FREQUENCY,
                        null,
                        cpu,
                        "firmware-cap",
                        "Firmware holds the real clock below the frequency that cpufreq has set and shows.",
                        List.of(cap)))
                .orElse(decision(
                        Decision.Kind.FREQUENCY,
                        null,
                        cpu,
                        "sibling-request",
                        "A core has one clock, and the policy of another of its threads asks for more.",
                        List.of()));
    }

    private static Decision decision(
            Decision.Kind kind, @Nullable TaskView thread, int cpu, String rule, String reason, List<Cause> causes) {
        return new Decision(kind, thread, cpu, rule, reason, "", List.of(), List.of(), causes, false);
    }
}
