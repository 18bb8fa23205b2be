package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.topology.Topology;
import org.capsim.formats.trace.Burst.Cause;
import org.capsim.formats.trace.TraceEvent.Context;
import org.capsim.formats.trace.TraceEvent.Origin;
import org.capsim.formats.trace.TraceEvent.State;
import org.capsim.formats.trace.TraceEvent.Step;
import org.jspecify.annotations.Nullable;

/** Follows the events of a trace, and keeps the bursts of the selected threads. Only those take memory. */
final class Recorder {
    private static final int MAX_THREADS = 100_000;
    private static final int MAX_WAKE_UPS = 200_000;

    /** Tools that merge the CPUs' buffers get the order slightly wrong; more than this is another trace. */
    private static final long MAX_DISORDER_NS = 100_000_000;

    private static final long LONGEST_TRACE_NS = 86_400_000_000_000L;

    /** The longest time between the events of one wake-up. */
    private static final long LONGEST_WAKE_UP_NS = 500_000;

    private final Topology board;
    private final Selection selection;
    private final Speeds speeds;
    private final Assumptions assumptions;
    private final List<TracedThread> threads = new ArrayList<>();
    private final Map<Integer, TracedThread> byPid = new HashMap<>();
    private final Cpu[] cpus;
    private long firstTimestampNs = -1;
    private long now;
    private long lastLossNs = -1;
    private int wakeUps;
    private boolean sawSwitch;
    private boolean sawWaking;

    Recorder(Topology board, Selection selection, Speeds speeds, Assumptions assumptions) {
        this.board = board;
        this.selection = selection;
        this.speeds = speeds;
        this.assumptions = assumptions;
        cpus = new Cpu[board.cpus().size()];
        for (int number = 0; number < cpus.length; number++) {
            cpus[number] = new Cpu(number);
        }
    }

    /** Takes the next event, and returns whether later ones can still matter. */
    boolean record(TraceEvent event) {
        advanceTo(event.origin().timeNs());
        if (event instanceof TraceEvent.Switch change) {
            contextSwitch(change);
        } else if (event instanceof TraceEvent.Wake wake) {
            wake(wake);
        } else if (event instanceof TraceEvent.Frequency change && change.khz() > 0) {
            charge(speeds.sharingClock(cpu(change.cpu()).number));
            speeds.setFrequency(change.cpu(), change.khz());
        }
        return now < selection.toNs() || !sawSwitch;
    }

    void eventsWereLost() {
        lastLossNs = now;
    }

    boolean sawSwitch() {
        return sawSwitch;
    }

    boolean sawWaking() {
        return sawWaking;
    }

    /** Returns the time of the last event read. */
    long endNs() {
        return now;
    }

    /** Ends the bursts in progress, and returns every thread in the order of its appearance. */
    List<TracedThread> finish() {
        for (Cpu cpu : cpus) {
            charge(cpu);
        }
        threads.forEach(this::endBurst);
        if (lastLossNs >= selection.fromNs()) {
            assumptions.add(
                    "the trace buffer overflowed, and events are missing up to " + Assumptions.seconds(lastLossNs)
                            + "; start the window after that, or record with a larger buffer");
        }
        return threads;
    }

    private void advanceTo(long timestampNs) {
        if (firstTimestampNs < 0) {
            firstTimestampNs = timestampNs;
        }
        long time = timestampNs - firstTimestampNs;
        if (time < now - MAX_DISORDER_NS) {
            throw new InputException("time goes back by " + Assumptions.seconds(now - time)
                    + "; give one trace, with its events in order of time");
        }
        if (time > LONGEST_TRACE_NS) {
            throw new InputException("the trace is longer than the limit of a day; check its clock, or cut it");
        }
        now = Math.max(now, time);
    }

