package org.capsim.kernel.internal.core;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;

/** Puts threads into run queues and takes them out, keeping the counts and the clamps in step with the classes. */
final class Queues {
    static final Option<String> CLAMP_ORDER = Option.choice(
            "uclamp_counted",
            List.of("after-enqueue", "before-enqueue"),
            "When a task's clamps start to count on its CPU. After the enqueue, a frequency that it triggers misses them.");

    private final Machine machine;
    private final boolean clampsFirst;

    Queues(Machine machine, Settings settings) {
        clampsFirst = settings.get(CLAMP_ORDER).equals("before-enqueue");
        this.machine = machine;
    }

    void enqueue(KernelThread thread, Arrival arrival) {
        Cpu cpu = thread.cpu;
        ClassSlot slot = thread.slot;
        cpu.clock.read();
        machine.hooks.enqueuing(cpu, thread, arrival);
        if (thread.state == KernelThread.State.OUTSIDE || arrival == Arrival.WAKE_UP_IN_PLACE) {
            thread.state = KernelThread.State.QUEUED;
        }
        if (clampsFirst) {
            countClamps(thread);
        }
        int runnableBefore = cpu.runnable();
        slot.schedClass().enqueue(cpu, thread, arrival);
        if (arrival != Arrival.WAKE_UP_IN_PLACE) {
            cpu.demandServer(slot.rank());
            cpu.addRunnable(slot.rank(), 1);
            cpu.markOverloadSince(runnableBefore);
        }
        if (!clampsFirst) {
            countClamps(thread);
        }
    }

    private void countClamps(KernelThread thread) {
        if (clamps(thread)) {
            thread.cpu.performance.addClamps(thread);
        }
    }

    /** A retained thread stays retained through a migration or a change. */
    void dequeue(KernelThread thread, Departure departure) {
        Cpu cpu = thread.cpu;
        ClassSlot slot = thread.slot;
        cpu.clock.read();
        machine.hooks.dequeuing(cpu, thread, departure);
        if (clamps(thread)) {
            cpu.performance.removeClamps(thread);
        }
        if (cpu.current != null && cpu.current.slot.rank() == slot.rank()) {
            cpu.chargeCurrent();
        }
        if (departure == Departure.SLEEP && slot.schedClass().retains(cpu, thread)) {
            thread.state = KernelThread.State.RETAINED;
            return;
        }
        cpu.dequeuing = true;
        slot.schedClass().dequeue(cpu, thread, departure);
        cpu.dequeuing = false;
        cpu.addRunnable(slot.rank(), -1);
        if (thread.state == KernelThread.State.QUEUED || departure == Departure.RELEASE) {
            thread.state = KernelThread.State.OUTSIDE;
        }
    }

    private boolean clamps(KernelThread thread) {
        return machine.clampsInUse() && thread.slot.honoursClamps() && !thread.isRetained();
    }

    void migrate(KernelThread thread, Cpu destination) {
        dequeue(thread, Departure.MIGRATION);
        assignCpu(thread, destination);
        enqueue(thread, Arrival.MIGRATION);
        checkPreemption(thread);
    }

    /** Changes the CPU of a thread that is in no queue: {@code set_task_cpu}. */
    void assignCpu(KernelThread thread, Cpu destination) {
        Cpu source = thread.cpu;
        if (source != destination) {
            machine.hooks.migrating(thread, destination.number);
            thread.slot.schedClass().migrating(thread, destination.number);
            thread.cpu = destination;
            thread.load.moveTo(destination.fairLoad, thread.slot.tracksLoad());
            machine.events.migrated(machine.now(), thread, source.number, destination.number);
        }
    }

    /** Lets a thread that has just been queued displace the running one, if it should: {@code wakeup_preempt}. */
    void checkPreemption(KernelThread thread) {
        Cpu cpu = thread.cpu;
        KernelThread current = cpu.current;
        if (current == null
                || !current.isQueued()
                || current.isRetained()
                || thread.slot.rank() < current.slot.rank()) {
            cpu.reschedule();
        } else if (thread.slot.rank() == current.slot.rank()
                && thread != current
                && thread.slot.schedClass().preempts(cpu, thread, current)) {
            cpu.reschedule();
        }
    }
}
