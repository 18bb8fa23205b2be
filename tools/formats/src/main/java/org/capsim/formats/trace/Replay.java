package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.trace.Assumptions.Kind;
import org.capsim.formats.trace.Burst.Cause;

/**
 * Writes the task that does again what one thread did.
 *
 * <p>Each pair of a waker and a sleeper has a semaphore. Posts are remembered and meet their waits in the recorded
 * order, so no wake-up is lost and no deadlock can arise, however the speeds change. All other moments come from one
 * absolute timer, which keeps the thread on the recording's schedule, or shows it late.
 */
final class Replay {
    /** The choices of the user; see {@link TraceImport}. */
    record Style(boolean pinned, long loopCostNs, long switchCostNs) {}

    /** What is the same for all threads of an import. */
    record Setting(long zeroNs, Style style, Speeds speeds, Assumptions assumptions) {}

    /** A thread that runs through more periods than this is not late, but busy with something else. */
    private static final int LONGEST_OVERRUN = 100;

    private final TracedThread thread;
    private final Rhythm rhythm;
    private final Setting setting;
    private final boolean pinned;
    private final long usualWorkNs;
    private final double longestJobNs;
    private final Loops loops = new Loops();
    private final List<Action> actions = new ArrayList<>();
    private final Map<Integer, Long> nanosByCapacity = new TreeMap<>();
    private long timerNs;
    private double workOwedNs;
    private int prioInForce;

    Replay(TracedThread thread, Rhythm rhythm, Setting setting) {
        this.thread = thread;
        this.rhythm = rhythm;
        this.setting = setting;
        double[] work = thread.bursts.stream()
                .mapToDouble(burst -> burst.workNs(setting.speeds))
                .sorted()
                .toArray();
        usualWorkNs = Math.max((long) work[work.length / 2], 1);
        longestJobNs = longestJob();
        prioInForce = thread.bursts.get(0).prio;
        // Linux refuses to narrow the affinity of a deadline thread.
        pinned = setting.style.pinned && thread.bursts.stream().allMatch(burst -> burst.prio >= 0);
    }

    TaskSpec task() {
        Burst first = thread.bursts.get(0);
        SchedRequest request = request(first.prio);
        boolean forked = first.isDependent() && first.cause == Cause.FORK;
        long delay = first.isDependent() ? 0 : wholeMicros((double) (first.wakeNs - setting.zeroNs));
        timerNs = setting.zeroNs + delay;
        if (first.isDependent() && !forked) {
            actions.add(awaitWaker(first));
        }
        for (int i = 0; i < thread.bursts.size() - 1; i++) {
            Burst burst = thread.bursts.get(i);
            Burst next = thread.bursts.get(i + 1);
            work(burst, jobsIn(burst, next.wakeNs));
            Action wait = await(burst, next);
            actions.add(wait);
            // A periodic thread's loop is its whole job, so that the share of late loops is that of late jobs.
            if (!rhythm.isPeriodic() || wait instanceof Action.AwaitTimer || next.prio != burst.prio) {
                endLoop(burst);
            }
        }
        Burst last = thread.bursts.get(thread.bursts.size() - 1);
        work(last, jobsIn(last, last.endNs + rhythm.periodNs()));
        endLoop(last);
        Policies.report(thread, rhythm, setting.assumptions);
        return new TaskSpec(thread.taskName, forked ? 0 : 1, delay, 1, request, loops.toPhases());
    }

    /** A periodic thread that is late does not sleep between its jobs, so that they show as one burst. */
    private long jobsIn(Burst burst, long nextWakeNs) {
        if (!rhythm.isPeriodic() || burst.isDependent() || burst.endNs - burst.wakeNs < rhythm.periodNs()) {
            return 1;
        }
        long periods = (nextWakeNs - burst.wakeNs + rhythm.periodNs() / 10) / rhythm.periodNs();
        return periods > LONGEST_OVERRUN
                ? 1
                : Math.max(1, Math.min(periods, Math.round(burst.workNs(setting.speeds) / usualWorkNs)));
    }

    private double longestJob() {
        double longest = 0;
        for (Burst burst : thread.bursts) {
            long jobs = jobsIn(burst, burst.endNs + rhythm.periodNs());
            longest = Math.max(longest, burst.workNs(setting.speeds) / jobs);
        }
        return longest;
    }

