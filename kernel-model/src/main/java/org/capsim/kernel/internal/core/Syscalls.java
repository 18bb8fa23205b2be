package org.capsim.kernel.internal.core;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.sched.Departure;
import org.capsim.api.workload.SchedRequest;
import org.capsim.kernel.internal.hardware.Job;
import org.jspecify.annotations.Nullable;

/** What programs can ask of the kernel. The thread that a method acts on is the caller, unless it says otherwise. */
public final class Syscalls {
    private static final Option<Long> TIMER_SLACK = Option.number(
                    "timer_slack_ns",
                    50_000,
                    0,
                    1_000_000_000,
                    "How late the timers of tasks that are not real-time or deadline may fire.")
            .inLinux("/proc/PID/timerslack_ns");

    public static final List<Option<?>> OPTIONS = List.of(TIMER_SLACK);

    final AttributeChanges changes;
    /** The threads that have started and not exited. */
    final Set<KernelThread> threads = new LinkedHashSet<>();

    private final Machine machine;
    private final long timerSlackNs;
    private int nextId;

    Syscalls(Machine machine, Settings settings) {
        this.machine = machine;
        changes = new AttributeChanges(machine);
        timerSlackNs = settings.get(TIMER_SLACK);
    }

    public long now() {
        return machine.now();
    }

    /** Whether the thread may take another step at this instant. */
    public boolean mayContinue(KernelThread thread) {
        Cpu cpu = machine.here;
        machine.loop.countStep();
        return cpu.current == thread && thread.job.isDone() && !cpu.mustPick && !cpu.pendingWork.hasWork();
    }

    /** Wakes a thread that is older than the run, on the CPU where it fell asleep. */
    public void resume(int cpu, int utilization, ThreadName name, Function<KernelThread, Program> program) {
        KernelThread thread = oldThread(machine.cpus[cpu], name, defaultCpus(), program);
        thread.load.startAt(utilization);
        start(thread, null);
    }

    KernelThread oldThread(Cpu cpu, ThreadName name, CpuSet affinity, Function<KernelThread, Program> program) {
        KernelThread thread = new KernelThread(machine, nextId++, name, Attributes.DEFAULT, affinity, program);
        thread.cpu = cpu;
        thread.load.startAt(0);
        return thread;
    }

    /** Returns the affinity of a process that has asked for none: the online CPUs that are not isolated. */
    public CpuSet defaultCpus() {
        return machine.housekeepingCpus;
    }

    public void fork(KernelThread parent, ThreadName name, Function<KernelThread, Program> program) {
        start(new KernelThread(machine, nextId++, name, parent.attributes(), parent.requestedCpus, program), parent);
    }

    void start(KernelThread thread, @Nullable KernelThread parent) {
        threads.add(thread);
        changes.applyClamps(thread);
        machine.wakeUps.launch(thread, parent);
    }

    /** Keeps the CPU busy; see {@link Job#set}. */
    public void compute(KernelThread thread, long overheadNs, long work, long cutOff) {
        thread.job.set(overheadNs, work, cutOff);
        thread.cpu.processor.plan();
    }

    /** Returns the work that the last {@link #compute} left undone at its cut-off. */
    public long workLeft(KernelThread thread) {
        return thread.job.workLeft();
    }

    public void sleepUntil(KernelThread thread, long time) {
        thread.cpu.timers.start(thread.timer, time, thread.ownPrio() < Attributes.FIRST_FAIR_PRIO ? 0 : timerSlackNs);
        block(thread);
    }

    /** Waits for a device whose interrupt comes at a time, on the thread's CPU. */
    public void waitForIo(KernelThread thread, long time) {
        thread.waitsForIo = true;
        thread.cpu.countIoWait(1);
        thread.cpu.timers.start(thread.timer, time, 0);
        block(thread);
    }

    /** Sleeps until another thread calls {@link #wake}. */
    public void block(KernelThread thread) {
        Cpu cpu = thread.cpu;
        machine.queues.dequeue(thread, Departure.SLEEP);
        machine.dispatcher.schedule(cpu, SwitchReason.BLOCKED);
    }

    public void wake(KernelThread sleeper, KernelThread waker, boolean sync, long ipiNs) {
        machine.wakeUps.wake(sleeper, waker, sync, ipiNs);
    }

    public void yieldCpu(KernelThread thread) {
        Cpu cpu = thread.cpu;
        cpu.chargeCurrent();
        machine.events.yielded(machine.now(), thread);
        thread.schedClass().yieldCpu(cpu, thread);
        cpu.reschedule();
    }

    public void exit(KernelThread thread) {
        Cpu cpu = thread.cpu;
        if (cpu.sleep != null) {
            cpu.sleep.threadExited();
        }
        threads.remove(thread);
        machine.queues.dequeue(thread, Departure.EXIT);
        machine.dispatcher.schedule(cpu, SwitchReason.EXITED);
        thread.schedClass().left(cpu, thread);
    }

    /** Applies all of a request but its affinity. */
    public void request(KernelThread thread, SchedRequest request) {
        changes.request(thread, request);
    }

    /** Restricts the thread to CPUs that are all online. */
    public void setAffinity(KernelThread thread, CpuSet cpus) {
        changes.setAffinity(thread, cpus);
    }

    /** Gives any thread the priority of a donor, which may be the thread itself. */
    public void inherit(KernelThread thread, KernelThread donor) {
        changes.inherit(thread, donor);
    }
}
