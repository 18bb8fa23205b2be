package org.capsim.formats.trace.internal.recording;

import java.util.BitSet;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.event.TraceEvent.State;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job.Cause;
import org.capsim.formats.trace.internal.recording.ThreadState.WakeUp;
import org.jspecify.annotations.Nullable;

/** Follows which thread runs where, and stores the jobs of the selected threads in the window. Only those take memory. */
final class Schedule {
    private static final int MOST_WAKE_UPS = 5_000_000;
    private static final int MOST_SLICES = 3 * MOST_WAKE_UPS;

    /** The longest time between the events of one wake-up. */
    static final long LONGEST_WAKE_UP_NS = 500_000;

    /** A CPU that is silent for longer than this at either end may as well have lost its events. */
    private static final long LONGEST_SILENT_END_NS = 100_000_000;

    private final JobTable table;
    private Selection selection;
    private final Assumptions assumptions;
    private final BitSet lateCpus = new BitSet();
    private long latestStartNs;
    private final BitSet lostCpus = new BitSet();
    private long lastLossNs = -1;
    private long suspendedNs;
    private int wakeUps;

    Schedule(JobTable table, Selection selection, Assumptions assumptions) {
        this.table = table;
        this.selection = selection;
        this.assumptions = assumptions;
    }

    /** Moves the window, before the first event. */
    void select(Selection narrower) {
        selection = narrower;
    }

    /** Takes a switch whose previous thread is given; null stands for idle. */
    void change(CpuState cpu, @Nullable ThreadState previous, State state, @Nullable ThreadState next, long now) {
        if (cpu.thread != previous && cpu.known) {
            assumptions.count(Assumptions.Kind.BROKEN_SLICES);
            abandon(cpu, State.SLEEPING, now);
        }
        if (cpu.thread != previous && previous != null) {
            enter(cpu, previous, foundSince(cpu, previous, now), now);
        }
        leave(cpu, state, now);
        if (next != null) {
            enter(cpu, next, now, now);
            cpu.hotplugged = next.traced.name.startsWith("cpuhp/")
                    || (cpu.hotplugged && next.traced.name.startsWith("migration/"));
        }
        cpu.known = true;
    }

    /** Takes the news that a CPU's events are missing since its last one. */
    void lose(CpuState cpu, long now) {
        lostCpus.set(cpu.number);
        store(cpu, cpu.lastEventNs);
        abandon(cpu, State.SLEEPING, now);
        cpu.known = false;
    }

    /** Takes the time of any event of a CPU. */
    void hearFrom(CpuState cpu, long now) {
        if (lostCpus.get(cpu.number)) {
            lostCpus.clear(cpu.number);
            lastLossNs = now;
        }
    }

    /** A CPU's first switch is to idle, and does not name the thread that it leaves. */
    void noteUnknownThread(CpuState cpu) {
        if (lastLossNs < 0) {
            noteLateStart(cpu);
        }
    }

    /** Takes the news that the system was suspended. What was running sleeps through that, and wakes at its end. */
    void standStill(List<CpuState> cpus, long fromNs, long toNs) {
        suspendedNs += inWindow(fromNs, toNs);
        for (CpuState cpu : cpus) {
            ThreadState thread = cpu.thread;
            if (thread != null) {
                leave(cpu, State.SLEEPING, fromNs);
                thread.awake = new WakeUp(toNs, Cause.UNSEEN, null);
                enter(cpu, thread, toNs, toNs);
            }
            cpu.interruptDepth = 0;
        }
    }

    /** Starts a new slice for each running thread, as its settings may be others from now on. */
    void cutSlices(List<CpuState> cpus, long now) {
        cpus.forEach(cpu -> store(cpu, now));
    }

    /** Stores what still runs, and tells of what was missing. */
    void finish(List<CpuState> cpus, long now) {
        cutSlices(cpus, now);
        if (suspendedNs > 0) {
            assumptions.add(
                    "the system was suspended for " + Messages.seconds(suspendedNs) + ", which is taken for idle time");
        }
        if (lastLossNs > selection.fromNs()) {
            assumptions.warn("the trace buffer overflowed, and events are missing up to " + Messages.seconds(lastLossNs)
                    + "; start the window after that, or record with a larger buffer");
        }
        CpuSet cutShort = CpuSet.of(lostCpus.stream()
                .filter(cpu -> inWindow(cpus.get(cpu).lastEventNs, now) > LONGEST_SILENT_END_NS)
                .toArray());
        if (!cutShort.isEmpty()) {
            assumptions.warn("the last events of " + cutShort.inWords()
                    + " are missing; end the window earlier, or record with a larger buffer");
        }
        if (!lateCpus.isEmpty()) {
            assumptions.warn(
                    "the events of "
                            + CpuSet.of(lateCpus.stream().toArray()).inWords() + " start up to "
                            + Messages.seconds(latestStartNs)
                            + " late, with a thread running, whose time until then is left out; if the trace buffer overflowed, start the window after that");
        }
    }