    private void work(Burst burst, long jobs) {
        double eachJob = burst.workNs(setting.speeds) / jobs;
        double leftInJob = eachJob;
        long timersLeft = jobs - 1;
        if (jobs > 1) {
            setting.assumptions.count(Kind.OVERRUNS);
        }
        double speed = burst.workNs(setting.speeds) / Math.max(burst.cpuNs(), 1);
        workOwedNs -= burst.isDependent() ? speed * setting.style.switchCostNs : 0;
        deductOverhead(speed);
        for (Burst.Piece piece : burst.pieces) {
            double left = piece.usage.workNs(setting.speeds);
            piece.usage.addTo(nanosByCapacity, setting.speeds);
            while (timersLeft > 0 && left > leftInJob) {
                run(leftInJob);
                left -= leftInJob;
                actions.add(timer(rhythm.periodNs()));
                endLoop(burst);
                piece.usage.addTo(nanosByCapacity, setting.speeds);
                deductOverhead(speed);
                timersLeft--;
                leftInJob = eachJob;
            }
            leftInJob -= left;
            workOwedNs += left;
            Burst woken = piece.wakes;
            if (woken != null && woken.waker == burst && woken.isDependent()) {
                workOwedNs -= speed * setting.style.switchCostNs;
                run(0);
                actions.add(
                        woken.cause == Cause.FORK && woken == woken.thread.bursts.get(0)
                                ? new Action.Fork(woken.thread.taskName)
                                : new Action.SemPost(semaphore(woken)));
            }
        }
        run(0);
    }

    /** Makes room for what the replay spends on one sleep and, unless the loop is under way, on one loop. */
    private void deductOverhead(double speed) {
        workOwedNs -= speed * (setting.style.switchCostNs + (loopHasWork() ? 0 : setting.style.loopCostNs));
    }

    private boolean loopHasWork() {
        return actions.stream().anyMatch(action -> action instanceof Action.Run);
    }

    /** Runs in rt-app's whole microseconds and carries the rest over. Every loop takes some time. */
    private void run(double workNs) {
        workOwedNs += workNs;
        long nanos = Math.max(wholeMicros(workOwedNs), loopHasWork() ? 0 : 1000);
        if (nanos > 0) {
            actions.add(new Action.Run(nanos));
            workOwedNs -= nanos;
        }
    }

    private Action await(Burst previous, Burst next) {
        if (next.isDependent()) {
            return awaitWaker(next);
        }
        if (!Rhythm.isTimed(previous, next) || rhythm.sleepsSteadily()) {
            setting.assumptions.count(Kind.DELAYS);
            return new Action.Sleep(Math.max(wholeMicros((double) (next.wakeNs - previous.endNs)), 0));
        }
        long gap = next.wakeNs - timerNs;
        if (next.cause == Cause.UNSEEN) {
            setting.assumptions.count(Kind.UNSEEN_WAKE_UPS);
        } else if (next.cause != Cause.INTERRUPT) {
            setting.assumptions.count(Kind.ABSENT_WAKERS);
        } else if (!rhythm.isOnePeriod(gap)) {
            setting.assumptions.count(Kind.ONE_OFF_EVENTS);
        }
        return timer(rhythm.isOnePeriod(gap) ? rhythm.periodNs() : Math.max(wholeMicros((double) gap), 0));
    }

    private Action awaitWaker(Burst burst) {
        if (burst.cause == Cause.THREAD_OR_INTERRUPT) {
            setting.assumptions.count(Kind.NO_FLAGS);
        }
        return new Action.SemWait(semaphore(burst));
    }

    private Action timer(long periodNs) {
        timerNs += periodNs;
        return new Action.AwaitTimer("unique", periodNs, true);
    }

    private void endLoop(Burst burst) {
        SchedRequest request = placement();
        if (burst.prio != prioInForce) {
            prioInForce = burst.prio;
            request = request.cpus().map(request(burst.prio)::withCpus).orElse(request(burst.prio));
        }
        loops.add(request, actions);
        actions.clear();
        nanosByCapacity.clear();
    }

    private SchedRequest placement() {
        if (!pinned || nanosByCapacity.isEmpty()) {
            return SchedRequest.NONE;
        }
        int capacity = Collections.max(nanosByCapacity.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        return SchedRequest.NONE.withCpus(setting.speeds.cpusOfCapacity(capacity));
    }

    private SchedRequest request(int prio) {
        return Policies.request(prio, rhythm.periodNs(), longestJobNs);
    }

    private static String semaphore(Burst woken) {
        return Objects.requireNonNull(woken.waker).thread.taskName + " > " + woken.thread.taskName;
    }

    private static long wholeMicros(double nanos) {
        return Math.round(nanos / 1000) * 1000;
    }
}
