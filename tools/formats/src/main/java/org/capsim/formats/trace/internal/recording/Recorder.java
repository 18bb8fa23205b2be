package org.capsim.formats.trace.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.topology.Topology;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TraceEvent.Step;
import org.capsim.formats.trace.internal.event.TraceEvent.Task;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.jspecify.annotations.Nullable;

/** Keeps the time, and hands each event of a trace to what it concerns. */
public final class Recorder implements TraceSink {
    private final @Nullable Topology board;
    private Selection selection;
    private final Assumptions assumptions;
    private final TracedSystem system = new TracedSystem();
    private final JobTable table = new JobTable();
    private final List<CpuState> cpus = new ArrayList<>();
    private final ImpliedForks impliedForks = new ImpliedForks(cpus);
    private final Suspends suspends = new Suspends(cpus);
    private final FrameMarks frames = new FrameMarks();
    private final List<Recording.Move> groupMoves = new ArrayList<>();
    private final ClampHistory clamps = new ClampHistory();
    private final Threads threads;
    private final Schedule schedule;
    private final WakeUps wakeUps;
    private final TraceClock clock = new TraceClock();
    private long now;
    private boolean sawSwitch;
    private boolean sawWaking;
    private boolean sawFork;

    /** Starts a recording. The board, if it is known already, says which CPUs there are and which share a core. */
    public Recorder(@Nullable Topology board, Selection selection, Assumptions assumptions) {
        this.board = board;
        this.selection = selection;
        this.assumptions = assumptions;
        threads = new Threads(table, selection, system);
        schedule = new Schedule(table, selection, assumptions);
        wakeUps = new WakeUps(threads, schedule);
        for (int number = 0; board != null && number < board.cpus().size(); number++) {
            CpuState cpu = cpu(number);
            board.cpus().get(number).siblings().without(CpuSet.of(number)).stream()
                    .forEach(other -> cpu.siblings.add(cpu(other)));
        }
    }

    @Override
    public boolean accept(TraceEvent event) {
        Origin origin = event.origin();
        CpuState cpu = cpu(origin.cpu());
        if (event instanceof TraceEvent.Loss) {
            schedule.lose(cpu, now);
            return true;
        }
        if (clock.zeroNs() < 0) {
            startWhereAllCpusHaveEvents(origin.timeNs());
        }
        long before = now;
        now = clock.advanceTo(origin.timeNs(), cpu);
        if (suspends.stoodStill(before, now)) {
            schedule.standStill(cpus, before, now);
        }
        schedule.hearFrom(cpu, now);
        cpu.firstEventNs = cpu.firstEventNs < 0 ? now : cpu.firstEventNs;
        cpu.lastEventNs = now;
        if (event instanceof TraceEvent.Switch change) {
            contextSwitch(change, cpu);
        } else if (event instanceof TraceEvent.Wake wake) {
            sawWaking |= wake.step() == Step.WAKING;
            sawFork |= wake.step() == Step.FORK;
            threads.setProcess(origin.pid(), origin.tgid());
            wakeUps.take(wake, cpu, now);
        } else if (!takeOfCpu(event, cpu)) {
            takeOfThread(event, cpu);
        }
        return now < selection.toNs() || !sawSwitch;
    }

    @Override
    public boolean sawSwitch() {
        return sawSwitch;
    }

    @Override
    public TracedSystem system() {
        return system;
    }

    /** Ends the jobs in progress, and returns all that was read. */
    public Recording finish() {
        clock.checkOrder();
        schedule.finish(cpus, now);
        long bootZeroNs = clock.zeroNs() + system.bootOffsetNs;
        PolledClocks.fillIn(system.polls, bootZeroNs, cpus, assumptions);
        List<TracedCpu> traced = cpus.stream().map(cpu -> cpu.traced).toList();
        long end = Math.min(now, selection.toNs());
        return new Recording(
                system,
                table.threads,
                table,
                traced,
                frames,
                bootZeroNs,
                groupMoves,
                clamps,
                selection.fromNs(),
                end,
                sawWaking);
    }

    private void startWhereAllCpusHaveEvents(long firstTimestampNs) {
        long completeNs = system.completeFromNs - firstTimestampNs;
        if (system.completeFromNs <= 0 || completeNs <= selection.fromNs()) {
            return;
        }
        String overwritten = "the ring buffer has overwritten some CPUs' events up to " + Messages.seconds(completeNs);
        if (completeNs >= selection.toNs()) {
            assumptions.warn(overwritten + "; start the window after that");
            return;
        }
        assumptions.add(overwritten + ", so the window starts there");
        selection = new Selection(completeNs, selection.toNs(), selection.wanted(), selection.unwanted());
        schedule.select(selection);
    }

    private void contextSwitch(TraceEvent.Switch change, CpuState cpu) {
        sawSwitch = true;
        cpu.traced.switches = true;
        cpu.interruptDepth = 0;
        ThreadState previous = change.previous() == null ? cpu.thread : threads.named(change.previous());
        threads.setProcess(change.origin().pid(), change.origin().tgid());
        ThreadState parent = sawFork ? null : impliedForks.parentOf(change.next(), threads.highestPid(), now);
        ThreadState next = threads.named(change.next());
        if (parent != null && next != null) {
            assumptions.count(Assumptions.Kind.IMPLIED_FORKS);
            wakeUps.fork(parent, next, now);
        }
        if (change.previous() == null && next == null && !cpu.known) {
            schedule.noteUnknownThread(cpu);
        }
        schedule.change(cpu, previous, change.state(), next, now);
    }

