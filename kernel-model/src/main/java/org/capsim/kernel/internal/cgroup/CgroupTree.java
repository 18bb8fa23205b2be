package org.capsim.kernel.internal.cgroup;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;

/** The cgroups that the settings name. Any other path is a group with Linux's defaults. */
public final class CgroupTree {
    public static final Option<Boolean> KEEPS_AFFINITY = Option.flag(
            "cpuset_keeps_affinity",
            true,
            "Keeps a task's own affinity when it joins another cpuset; otherwise it gets all of that cpuset's CPUs.");

    private final boolean keepsAffinity;
    private final Map<String, TaskGroup> groups = new TreeMap<>();
    private final Map<String, CpuSet> effectiveCpus = new HashMap<>();
    private final CpuSet online;

    /** Refuses what Linux would. */
    public CgroupTree(Settings settings, CpuSet online) {
        this.online = online;
        keepsAffinity = settings.get(KEEPS_AFFINITY);
        for (TaskGroup group : settings.taskGroups()) {
            String path = TaskGroup.normalize(group.path());
            groups.put(
                    path,
                    new TaskGroup(
                            path,
                            group.utilMin(),
                            group.utilMax(),
                            group.shares(),
                            group.idle(),
                            group.quota(),
                            group.cpus()));
        }
        groups.values().forEach(this::check);
    }

    private void check(TaskGroup group) {
        TaskGroup.checkDepth(group.path());
        if (group.path().equals(TaskGroup.ROOT)) {
            throw new InputException(
                    "task group / is the root cgroup, which takes no settings; name a group below it, or use the settings sched_util_clamp_min and sched_util_clamp_max");
        }
        if (group.idle() && group.shares() != TaskGroup.DEFAULT_SHARES) {
            throw new InputException("cgroup " + group.path()
                    + " has cpu.idle and a weight, which Linux refuses; leave out one of the two");
        }
        TaskGroup above = nearestCpuset(group.parent());
        if (!above.cpus().isEmpty() && !above.cpus().containsAll(group.cpus())) {
            throw new InputException(
                    "cgroup " + group.path() + " has cpuset.cpus " + group.cpus() + ", which is not within the "
                            + above.cpus() + " of " + above.path() + "; narrow the one or widen the other");
        }
        if (!group.cpus().isEmpty() && !group.cpus().intersects(online)) {
            throw new InputException("cgroup " + group.path() + " has cpuset.cpus " + group.cpus()
                    + ", of which none is online; add one of " + online);
        }
    }

    /** Takes a normalized path, as do the other methods. */
    public TaskGroup get(String path) {
        return groups.getOrDefault(path, TaskGroup.of(path));
    }

    /** Returns the group itself or the nearest one above it that has a cpuset, or else the root. */
    public TaskGroup nearestCpuset(String path) {
        TaskGroup group = get(path);
        while (group.cpus().isEmpty() && !group.path().equals(TaskGroup.ROOT)) {
            group = get(group.parent());
        }
        return group;
    }

    /** Returns the requested CPUs that lie in a group's cpuset or, if none does, the whole cpuset. */
    public CpuSet confine(CpuSet requested, String path) {
        CpuSet cpuset = effectiveCpus.computeIfAbsent(
                path, unused -> nearestCpuset(path).cpus().and(online));
        if (cpuset.isEmpty()) {
            return requested;
        }
        return requested.intersects(cpuset) ? requested.and(cpuset) : cpuset;
    }

    /** Whether a move between two groups makes a task forget its own affinity: {@code cpuset_attach_task}. */
    public boolean resetsAffinity(String from, String to) {
        return !keepsAffinity
                && !nearestCpuset(from).path().equals(nearestCpuset(to).path());
    }

    /** Whether any group has a clamp, which switches clamping on. */
    public boolean hasClamps() {
        return groups.values().stream().anyMatch(group -> group.utilMin() > 0 || group.utilMax() < Capacity.SCALE);
    }
}
