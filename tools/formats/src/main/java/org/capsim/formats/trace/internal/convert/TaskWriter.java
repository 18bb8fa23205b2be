package org.capsim.formats.trace.internal.convert;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.RecordedThread;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.trace.internal.convert.LoopBuilder.Place;
import org.capsim.formats.trace.internal.infer.Affinities;
import org.capsim.formats.trace.internal.infer.WakeUpPattern;
import org.capsim.formats.trace.internal.infer.WarmStart;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.ClampHistory;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Writes the task that does again what one thread did. */
final class TaskWriter {
    private final TracedThread thread;
    private final WakeUpPattern pattern;
    private final Conversion conversion;
    private final Conversion.Overheads overheads;
    private final Overruns overruns;
    private final long delayNs;
    private final Waits waits;
    private final LoopBuilder loops;

    /** Linux refuses to narrow the affinity of a deadline thread. */
    private final boolean isDeadline;

    private final double mostWorkNs;
    private int jobsInLoop;

    // The job in hand: its mean speed and, if it is an overrun, the work of each period and what is left of them.
    private double speed;
    private double workOfPeriodNs;
    private double leftInPeriodNs;
    private long periodsLeft;

    TaskWriter(TracedThread thread, WakeUpPattern pattern, Conversion conversion) {
        this.thread = thread;
        this.pattern = pattern;
        this.conversion = conversion;
        overheads = conversion.overheads;
        overruns = new Overruns(thread, pattern, conversion.speeds);
        isDeadline = thread.jobs().stream().anyMatch(Job::isDeadline);
        mostWorkNs = isDeadline ? overruns.mostWorkNs() : 0;
        Job first = thread.jobs().get(0);
        delayNs = delayNs(thread, conversion.zeroNs);
        waits = new Waits(pattern, conversion, conversion.zeroNs + delayNs);
        loops = new LoopBuilder(new PhaseBuilder(conversion.sharedActions), first.prio(), this::policy);
    }

    /** Returns the delay of a thread's task, from which its timers count. */
    static long delayNs(TracedThread thread, long zeroNs) {
        Job first = thread.jobs().get(0);
        return first.isDependent() ? 0 : LoopBuilder.wholeMicros((double) (first.wakeNs() - zeroNs));
    }

    TaskSpec task() {
        List<Job> jobs = thread.jobs();
        Job first = jobs.get(0);
        boolean forked = Dependencies.isForked(first);
        if (forked) {
            loops.inherit(parentsClamps(first));
        }
        loops.use(first.prio(), firstPlace(first));
        if (first.isDependent()) {
            waits.forWaker(first).forEach(loops::add);
        }
        for (int i = 0; i < jobs.size() - 1; i++) {
            perform(jobs.get(i), overruns.periodsIn(jobs.get(i), jobs.get(i + 1).wakeNs()));
            await(jobs.get(i), jobs.get(i + 1));
        }
        Job last = jobs.get(jobs.size() - 1);
        perform(last, overruns.periodsIn(last));
        Policies.report(thread, pattern, conversion.assumptions);
        SchedRequest policy = policy(first.prio());
        SchedRequest request = ownCpus(forked).map(policy::withCpus).orElse(policy);
        return new TaskSpec(
                conversion.selected.taskName(thread),
                forked ? 0 : 1,
                delayNs,
                1,
                request,
                loops.toPhases(),
                Optional.of(new RecordedThread(thread.pid(), conversion.processes.withId(thread.process()))),
                WarmStart.utilization(thread, conversion.speeds, conversion.zeroNs));
    }

    private void perform(Job job, long periodsOfWork) {
        // Frames wait for their vsyncs themselves.
        long periods = conversion.frames.in(job).isEmpty() ? periodsOfWork : 1;
        double workNs = conversion.speeds.workNs(job);
        speed = workNs / Math.max(job.cpuNs(), 1);
        workOfPeriodNs = workNs / periods;
        leftInPeriodNs = workOfPeriodNs;
        periodsLeft = periods - 1;
        if (periods > 1) {
            conversion.assumptions.count(Assumptions.Kind.OVERRUNS);
        }
        loops.use(job.prio(), firstPlace(job));
        loops.owe(job.isDependent() ? -speed * overheads.perSwitchNs() : 0);
        deductSleepAndLoop();
        Deque<TimedAction> timedActions = new ArrayDeque<>(conversion.timedActions(job));
        for (Slice slice : job.slices()) {
            moveTo(job, place(slice));
            while (!timedActions.isEmpty() && timedActions.getFirst().timeNs() < slice.startNs()) {
                act(timedActions.removeFirst());
            }
            waits.before(slice).ifPresent(wait -> {
                loops.runIfOwed();
                loops.add(wait);
            });
            long reached = slice.startNs();
            while (!timedActions.isEmpty() && timedActions.getFirst().timeNs() <= slice.endNs()) {
                long at = Math.max(timedActions.getFirst().timeNs(), reached);
                work(slice.between(reached, at));
                act(timedActions.removeFirst());
                reached = at;
            }
            work(slice.between(reached, slice.endNs()));
        }
        timedActions.forEach(this::act);
        loops.run();
    }

