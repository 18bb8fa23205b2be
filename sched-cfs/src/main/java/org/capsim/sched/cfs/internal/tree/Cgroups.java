package org.capsim.sched.cfs.internal.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.timeline.CpuTimelines;
import org.jspecify.annotations.Nullable;

/** The cgroups of a run. Each comes into being with its first task, and on each CPU when a task first gets there. */
public final class Cgroups {
    private static final Option<Long> PUBLISHING_INTERVAL = Option.number(
            "group_load_interval_ns",
            1_000_000,
            0,
            1_000_000_000,
            "The least time between two reports of a cgroup's load on a CPU, by which its weight is spread.");

    private static final Option<String> THROTTLES = Option.choice(
            "quota_throttles",
            List.of("occupied-queue", "queue", "tasks"),
            "What stops when a quota is used up: the group's queue on a CPU, whose time counts as throttled while it is occupied or always, or each task as it gets the CPU.");

    public static final List<Option<?>> OPTIONS = List.of(Quota.SLICE, THROTTLES, PUBLISHING_INTERVAL);

    private final Kernel kernel;
    private final Explainer why;
    final Throttle throttle;
    private final CfsRunQueue[] roots;
    private final long sliceNs;
    private final long publishingIntervalNs;
    private final Map<String, Cgroup> groups = new HashMap<>();

    private final List<CpuTimelines> timelines = new ArrayList<>();

    /** Gives each root its timeline. The function finds a task's entity. */
    public Cgroups(
            Kernel kernel,
            Explainer why,
            Settings settings,
            ClassPlace place,
            CfsRunQueue[] roots,
            NextTaskChoice choice,
            Function<Task, FairTask> entities,
            TaskThrottle.Parking parking) {
        this.kernel = kernel;
        this.why = why;
        String throttles = settings.get(THROTTLES);
        throttle = throttles.equals("tasks")
                ? new TaskThrottle(parking)
                : new QueueThrottle(place, throttles.equals("queue"));
        this.roots = roots;

        sliceNs = settings.get(Quota.SLICE) * 1000;
        publishingIntervalNs = settings.get(PUBLISHING_INTERVAL);
        for (CfsRunQueue root : roots) {
            CpuTimelines own = new CpuTimelines(choice.timelineFor(root.rq), entities);
            timelines.add(own);
            root.install(own.forLevel(root));
        }
    }

    /** Returns null for the root cgroup. */
    @Nullable
    Cgroup named(String path) {
        if (path.equals(TaskGroup.ROOT)) {
            return null;
        }
        if (!timelines.stream().allMatch(CpuTimelines::serveCgroups)) {
            kernel.warn(
                    "the chosen next-task orders tasks and not cgroups, so their weights and quotas are not modelled; choose next-task=eevdf or next-task=cfs for those");
            return null;
        }
        Cgroup group = groups.get(path);
        if (group == null) {
            TaskGroup settings = kernel.taskGroup(path);
            Quota quota = settings.quota()
                    .map(terms -> new Quota(path, terms, sliceNs, kernel, why, throttle))
                    .orElse(null);
            group = new Cgroup(settings, named(settings.parent()), quota, roots.length);
            groups.put(path, group);
        }
        return group;
    }

    CfsRunQueue levelOf(@Nullable Cgroup group, int cpu) {
        if (group == null) {
            return roots[cpu];
        }
        GroupEntity entity = group.entities[cpu];
        if (entity == null) {
            entity = new GroupEntity(group, levelOf(group.parent, cpu), kernel, publishingIntervalNs);
            entity.members.install(timelines.get(cpu).forLevel(entity.members));
            group.entities[cpu] = entity;
            roots[cpu].groups.add(entity);
        }
        return entity.members;
    }
}
