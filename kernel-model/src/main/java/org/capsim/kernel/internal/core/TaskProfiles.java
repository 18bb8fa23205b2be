package org.capsim.kernel.internal.core;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.workload.TaskSpec;

/** Finds a task's value of an option. Android sorts threads into groups that need not be CPU cgroups, and so weigh nothing. */
public final class TaskProfiles {
    public static final Option<String> PROFILE = Option.choice(
                    "task_profile",
                    List.of("cgroup", "top-app", "foreground", "system", "system-background", "background", "sf", "rt"),
                    "The Android group whose settings a vendor's scheduler applies to a task, in place of its cgroup's. It brings no weight, quota or cpuset.")
            .per(Option.Scope.TASK)
            .inLinux("Android's task_profiles.json");

    private TaskProfiles() {}

    static <T> T valueOf(Option<T> option, Settings settings, TaskSpec task, String cgroup) {
        String profile = ownOrInherited(PROFILE, settings, task, cgroup);
        return ownOrInherited(option, settings, task, profile.equals(PROFILE.defaultValue()) ? cgroup : "/" + profile);
    }

    /** A thread of a trace that has no value of its own has its process's. */
    private static <T> T ownOrInherited(Option<T> option, Settings settings, TaskSpec task, String cgroup) {
        boolean hasOwn = settings.options().containsKey(task.name() + "." + option.name());
        return settings.forTask(
                option,
                task.recorded()
                        .filter(thread -> !hasOwn)
                        .map(thread -> thread.process().name())
                        .orElse(task.name()),
                cgroup);
    }
}
