package org.capsim.kernel.internal.core;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.function.Function;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.SchedRequest;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/** A kernel thread that does jobs which may sleep. It comes into the run with its first job. */
final class KernelWorker implements Program {
    /** The CPU time that it takes each time that it wakes. */
    private static final long WAKING_COST_NS = 5_000;

    private final Machine machine;
    private final Cpu cpu;
    private final Function<KernelWorker, KernelThread> creator;
    private final ArrayDeque<Runnable> jobs = new ArrayDeque<>();
    private final Runnable wake = this::wake;
    private @Nullable KernelThread thread;
    private boolean waitsForJobs = true;
    private boolean justWoke;

    private KernelWorker(Machine machine, Cpu cpu, Function<KernelWorker, KernelThread> creator) {
        this.machine = machine;
        this.cpu = cpu;
        this.creator = creator;
    }

    /** Returns the worker of a CPU's workqueues, which is an ordinary fair task. */
    static KernelWorker ofWorkqueue(Machine machine, Cpu cpu) {
        return new KernelWorker(machine, cpu, worker -> worker.create("kworker/" + cpu.number + ":1"));
    }

    /** Returns a policy's thread for changes of frequency, which goes before all other tasks. */
    static KernelWorker ofPolicy(Machine machine, Cpu first) {
        return new KernelWorker(machine, first, worker -> {
            KernelThread thread = worker.create("sugov:" + first.number);
            thread.setAttributes(Attributes.DEFAULT.withPolicyOf(SchedRequest.NONE.withPolicy(Policy.DEADLINE)));
            thread.slot = machine.classes.slots[0];
            return thread;
        });
    }

    private KernelThread create(String name) {
        return machine.syscalls.oldThread(cpu, new ThreadName(name, -1, -1), CpuSet.of(cpu.number), unused -> this);
    }

    /** The scheduler cannot wake a thread from within itself, so that follows as an interrupt. */
    void submit(Runnable job) {
        jobs.add(job);
        if (waitsForJobs) {
            waitsForJobs = false;
            machine.here.defer(wake);
        }
    }

    private void wake() {
        justWoke = true;
        if (thread == null) {
            thread = creator.apply(this);
            machine.syscalls.start(thread, null);
        } else {
            machine.wakeUps.wake(thread, null, false, 0);
        }
    }

    /** Lets the job that is being done sleep, and then go on with another step.  */
    void sleepThen(long nanos, Runnable step) {
        jobs.addFirst(step);
        jobs.addFirst(() -> {
            justWoke = true;
            KernelThread self = Objects.requireNonNull(thread);
            cpu.timers.start(self.timer, machine.now() + nanos, 0);
            machine.syscalls.block(self);
        });
    }

    @Override
    public void proceed() {
        KernelThread self = Objects.requireNonNull(thread);
        while (machine.syscalls.mayContinue(self)) {
            if (justWoke) {
                justWoke = false;
                machine.syscalls.compute(self, WAKING_COST_NS, 0, SimTime.NEVER);
            } else if (jobs.isEmpty()) {
                waitsForJobs = true;
                machine.syscalls.block(self);
            } else {
                jobs.remove().run();
            }
        }
    }
}