    /** Returns whether the event is about a CPU. */
    private boolean takeOfCpu(TraceEvent event, CpuState here) {
        if (event instanceof TraceEvent.Frequency change) {
            setIfPositive(cpu(change.cpu()).traced.khz, change.khz());
        } else if (event instanceof TraceEvent.FrequencyLimits limits) {
            setIfPositive(cpu(limits.cpu()).traced.minKhz, limits.minKhz());
            setIfPositive(cpu(limits.cpu()).traced.maxKhz, limits.maxKhz());
        } else if (event instanceof TraceEvent.Idle idle) {
            TracedCpu cpu = cpu(idle.cpu()).traced;
            cpu.deepestIdleState = Math.max(cpu.deepestIdleState, idle.state());
            // Only the idle task reports this, so whatever is found on the CPU later has not been there all along.
            here.known |= here.thread == null;
        } else if (event instanceof TraceEvent.Suspend suspend) {
            suspends.take(suspend);
        } else if (event instanceof TraceEvent.Interrupt interrupt) {
            interrupt(interrupt, here);
        } else {
            return false;
        }
        return true;
    }

    private void takeOfThread(TraceEvent event, CpuState cpu) {
        ThreadState current = wakeUps.current(event.origin(), cpu);
        if (event instanceof TraceEvent.NewTask birth) {
            sawFork = true;
            newTask(birth, current, cpu);
        } else if (event instanceof TraceEvent.Rename rename) {
            with(rename.pid(), thread -> threads.rename(thread, rename.comm()));
        } else if (event instanceof TraceEvent.IoWait wait) {
            with(wait.pid(), Recorder::ioWait);
        } else if (event instanceof TraceEvent.Inheritance change) {
            with(change.pid(), thread -> inherit(thread, change));
        } else if (event instanceof TraceEvent.Vsync) {
            frames.vsync(now);
        } else if (event instanceof TraceEvent.Clamp clamp) {
            clamps.take(clamp, now);
            schedule.cutSlices(cpus, now);
        } else if (event instanceof TraceEvent.GroupMove move) {
            groupMoves.add(new Recording.Move(now, move.pid(), move.hierarchy(), move.path()));
        } else if (current != null && event instanceof TraceEvent.BinderCall call) {
            current.binderCall = call;
        } else if (current != null && event instanceof TraceEvent.SectionBegin section) {
            threads.setProcess(current.traced.pid(), current.traced.tgid > 0 ? 0 : section.tgid());
            frames.begin(section, current.traced, () -> moment(current));
        } else if (current != null && event instanceof TraceEvent.SectionEnd) {
            frames.end(current.traced, () -> moment(current));
        }
    }

    /** Many traces lack {@code sched_wakeup_new}; where it follows, it only puts the start a little later. */
    private void newTask(TraceEvent.NewTask birth, @Nullable ThreadState parent, CpuState cpu) {
        Task child = new Task(birth.comm(), birth.pid(), parent == null ? Job.NICE_0_PRIO : parent.traced.prio);
        wakeUps.take(new TraceEvent.Wake(birth.origin(), Step.FORK, child), cpu, now);
        if (!birth.joinsItsParentsProcess()) {
            threads.setProcess(birth.pid(), birth.pid());
        } else if (parent != null) {
            threads.setProcess(birth.pid(), parent.traced.tgid);
        }
    }

    /** Kernels report the reason for a sleep either just before it, or when it ends. */
    private static void ioWait(ThreadState thread) {
        Job sleeper = thread.cpu != null ? thread.job : thread.lastJob;
        if (sleeper != null) {
            sleeper.endInIoWait();
        }
    }

    private void inherit(ThreadState thread, TraceEvent.Inheritance change) {
        if (thread.boosted) {
            thread.boosted = change.newPrio() < thread.traced.prio;
        } else if (change.newPrio() < change.oldPrio()) {
            assumptions.count(Assumptions.Kind.BOOSTS);
            thread.boosted = true;
            thread.traced.prio = change.oldPrio();
        } else {
            thread.traced.prio = change.newPrio();
        }
    }

    private void interrupt(TraceEvent.Interrupt interrupt, CpuState cpu) {
        if (!interrupt.soft()) {
            wakeUps.interruptsAreMarked();
        }
        if (interrupt.entry()) {
            cpu.interruptSinceNs = cpu.interruptDepth++ == 0 ? now : cpu.interruptSinceNs;
        } else if (cpu.interruptDepth > 0 && --cpu.interruptDepth == 0) {
            // The softirqs that ksoftirqd runs are that thread's work, and are replayed as such.
            boolean isThreadsWork = cpu.thread != null && cpu.thread.traced.name.startsWith("ksoftirqd/");
            cpu.traced.interruptNs += isThreadsWork ? 0 : schedule.inWindow(cpu.interruptSinceNs, now);
        }
    }

    private @Nullable Moment moment(ThreadState thread) {
        Job job = now < selection.toNs() ? schedule.jobOf(thread, now) : null;
        return job == null ? null : new Moment(job, now);
    }

    private void with(int pid, Consumer<ThreadState> action) {
        ThreadState thread = threads.find(pid);
        if (thread != null) {
            action.accept(thread);
        }
    }

    private void setIfPositive(StepFunction steps, int khz) {
        if (khz > 0) {
            steps.set(now, khz);
        }
    }

    private CpuState cpu(int number) {
        if (board != null && number >= board.cpus().size()) {
            throw new InputException("the trace has CPU " + number + ", and the board " + board.board() + " has only "
                    + board.cpus().size() + " CPUs; name the board on which the trace was recorded");
        }
        if (number < 0 || number >= CpuSet.MAX_CPUS) {
            throw new InputException("the trace has CPU " + number + ", outside the limit of " + CpuSet.MAX_CPUS
                    + " CPUs; check that it is not damaged");
        }
        while (cpus.size() <= number) {
            cpus.add(new CpuState(cpus.size()));
        }
        return cpus.get(number);
    }
}
