package example;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

final class BigFirst implements WakePlacement {
    static final Option<Long> THRESHOLD =
            Option.number("big_first_threshold", 100, 0, 1024, "The utilization from which a task counts as busy.");
    private static final Rule BUSY = Rule.placement("big-first", "", "The task is busy and a big CPU is idle.");

    private final WakePlacement linux;
    private final Kernel kernel;
    private final Explainer why;
    private final long threshold;

    @Inject
    BigFirst(@Named("linux") WakePlacement linux, Kernel kernel, Explainer why, Settings settings) {
        this.linux = linux;
        this.kernel = kernel;
        this.why = why;
        this.threshold = settings.get(THRESHOLD);
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        for (int i = 0; task.demand() >= threshold && i < task.affinity().size(); i++) {
            RunQueue rq = kernel.runQueue(task.affinity().get(i));
            if (rq.capacity() == Capacity.SCALE && rq.isIdle()) {
                why.figure("threshold", threshold);
                return why.decided(BUSY, task, rq.cpu());
            }
        }
        return linux.selectCpu(task, arrival);
    }
}
