package org.capsim.kernel.internal.core;

import org.capsim.api.event.SwitchReason;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** Decides what a CPU runs next, and switches to it: {@code __schedule}. */
final class Dispatcher {
    private final Machine machine;

    Dispatcher(Machine machine) {
        this.machine = machine;
    }

    /** Picks again. The running thread has been dequeued already unless the reason is preemption. */
    void schedule(Cpu cpu, SwitchReason reason) {
        KernelThread previous = cpu.current;
        cpu.clock.read();
        boolean staysIdle = previous == null && !cpu.stopping && cpu.runnable() == 0;
        KernelThread next = staysIdle ? null : pick(cpu, previous);
        cpu.mustPick = false;
        if (next != previous || cpu.stopping) {
            switchTo(cpu, previous, reason, next);
        }
    }

    /** Lets the stopper take the CPU and do its work. That takes no time here. */
    void runStopper(Cpu cpu) {
        KernelThread previous = cpu.current;
        if (previous != null) {
            machine.hooks.switching(cpu, null);
            putAway(cpu, previous);
            cpu.current = null;
            cpu.stopping = true;
            machine.events.switched(machine.now(), cpu.number, previous, SwitchReason.PREEMPTED, null);
        }
        cpu.pendingWork.runAllStopWork();
        schedule(cpu, SwitchReason.PREEMPTED);
    }

    private @Nullable KernelThread pick(Cpu cpu, @Nullable KernelThread previous) {
        ClassSlot[] slots = machine.classes.slots;
        long idleSince = cpu.idle.since;
        if (previous != null || cpu.stopping) {
            cpu.idle.since = machine.now();
        }
        int first = previous != null ? previous.slot.rank() : cpu.stopping ? 0 : machine.classes.fair.rank();
        for (int rank = first; rank < slots.length; rank++) {
            slots[rank].schedClass().pull(cpu, previous);
            if (cpu.usage.hasRunnableAbove(rank + 1)) {
                break;
            }
        }
        for (int rank = cpu.usage.firstWithWork(0); rank < slots.length; rank = cpu.usage.firstWithWork(rank + 1)) {
            ClassSlot slot = slots[rank];
            Task task = slot.schedClass().pick(cpu);
            if (task != null) {
                cpu.idle.since = idleSince;
                return checked(cpu, slot, task);
            }
        }
        return null;
    }

    private KernelThread checked(Cpu cpu, ClassSlot slot, Task task) {
        if (task instanceof KernelThread thread && thread.state == KernelThread.State.QUEUED && thread.cpu == cpu) {
            return thread;
        }
        throw machine.violation(slot, "pick", "it picked " + task + ", which is not queued on CPU " + cpu.number);
    }

    private void switchTo(Cpu cpu, @Nullable KernelThread previous, SwitchReason reason, @Nullable KernelThread next) {
        if (previous != null || next != null) {
            machine.hooks.switching(cpu, next);
        }
        if (previous != null) {
            putAway(cpu, previous);
        } else if (!cpu.stopping) {
            leaveIdle(cpu);
        }
        if (cpu.idle.ioWaiters > 0) {
            cpu.countIoWait(0);
        }
        cpu.stopping = false;
        cpu.current = next;
        cpu.chargedUntil = machine.time.taskTime();
        cpu.processor.switchTo(next == null ? null : next.job);
        if (previous != null || next != null) {
            machine.events.switched(machine.now(), cpu.number, previous, reason, next);
        }
        if (next == null) {
            enterIdle(cpu);
        } else {
            bringIn(cpu, next);
        }
    }

    void putAway(Cpu cpu, KernelThread thread) {
        cpu.chargeCurrent();
        thread.slot.schedClass().stop(cpu, thread);
        cpu.usage.track(thread.slot, true);
    }

    void bringIn(Cpu cpu, KernelThread thread) {
        cpu.usage.track(thread.slot, false);
        thread.slot.schedClass().start(cpu, thread);
    }

    private void leaveIdle(Cpu cpu) {
        cpu.chargeCurrent();
        cpu.clock.leaveIdle();
        machine.loop.restartTick(cpu);
    }

    private void enterIdle(Cpu cpu) {
        cpu.fairLoad.enterIdle(cpu.usage.utilizationSum());
        for (SchedClass schedClass : machine.classes.hearTicksAndIdling) {
            schedClass.cpuIdled(cpu);
        }
    }
}