    private void contextSwitch(TraceEvent.Switch change) {
        sawSwitch = true;
        Cpu cpu = cpu(change.origin().cpu());
        TracedThread previous = thread(change.previous());
        noteProcess(change.origin());
        if (cpu.thread != previous && cpu.known) {
            assumptions.count(Assumptions.Kind.BROKEN_SLICES);
            cpu.chargedToNs = now;
            leave(cpu, State.SLEEPING);
        }
        if (cpu.thread != previous && previous != null) {
            discover(cpu, previous);
        }
        leave(cpu, change.state());
        TracedThread next = thread(change.next());
        if (next != null) {
            enter(cpu, next, now);
        }
        cpu.known = true;
    }

    /** Finds a thread on a CPU. If that is the first news of the CPU, the thread has been there all along. */
    private void discover(Cpu cpu, TracedThread thread) {
        boolean allAlong = !cpu.known && lastLossNs < 0 && thread.cpu < 0 && thread.current == null;
        enter(cpu, thread, allAlong ? thread.lastOffCpuNs : now);
        cpu.known = true;
    }

    private void enter(Cpu cpu, TracedThread thread, long since) {
        if (thread.cpu >= 0) {
            assumptions.count(Assumptions.Kind.BROKEN_SLICES);
            cpus[thread.cpu].chargedToNs = now;
            leave(cpus[thread.cpu], State.RUNNABLE);
        }
        if (thread.current == null) {
            thread.current = new Burst(thread, since, thread.lastOffCpuNs == 0 ? Cause.START : Cause.UNSEEN);
        }
        charge(board.cpus().get(cpu.number).siblings());
        cpu.thread = thread;
        cpu.sinceNs = since;
        cpu.chargedToNs = since;
        thread.cpu = cpu.number;
    }

    private void leave(Cpu cpu, State state) {
        charge(cpu);
        charge(board.cpus().get(cpu.number).siblings());
        TracedThread thread = cpu.thread;
        if (thread == null || thread.current == null) {
            return;
        }
        cpu.thread = null;
        thread.cpu = -1;
        thread.lastOffCpuNs = now;
        thread.current.ranSlice(now - cpu.sinceNs);
        if (state != State.RUNNABLE) {
            thread.current.endsInIo = state == State.IN_IO;
            endBurst(thread);
            thread.current = takeEarly(thread);
        }
        thread.early = null;
    }

    private void wake(TraceEvent.Wake wake) {
        Cpu cpu = cpu(wake.origin().cpu());
        sawWaking |= wake.step() == Step.WAKING;
        if (wake.step() == Step.FORK) {
            retire(wake.task().pid());
        }
        TracedThread thread = thread(wake.task());
        if (thread == null) {
            return;
        }
        if (thread.current != null) {
            if (thread.cpu >= 0 && wake.step() != Step.MIGRATION) {
                thread.early = wake.step() == Step.WAKING ? begin(thread, wake, cpu) : null;
            }
        } else if (wake.step() == Step.MIGRATION) {
            // The balancer also moves sleepers whose dequeue is delayed, so this counts only if a wake-up follows.
            thread.early = begin(thread, wake, cpu);
        } else {
            Burst burst = begin(thread, wake, cpu);
            Burst early = takeEarly(thread);
            thread.current = burst.cause == Cause.INTERRUPT && early != null ? early : burst;
        }
    }

    private @Nullable Burst takeEarly(TracedThread thread) {
        Burst early = thread.early;
        thread.early = null;
        return early != null && now - early.wakeNs <= LONGEST_WAKE_UP_NS ? early : null;
    }

    private Burst begin(TracedThread thread, TraceEvent.Wake wake, Cpu cpu) {
        Origin origin = wake.origin();
        TracedThread waker = cpu.known ? cpu.thread : byPid.get(origin.pid());
        if (origin.context() == Context.INTERRUPT || origin.pid() == 0 || waker == thread) {
            return new Burst(thread, now, Cause.INTERRUPT);
        }
        Cause byThread = origin.context() == Context.UNKNOWN ? Cause.THREAD_OR_INTERRUPT : Cause.THREAD;
        Burst burst = new Burst(thread, now, wake.step() == Step.FORK ? Cause.FORK : byThread);
        // A new thread's name is not yet its own, so whether it is selected cannot be told.
        boolean mayBeKept = (thread.selected || wake.step() == Step.FORK) && isInWindow();
        if (mayBeKept && waker != null && waker.selected && waker.current != null) {
            charge(cpu);
            waker.current.wake(burst);
            countWakeUp();
        }
        return burst;
    }

