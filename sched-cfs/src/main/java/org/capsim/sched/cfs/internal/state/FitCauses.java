package org.capsim.sched.cfs.internal.state;

import org.capsim.api.event.Cause;
import org.capsim.api.event.Cause.Kind;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** Names what keeps a task from fitting a CPU. Call it only while somebody listens. */
public final class FitCauses {
    private FitCauses() {}

    /** Notes the task's own clamp or size if that alone is too much for the CPU, and else what takes up the room. */
    public static void note(Task task, FairQueue queue, Explainer why) {
        RunQueue rq = queue.rq;
        if (queue.fit(task) == Fit.BELOW_CLAMP) {
            why.cause(Cause.clampMinOf(task));
            noteCap(rq, task.clampMin() <= rq.capacity(), why);
        } else if (!queue.wouldHold(task.demand(), rq.cappedCapacity())) {
            noteCap(rq, queue.wouldHold(task.demand(), rq.capacity()), why);
            why.cause(new Cause(Kind.UTILIZATION, task, "", task.demand()));
        } else {
            why.cause(new Cause(Kind.CROWDING, largestBeside(task, queue, why), "", queue.cpu));
        }
    }

    private static void noteCap(RunQueue rq, boolean fitsWithout, Explainer why) {
        if (fitsWithout) {
            why.cause(new Cause(Kind.OTHER, null, "a cap on the frequency of CPU " + rq.cpu(), 0));
        }
    }

    private static @Nullable TaskView largestBeside(Task task, FairQueue queue, Explainer why) {
        for (Cause part : why.behind(queue.cpu, Kind.UTILIZATION)) {
            TaskView thread = part.thread();
            if (thread != null && thread.id() != task.id()) {
                return thread;
            }
        }
        return null;
    }
}