    private void work(Slice slice) {
        double kept = 1 - overheads.interruptPercent() / 100.0;
        double left = conversion.speeds.workNs(slice);
        for (; periodsLeft > 0 && left > leftInPeriodNs; periodsLeft--) {
            loops.owe(kept * leftInPeriodNs);
            loops.run();
            loops.add(waits.forNextPeriod());
            endJob();
            deductSleepAndLoop();
            left -= leftInPeriodNs;
            leftInPeriodNs = workOfPeriodNs;
        }
        leftInPeriodNs -= left;
        loops.owe(kept * left);
    }

    private void act(TimedAction timed) {
        loops.owe(timed.wakesAThread() ? -speed * overheads.perSwitchNs() : 0);
        loops.runIfOwed();
        loops.add(timed.action());
    }

    private void moveTo(Job job, Place place) {
        if (!loops.has(job.prio(), place)) {
            loops.run();
            loops.use(job.prio(), place);
            loops.owe(-speed * overheads.perLoopNs());
        }
    }

    private void await(Job previous, Job next) {
        List<Action> wait = waits.between(previous, next);
        // A thread takes new settings only when it runs, so those that decide how it wakes must come before its sleep.
        int prio = Math.min(previous.prio(), next.prio());
        boolean startsALoop = !loops.has(prio, firstPlace(next));
        loops.use(prio, firstPlace(next));
        wait.forEach(loops::add);
        // A periodic thread's loop is all that it does in a period, so that the share of late loops is that of periods.
        if (!startsALoop
                && (!pattern.isPeriodic() || wait.get(0) instanceof Action.AwaitTimer || conversion.jobsPerLoop > 1)) {
            endJob();
        }
    }

    private void endJob() {
        if (++jobsInLoop >= conversion.jobsPerLoop) {
            jobsInLoop = 0;
            loops.endLoop();
        }
    }

    /** Makes room for what the replay spends on one sleep and, unless the loop is under way, on one loop. */
    private void deductSleepAndLoop() {
        loops.owe(-speed * (overheads.perSwitchNs() + (loops.loopHasWork() ? 0 : overheads.perLoopNs())));
    }

    /** A forked thread would otherwise keep the CPUs to which its parent was held. */
    private Optional<CpuSet> ownCpus(boolean forked) {
        Optional<CpuSet> own = isDeadline
                ? Optional.empty()
                : conversion.constraints.affinities().of(thread);
        if (own.isEmpty() && forked && isHeld(thread.jobs().get(0).waker())) {
            return Optional.of(conversion.speeds.cpus(cpu -> true));
        }
        return own;
    }

    /** Returns the clamps of the slice in which a thread is forked. */
    private ClampHistory.Range parentsClamps(Job first) {
        Job parent = first.waker();
        long sliceNs = parent.slices().stream()
                .mapToLong(Slice::startNs)
                .filter(start -> start <= first.wakeNs())
                .max()
                .orElse(parent.wakeNs());
        return conversion.constraints.clamps().of(parent.thread(), sliceNs);
    }

    private boolean isHeld(Job job) {
        Affinities affinities = conversion.constraints.affinities();
        return affinities.of(job.thread()).isPresent()
                || job.slices().stream()
                        .anyMatch(slice -> affinities.of(job.thread(), slice).isPresent());
    }

    private Place firstPlace(Job job) {
        List<Slice> slices = job.slices();
        return slices.isEmpty()
                ? new Place(
                        Optional.empty(),
                        conversion.constraints.groups().of(thread, job.wakeNs()),
                        conversion.constraints.clamps().of(thread, job.wakeNs()))
                : place(slices.get(0));
    }

    private Place place(Slice slice) {
        return new Place(
                isDeadline
                        ? Optional.empty()
                        : conversion.constraints.affinities().of(thread, slice),
                conversion.constraints.groups().of(thread, slice.startNs()),
                conversion.constraints.clamps().of(thread, slice.startNs()));
    }

    private SchedRequest policy(int prio) {
        return Policies.request(prio, pattern.periodNs(), mostWorkNs);
    }
}
