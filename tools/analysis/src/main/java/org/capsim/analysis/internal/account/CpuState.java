package org.capsim.analysis.internal.account;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** What stands between one CPU and the threads that want it. */
final class CpuState {
    /** The followed threads that are runnable here, in the order in which they came. */
    final Set<FollowedThread> runnable = new LinkedHashSet<>();

    /** By cgroup, and by scheduling class, the decision that stopped it here. */
    final Map<String, Throttle> throttledGroups = new LinkedHashMap<>();

    final Map<String, Throttle> throttledClasses = new HashMap<>();

    @Nullable
    TaskView running;

    boolean fairServerRuns;

    /** The name of the idle state that the CPU is in or is leaving, or an empty string. */
    String idleState = "";

    /** The name of the idle state that the CPU has left last. */
    String lastIdleState = "";

    /** Returns what holds a thread back here, if a budget that it shares with others does. */
    @Nullable
    Throttle throttleOn(TaskView thread) {
        if (throttledGroups.isEmpty() && throttledClasses.isEmpty()) {
            return null;
        }
        for (Map.Entry<String, Throttle> group : throttledGroups.entrySet()) {
            if (isFair(thread) && (thread.cgroup() + "/").startsWith(group.getKey() + "/")) {
                return group.getValue();
            }
        }
        return throttledClasses.get(thread.className());
    }

    /** Quotas bind only fair threads, and the fair server runs only them. */
    static boolean isFair(TaskView thread) {
        return thread.prio() >= 100;
    }
}
