package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;

/** Takes the threads of the app in front off the little cluster together, once together they would fill one of its CPUs. */
@Singleton
final class Colocation implements WindowLoad.Observer {
    static final Option<Boolean> MEMBER = Option.flag(
                    "schedtune.colocate",
                    false,
                    "Under WALT, makes a task one of those that leave the little cluster together. The kernel sets it for /top-app.")
            .per(Option.Scope.TASK)
            .inLinux("the cgroup file schedtune.colocate");

    private static final Option<Long> UP = Sysctls.number(
            "sched_group_upmigrate",
            100,
            1,
            10_000,
            "The summed size of the colocated tasks at which they leave the little cluster, in percent of a little CPU.");
    private static final Option<Long> DOWN =
            Sysctls.number("sched_group_downmigrate", 85, 0, 10_000, "The summed size below which they may come back.");
    private static final Option<Long> DELAY = Sysctls.number(
            "sched_coloc_downmigrate_ns",
            400_000_000,
            0,
            100_000_000_000L,
            "For how long their size must stay below that first.");
    static final List<Option<?>> OPTIONS = List.of(MEMBER, UP, DOWN, DELAY);

    private static final long NEVER = Long.MAX_VALUE;

    private final Kernel kernel;
    private final WindowLoad load;
    private final long upAt;
    private final long downBelow;
    private final long delayNs;
    private boolean up;
    private long smallSince = NEVER;

    @Inject
    Colocation(Kernel kernel, WindowLoad load, Settings settings) {
        this.kernel = kernel;
        this.load = load;
        upAt = settings.get(UP) * load.clusters.capacity(0) / 100;
        downBelow = settings.get(DOWN) * load.clusters.capacity(0) / 100;
        delayNs = settings.get(DELAY);
        load.addObserver(this);
    }

    boolean isUp() {
        return up;
    }

    /** Whether a task must stay off the little cluster for its group's sake. */
    boolean lifts(Task task) {
        return up && task.setting(MEMBER) && load.of(task).bigEnoughForNs > 0;
    }

    @Override
    public void windowEnded() {
        int sum = 0;
        for (int i = 0; i < load.active().size(); i++) {
            TaskHistory history = load.active().get(i);
            sum += history.task.setting(MEMBER) ? history.mean : 0;
        }
        if (!up) {
            up = sum >= upAt && load.clusters.count() > 1;
        }
        smallSince = up && sum < downBelow ? Math.min(smallSince, kernel.now()) : NEVER;
        up &= smallSince == NEVER || kernel.now() - smallSince < delayNs;
    }
}
