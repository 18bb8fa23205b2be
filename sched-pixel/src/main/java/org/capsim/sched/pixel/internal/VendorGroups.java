package org.capsim.sched.pixel.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;

/** Applies each thread's vendor group: its clamps, and its wishes for placement. */
@Singleton
final class VendorGroups implements SchedulerHooks {
    static final Option<String> MEMBERSHIP = Option.choice(
                    "vendor_group",
                    Stream.of(VendorGroup.values()).map(VendorGroup::key).toList(),
                    "A task's group in Google's scheduler. Android's cgroups and task profiles each have theirs.")
            .per(Option.Scope.TASK)
            .inLinux("/proc/vendor_sched/set_task_group_*");
    static final int NICE_0_PRIO = 120;

    private static final Option<Boolean> REDUCE_PREFER_IDLE = Option.flag(
                    "reduce_prefer_idle",
                    true,
                    "Denies its group's prefer_idle to a task that is niced or has a uclamp.max.")
            .inLinux("/proc/vendor_sched/reduce_prefer_idle");
    private static final List<Tunables> TUNABLES =
            Stream.of(VendorGroup.values()).map(Tunables::of).toList();

    /** Just below the highest of 20 buckets, which keeps a niced task from counting as important. */
    private static final int CEILING_OF_NICED = 968;

    private record Tunables(
            String key, Option<Long> min, Option<Long> max, Option<Boolean> idle, Option<Boolean> high) {
        static Tunables of(VendorGroup group) {
            String key = group.key();
            String whose = " of the vendor group " + key + ", which is Android's " + group.cgroup + ".";
            return new Tunables(
                    key,
                    inProc(Option.number(
                            key + "_uclamp_min", group.clampMin, 0, Capacity.SCALE, "The least clamp" + whose)),
                    inProc(Option.number(
                            key + "_uclamp_max", group.clampMax, 0, Capacity.SCALE, "The highest clamp" + whose)),
                    inProc(Option.flag(
                            key + "_prefer_idle", group.prefersIdle, "Seeks an idle CPU for the tasks" + whose)),
                    inProc(Option.flag(
                            key + "_prefer_high_cap",
                            false,
                            "Takes the little CPUs to be too small for the tasks" + whose)));
        }

        private static <T> Option<T> inProc(Option<T> option) {
            return option.inLinux("/proc/vendor_sched/" + option.name());
        }
    }

    private record Terms(Tunables names, int min, int max, boolean idle, boolean high) {}

    private final Map<String, Terms> terms = new HashMap<>();
    private final boolean reducesPreferIdle;

    @Inject
    VendorGroups(Kernel kernel, Settings settings) {
        for (Tunables group : TUNABLES) {
            terms.put(
                    group.key,
                    new Terms(
                            group,
                            settings.get(group.min).intValue(),
                            settings.get(group.max).intValue(),
                            settings.get(group.idle),
                            settings.get(group.high)));
        }
        reducesPreferIdle = settings.get(REDUCE_PREFER_IDLE);
        kernel.addHooks(this);
    }

    static List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(List.of(MEMBERSHIP, REDUCE_PREFER_IDLE));
        TUNABLES.forEach(group -> options.addAll(List.of(group.min, group.max, group.idle, group.high)));
        return options;
    }

    private Terms of(Task task) {
        return Objects.requireNonNull(terms.get(task.setting(MEMBERSHIP)));
    }

    boolean prefersIdle(Task task) {
        return of(task).idle
                && (!reducesPreferIdle || (task.prio() <= NICE_0_PRIO && task.clampMax() == Capacity.SCALE));
    }

    boolean prefersHighCapacity(Task task) {
        return of(task).high;
    }

    Cause preferIdleAsCause(Task task) {
        return new Cause(Cause.Kind.OTHER, task, of(task).names.idle.name(), 0);
    }

    Cause preferHighAsCause(Task task) {
        return new Cause(Cause.Kind.OTHER, task, of(task).names.high.name(), 0);
    }

    @Override
    public int clampMin(Task task, int usual) {
        return Math.min(Math.max(usual, of(task).min), of(task).max);
    }

    @Override
    public int clampMax(Task task, int usual) {
        return Math.min(clampMin(task, usual), task.prio() > NICE_0_PRIO ? CEILING_OF_NICED : Capacity.SCALE);
    }

    @Override
    public String clampOrigin(Task task, boolean ofMin) {
        Terms own = of(task);
        int value = ofMin ? task.clampMin() : task.clampMax();
        return value == own.max
                ? own.names.max.name()
                : value == own.min ? own.names.min.name() : "its nice value above 0";
    }

    @Override
    public int estimateLimit(Task task) {
        return task.clampMax();
    }
}
