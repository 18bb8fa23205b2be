package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** The boosts that Android asks WALT for: of a group's tasks, and of the whole system. */
@Singleton
final class Boosts {
    static final Option<Boolean> PREFER_IDLE = Option.flag(
                    "schedtune.prefer_idle", false, "Under WALT, puts a task on an idle CPU whenever there is one.")
            .per(Option.Scope.TASK)
            .inLinux("the cgroup file schedtune.prefer_idle");

    private static final Option<Long> PERCENT = Option.number(
                    "schedtune.boost",
                    0,
                    0,
                    100,
                    "Under WALT, keeps a task off the little cluster, and adds this percent of what is left to 1024 to its size and its CPU's load.")
            .per(Option.Scope.TASK)
            .inLinux("the cgroup file schedtune.boost");
    private static final Option<Long> SYSTEM = Sysctls.number(
            "sched_boost",
            0,
            0,
            3,
            "WALT's boost: 1 sends all tasks to the bigger CPUs and keeps those in use, 2 sends the top app's and the foreground's, and 1 and 3 add up the colocated tasks' load for the frequency.");
    private static final Option<Boolean> ENABLED = Option.flag(
                    "sched_boost_enabled",
                    false,
                    "Whether sched_boost=2 covers a task. The kernel sets it for /top-app and /foreground.")
            .per(Option.Scope.TASK)
            .inLinux("the cgroup file schedtune.sched_boost_no_override");
    private static final Option<Long> LEAST = Sysctls.number(
            "sched_min_task_util_for_boost", 51, 0, Capacity.SCALE, "sched_boost=2 passes over tasks up to this size.");
    static final List<Option<?>> OPTIONS = List.of(PREFER_IDLE, PERCENT, SYSTEM, ENABLED, LEAST);

    private static final int FULL = 1;
    private static final int CONSERVATIVE = 2;
    private static final int RESTRAINED = 3;

    private final long system;
    private final long least;
    private final WindowLoad load;
    private final Colocation colocation;

    @Inject
    Boosts(Settings settings, WindowLoad load, Colocation colocation) {
        system = settings.get(SYSTEM);
        least = settings.get(LEAST);
        this.load = load;
        this.colocation = colocation;
    }

    static int percentOf(Task task) {
        return task.setting(PERCENT).intValue();
    }

    static int withMargin(int utilization, int percent) {
        return utilization + (Capacity.SCALE - utilization) * percent / 100;
    }

    boolean isFull() {
        return system == FULL;
    }

    boolean addsUpColocatedLoad() {
        return system == FULL || system == RESTRAINED;
    }

    /** Whether a task is to be served fast rather than cheaply. */
    boolean isBoosted(Task task) {
        return percentOf(task) > 0 || isSentUp(task);
    }

    boolean isSentUp(Task task) {
        return system == FULL || (system == CONSERVATIVE && task.setting(ENABLED) && load.demand(task) > least);
    }

    /** Returns the setting that keeps a task off the little cluster, or null if none does. */
    @Nullable
    String lifterOf(Task task) {
        if (isBoosted(task)) {
            return (isSentUp(task) ? SYSTEM : PERCENT).name();
        }
        return system != CONSERVATIVE && colocation.lifts(task) ? Colocation.MEMBER.name() : null;
    }
}
