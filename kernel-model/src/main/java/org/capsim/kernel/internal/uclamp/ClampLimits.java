package org.capsim.kernel.internal.uclamp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.capsim.api.Capacity;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.kernel.internal.cgroup.CgroupTree;

/** The limits that cgroups and sysctls put on the clamps that tasks ask for: {@code uclamp_eff_get}. */
public final class ClampLimits {
    private static final Option<Long> SYSTEM_MIN =
            clampOption("sched_util_clamp_min", "The highest uclamp.min that any task gets.");
    private static final Option<Long> SYSTEM_MAX =
            clampOption("sched_util_clamp_max", "The highest uclamp.max that any task gets.");
    private static final Option<Long> RT_DEFAULT =
            clampOption("sched_util_clamp_min_rt_default", "The uclamp.min of real-time tasks that ask for none.");

    public static final List<Option<?>> OPTIONS = List.of(SYSTEM_MIN, SYSTEM_MAX, RT_DEFAULT);

    private final int systemMin;
    private final int systemMax;
    private final int realTimeMin;
    private final boolean configured;
    private final CgroupTree cgroups;
    private final Map<String, TaskGroup> effective = new HashMap<>();

    public ClampLimits(Settings settings, CgroupTree cgroups) {
        this.cgroups = cgroups;
        systemMin = settings.get(SYSTEM_MIN).intValue();
        systemMax = settings.get(SYSTEM_MAX).intValue();
        realTimeMin = settings.get(RT_DEFAULT).intValue();
        if (systemMin > systemMax) {
            throw new InputException("setting sched_util_clamp_min (" + systemMin + ") is above sched_util_clamp_max ("
                    + systemMax + "), which Linux refuses; lower sched_util_clamp_min too");
        }

        configured = cgroups.hasClamps() || Math.min(systemMin, realTimeMin) < Capacity.SCALE;
    }

    private static Option<Long> clampOption(String name, String description) {
        return Option.number(name, Capacity.SCALE, 0, Capacity.SCALE, description)
                .inLinux("/proc/sys/kernel/" + name);
    }

    /** Whether the settings alone put clamps to use. */
    public boolean isConfigured() {
        return configured;
    }

    /** Returns the uclamp.min of a real-time task that asks for none. */
    public int realTimeMin() {
        return realTimeMin;
    }

    public int effectiveMin(int request, String group) {
        return Math.min(withinGroup(request, group), systemMin);
    }

    public int effectiveMax(int request, String group) {
        return Math.min(withinGroup(request, group), systemMax);
    }

    /** Names what gives a task its uclamp.min, or returns an empty string if it has what it asks for. */
    public String originOfMin(OptionalInt request, boolean realTime, String group) {
        String origin = origin(request.orElse(realTime ? realTimeMin : 0), group, SYSTEM_MIN, systemMin);
        return origin.isEmpty() && request.isEmpty() && realTime ? RT_DEFAULT.name() : origin;
    }

    /** Does the same for uclamp.max. */
    public String originOfMax(int request, String group) {
        return origin(request, group, SYSTEM_MAX, systemMax);
    }

    /** Of the group and those above it, the nearest that has the effective value is the one to change. */
    private String origin(int request, String path, Option<Long> sysctl, int systemLimit) {
        int value = withinGroup(request, path);
        if (value > systemLimit || value == request) {
            return value > systemLimit ? sysctl.name() : "";
        }
        TaskGroup group = cgroups.get(path);
        while (group.utilMax() != value
                && (value < request || group.utilMin() != value)
                && !group.parent().equals(TaskGroup.ROOT)) {
            group = cgroups.get(group.parent());
        }
        return "cgroup " + group.path();
    }

    private int withinGroup(int request, String path) {
        if (path.equals(TaskGroup.ROOT)) {
            return request;
        }
        TaskGroup group = effective.computeIfAbsent(path, this::resolve);
        return Math.min(Math.max(request, group.utilMin()), group.utilMax());
    }

    /** A group gets no more protection and no higher limit than its ancestors have: {@code cpu_util_update_eff}. */
    private TaskGroup resolve(String path) {
        int min = Capacity.SCALE;
        int max = Capacity.SCALE;
        for (TaskGroup group = cgroups.get(path);
                !group.path().equals(TaskGroup.ROOT);
                group = cgroups.get(group.parent())) {
            min = Math.min(min, group.utilMin());
            max = Math.min(max, group.utilMax());
        }
        return new TaskGroup(path, Math.min(min, max), max);
    }
}