    private void endBurst(TracedThread thread) {
        Burst burst = thread.current;
        thread.current = null;
        if (burst == null || !thread.selected || now <= selection.fromNs() || burst.wakeNs >= selection.toNs()) {
            return;
        }
        if (burst.wakeNs < selection.fromNs()) {
            burst.wakeNs = selection.fromNs();
            burst.cause = Cause.START;
        }
        burst.endNs = Math.min(now, selection.toNs());
        burst.kept = true;
        thread.bursts.add(burst);
        if (burst.waker == null) {
            countWakeUp();
        }
    }

    private void countWakeUp() {
        if (++wakeUps > MAX_WAKE_UPS) {
            throw new InputException("more than the limit of " + MAX_WAKE_UPS + " wake-ups by "
                    + Assumptions.seconds(now) + " into the trace; select a shorter window (--from, --to) or fewer"
                    + " threads (--task)");
        }
    }

    private void charge(CpuSet some) {
        for (int i = 0; i < some.size(); i++) {
            charge(cpus[some.get(i)]);
        }
    }

    /** Books the time since the last call, which must come before anything changes the CPU's speed. */
    private void charge(Cpu cpu) {
        long nanos = Math.min(now, selection.toNs()) - Math.max(cpu.chargedToNs, selection.fromNs());
        cpu.chargedToNs = now;
        if (nanos > 0 && cpu.thread != null && cpu.thread.current != null) {
            speeds.charge(cpu.thread.current.usage(), cpu.number, nanos, hasBusySibling(cpu));
        }
    }

    private boolean hasBusySibling(Cpu cpu) {
        CpuSet siblings = board.cpus().get(cpu.number).siblings();
        return siblings.size() > 1
                && siblings.stream().anyMatch(other -> other != cpu.number && cpus[other].thread != null);
    }

    private boolean isInWindow() {
        return now >= selection.fromNs() && now < selection.toNs();
    }

    /** Returns the thread that an event names, with its name and priority brought up to date; null for idle. */
    private @Nullable TracedThread thread(TraceEvent.Task task) {
        if (task.pid() == 0) {
            return null;
        }
        TracedThread thread = byPid.get(task.pid());
        if (thread == null) {
            if (threads.size() == MAX_THREADS) {
                throw new InputException("more than the limit of " + MAX_THREADS + " threads; cut the trace shorter");
            }
            thread = new TracedThread(task.pid(), task.comm());
            thread.selected = selection.includes(thread);
            threads.add(thread);
            byPid.put(task.pid(), thread);
        } else if (!thread.name.equals(task.comm())) {
            thread.name = task.comm();
            thread.selected = selection.includes(thread);
        }
        thread.prio = task.prio();
        return thread;
    }

    private void noteProcess(Origin origin) {
        TracedThread thread = byPid.get(origin.pid());
        if (thread != null && origin.tgid() > 0 && thread.tgid != origin.tgid()) {
            thread.tgid = origin.tgid();
            thread.selected = selection.includes(thread);
        }
    }

    /** A pid that is given out again belongs to another thread. */
    private void retire(int pid) {
        TracedThread earlier = byPid.get(pid);
        if (earlier != null && earlier.current == null) {
            byPid.remove(pid);
        }
    }

    private Cpu cpu(int number) {
        if (number >= cpus.length) {
            throw new InputException("the trace has CPU " + number + ", and the board " + board.board() + " has only "
                    + cpus.length + " CPUs; name the board on which the trace was recorded");
        }
        return cpus[number];
    }

    private static final class Cpu {
        final int number;

        /** Whether the trace has shown yet what runs here. */
        boolean known;

        @Nullable
        TracedThread thread;

        long sinceNs;
        long chargedToNs;

        Cpu(int number) {
            this.number = number;
        }
    }
}
