package org.capsim.kernel.internal.program;

import java.util.List;
import java.util.function.Consumer;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;

/**
 * The job that a {@code SCHED_DEADLINE} thread is in: the work from one release until the thread waits for the next. In a
 * phase with a timer, only timers release it. In any other, so does each sleep, yield or wait for another thread's news.
 */
final class DeadlineJob {
    private final SimulationListener events;
    private long release;
    private boolean open;

    DeadlineJob(SimulationListener events) {
        this.events = events;
    }

    /** Whether a task ever has deadlines. Only such a task gets the steps that follow its jobs. */
    static boolean concerns(TaskSpec task) {
        return asksForDeadlines(task.request())
                || task.phases().stream().anyMatch(phase -> asksForDeadlines(phase.request()));
    }

    /** Adds an action's own steps, between those that note what it means for the job. */
    static void compile(Action action, boolean phaseHasTimer, List<Step> steps, Consumer<Action> compiler) {

        int start = steps.size();
        compiler.accept(action);
        Step first = steps.get(start);
        if (action instanceof Action.AwaitTimer) {
            // A timer knows its release before it sleeps, and to end a job twice does no harm.
            steps.set(start, thread -> {
                thread.job.end(thread);
                first.take(thread);
                thread.job.release = thread.waitEndedAt;
            });
        } else if (isWork(action)) {
            steps.set(start, thread -> {
                thread.job.work(thread);
                first.take(thread);
            });
        } else if (!phaseHasTimer && isWait(action)) {
            steps.add(start, thread -> thread.job.end(thread));
            steps.add(
                    action instanceof Action.Yield
                            ? thread -> thread.job.releaseAfterYield(thread)
                            : thread -> thread.job.release = thread.waitEndedAt);
        }
    }

    /** The thread has taken the policy or has given it up. */
    void restart(AppThread thread) {
        end(thread);
        release = thread.now();
    }

    void end(AppThread thread) {
        thread.waitEndedAt = thread.now();
        if (open) {
            open = false;
            events.jobEnded(thread.now(), thread.task);
        }
    }

    /** A release after which the thread does no work, as before a loop's opening timer, is no job. */
    private void work(AppThread thread) {
        if (!open && thread.task.policy().equals(Policy.DEADLINE)) {
            open = true;
            events.jobStarted(
                    thread.now(),
                    thread.task,
                    release + thread.task.reservation().deadlineNs());
        }
    }

    /** A yield gives up the budget until the next period. */
    private void releaseAfterYield(AppThread thread) {
        long period = Math.max(1, thread.task.reservation().periodNs());
        long yieldedAt = thread.waitEndedAt;
        release = Math.min(thread.now(), yieldedAt + period - (yieldedAt - release) % period);
    }

    private static boolean asksForDeadlines(SchedRequest request) {
        return request.policy().filter(Policy.DEADLINE::equals).isPresent();
    }

    private static boolean isWork(Action action) {
        return action instanceof Action.Run
                || action instanceof Action.Spin
                || action instanceof Action.Memory
                || action instanceof Action.PointerChase
                || action instanceof Action.Io;
    }

    private static boolean isWait(Action action) {
        return action instanceof Action.Sleep
                || action instanceof Action.Yield
                || action instanceof Action.Wait
                || action instanceof Action.Sync
                || action instanceof Action.Suspend
                || action instanceof Action.SemWait
                || action instanceof Action.Barrier;
    }
}
