package org.capsim.sched.cfs.internal.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.timeline.EntityChoice;
import org.capsim.sched.cfs.internal.timeline.PluginTimeline;
import org.jspecify.annotations.Nullable;

/** The cgroups of a run. Each comes into being with its first task, and on each CPU when a task first gets there. */
public final class Cgroups {
    private static final Option<Long> PUBLISHING_INTERVAL = Option.number(
            "group_load_interval_ns",
            1_000_000,
            0,
            1_000_000_000,
            "The least time between two reports of a cgroup's load on a CPU, by which its weight is spread.");

    public static final List<Option<?>> OPTIONS = List.of(Quota.SLICE, PUBLISHING_INTERVAL);

    private final Kernel kernel;
    private final Explainer why;
    private final SchedClass fairClass;
    private final CfsRunQueue[] roots;
    private final long sliceNs;
    private final long publishingIntervalNs;
    private final Map<String, Cgroup> groups = new HashMap<>();

    /** Null if the timelines are a plugin's, which know only tasks. */
    private final @Nullable EntityChoice choice;

    /** Gives each root its timeline. The function finds a task's entity. */
    public Cgroups(
            Kernel kernel,
            Explainer why,
            Settings settings,
            SchedClass fairClass,
            CfsRunQueue[] roots,
            NextTaskChoice choice,
            Function<Task, FairTask> entities) {
        this.kernel = kernel;
        this.why = why;
        this.fairClass = fairClass;
        this.roots = roots;
        this.choice = choice instanceof EntityChoice builtIn ? builtIn : null;
        sliceNs = settings.get(Quota.SLICE) * 1000;
        publishingIntervalNs = settings.get(PUBLISHING_INTERVAL);
        for (CfsRunQueue root : roots) {
            root.install(
                    this.choice != null
                            ? this.choice.timelineFor(root)
                            : new PluginTimeline(choice.timelineFor(root.rq), entities));
        }
    }

    /** Returns null for the root cgroup. */
    @Nullable
    Cgroup named(String path) {
        if (path.equals(TaskGroup.ROOT)) {
            return null;
        }
        if (choice == null) {
            kernel.warn(
                    "the chosen next-task orders tasks and not cgroups, so their weights and quotas are not modelled; choose next-task=eevdf or next-task=cfs for those");
            return null;
        }
        Cgroup group = groups.get(path);
        if (group == null) {
            TaskGroup settings = kernel.taskGroup(path);
            Quota quota = settings.quota()
                    .map(terms -> new Quota(path, terms, sliceNs, kernel, why, fairClass))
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
            entity.members.install(Objects.requireNonNull(choice).timelineFor(entity.members));
            group.entities[cpu] = entity;
            roots[cpu].groups.add(entity);
        }
        return entity.members;
    }
}
