package org.capsim.formats.trace.internal.convert;

import java.util.Arrays;
import java.util.List;
import org.capsim.api.workload.Action;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Job.Cause;
import org.capsim.formats.trace.internal.recording.JobTable;

/**
 * Turns who woke whom into actions. Each pair of a waker and a sleeper has a semaphore, and another for synchronous
 * wake-ups. Posts are remembered and meet their waits in the recorded order, so no wake-up is lost and no deadlock can
 * arise, however the speeds change.
 */
final class Dependencies {
    private static final int NONE = -1;

    private final JobTable jobs;
    private final SelectedThreads selected;

    // For each job, the jobs that it woke, as a chain of ids.
    private final int[] firstWoken;
    private final int[] nextWoken;

    Dependencies(JobTable jobs, SelectedThreads selected) {
        this.jobs = jobs;
        this.selected = selected;
        firstWoken = new int[jobs.size()];
        nextWoken = new int[jobs.size()];
        Arrays.fill(firstWoken, NONE);
        for (int id = jobs.size() - 1; id >= 0; id--) {
            if (jobs.get(id).isDependent()) {
                int waker = jobs.get(id).waker().id();
                nextWoken[id] = firstWoken[waker];
                firstWoken[waker] = id;
            }
        }
    }

    /** Whether a job is the first of a thread that the workload forks. Linux does not let a deadline thread fork. */
    static boolean isForked(Job job) {
        return job.cause() == Cause.FORK
                && job.isDependent()
                && !job.waker().isDeadline()
                && job.equals(job.thread().jobs().get(0));
    }

    /**
     * Adds what a job does to wake others.
     *
     * @param takeNoTime whether the replay's wake-ups take no time. One that was queued after its waker slept is then
     *     the waker's last act, since the order counts: a boosted clock drops in between
     */
    void addTimedActions(Job waker, boolean takeNoTime, List<TimedAction> timedActions) {
        for (int id = firstWoken[waker.id()]; id != NONE; id = nextWoken[id]) {
            Job woken = jobs.get(id);
            long timeNs = takeNoTime && woken.wasQueuedAfterItsWakerSlept()
                    ? Math.max(waker.endNs(), woken.wakeNs())
                    : woken.wakeNs();
            timedActions.add(new TimedAction(timeNs, wake(woken), true));
        }
    }

    /** Returns how a dependent job waits for its waker. */
    Action await(Job woken) {
        return new Action.SemWait(semaphore(woken));
    }

    private Action wake(Job woken) {
        if (isForked(woken)) {
            return new Action.Fork(selected.taskName(woken.thread()));
        }
        return woken.cause() == Cause.SYNCHRONOUS
                ? new Action.SyncPost(semaphore(woken))
                : new Action.SemPost(semaphore(woken));
    }

    private String semaphore(Job woken) {
        String pair = selected.taskName(woken.waker().thread()) + " > " + selected.taskName(woken.thread());
        return woken.cause() == Cause.SYNCHRONOUS ? pair + " (sync)" : pair;
    }
}