    /** Returns the row of a thread's job in progress, or null if the job is not to be stored. */
    @Nullable
    Job jobOf(ThreadState thread, long now) {
        WakeUp wakeUp = thread.awake;
        if (thread.job != null || wakeUp == null) {
            return thread.job;
        }
        // A new thread's name is not yet its own, so whether it is selected cannot be told.
        boolean wanted = thread.selected || wakeUp.cause() == Cause.FORK;
        if (!wanted || now < selection.fromNs() || wakeUp.timeNs() >= selection.toNs()) {
            return null;
        }
        boolean underWay = wakeUp.timeNs() < selection.fromNs() || wakeUp.cause() == Cause.START;
        if (!underWay && ++wakeUps > MOST_WAKE_UPS) {
            throw tooMany(MOST_WAKE_UPS + " wake-ups", now);
        }
        Job job = table.addJob(thread.traced, Math.max(wakeUp.timeNs(), selection.fromNs()));
        job.setCause(underWay ? Cause.START : wakeUp.cause(), underWay ? null : wakeUp.waker());
        if (wakeUp.queuedAfterWakerSlept()) {
            job.setQueuedAfterItsWakerSlept();
        }
        job.setPrio(thread.traced.prio);
        thread.job = job;
        thread.lastSlice = JobTable.NONE;
        thread.longestSliceNs = 0;
        return job;
    }

    /** Returns how much of a time lies in the window. */
    long inWindow(long fromNs, long toNs) {
        return Math.max(Math.min(toNs, selection.toNs()) - Math.max(fromNs, selection.fromNs()), 0);
    }

    static @Nullable WakeUp takeEarly(ThreadState thread, long now) {
        WakeUp early = thread.early;
        thread.early = null;
        return early != null && now - early.timeNs() <= LONGEST_WAKE_UP_NS ? early : null;
    }

    /** A thread that is found on a CPU in the first news of that CPU has been there all along. */
    private long foundSince(CpuState cpu, ThreadState thread, long now) {
        if (cpu.known || lastLossNs >= 0 || !lostCpus.isEmpty() || thread.cpu != null || thread.awake != null) {
            return now;
        }
        if (cpu.firstEventNs <= LONGEST_SILENT_END_NS) {
            return thread.lastOffCpuNs;
        }
        noteLateStart(cpu);
        return Math.max(cpu.firstEventNs, thread.lastOffCpuNs);
    }

    private void noteLateStart(CpuState cpu) {
        if (cpu.firstEventNs > selection.fromNs() + LONGEST_SILENT_END_NS) {
            lateCpus.set(cpu.number);
            latestStartNs = Math.max(latestStartNs, cpu.firstEventNs);
        }
    }

    private void enter(CpuState cpu, ThreadState thread, long sinceNs, long now) {
        if (thread.cpu != null) {
            assumptions.count(Assumptions.Kind.BROKEN_SLICES);
            abandon(thread.cpu, State.RUNNABLE, now);
        }
        if (thread.awake == null) {
            thread.awake = new WakeUp(sinceNs, thread.lastOffCpuNs == 0 ? Cause.START : Cause.UNSEEN, null);
        }
        storeSiblings(cpu, now);
        cpu.thread = thread;
        cpu.storedToNs = sinceNs;
        thread.cpu = cpu;
    }

    /** Takes a thread off its CPU without counting its time there. */
    private void abandon(CpuState cpu, State state, long now) {
        cpu.storedToNs = now;
        leave(cpu, state, now);
    }

    private void leave(CpuState cpu, State state, long now) {
        ThreadState thread = cpu.thread;
        if (thread == null) {
            return;
        }
        store(cpu, now);
        storeSiblings(cpu, now);
        cpu.thread = null;
        cpu.lastThread = thread;
        thread.cpu = null;
        thread.lastOffCpuNs = now;
        if (state != State.RUNNABLE) {
            if (thread.job != null && state == State.UNINTERRUPTIBLE) {
                thread.job.endUninterruptibly();
            }
            thread.lastJob = thread.job;
            thread.job = null;
            thread.awake = takeEarly(thread, now);
        }
        thread.early = null;
    }

    /** Must come before a CPU becomes busy or idle, as that changes its siblings' speed. */
    private void storeSiblings(CpuState cpu, long now) {
        for (CpuState sibling : cpu.siblings) {
            store(sibling, now);
        }
    }

    private void store(CpuState cpu, long now) {
        ThreadState thread = cpu.thread;
        long start = Math.max(cpu.storedToNs, selection.fromNs());
        long length = inWindow(start, now);
        cpu.storedToNs = now;
        if (thread == null || length == 0) {
            return;
        }
        cpu.traced.busyNs += length;
        Job job = jobOf(thread, now);
        if (job == null) {
            return;
        }
        if (table.sliceCount() >= MOST_SLICES) {
            throw tooMany(MOST_SLICES + " time slices", now);
        }
        thread.lastSlice =
                table.addSlice(job, thread.lastSlice, new Slice(cpu.number, start, start + length, cpu.sharesCore()));
        if (length > thread.longestSliceNs) {
            thread.longestSliceNs = length;
            job.setPrio(thread.traced.prio);
        }
    }

    private static InputException tooMany(String limit, long now) {
        return new InputException("more than the limit of " + limit + " by " + Messages.seconds(now)
                + " into the trace; select a shorter window (--from, --to) or fewer threads (--task)");
    }
}
