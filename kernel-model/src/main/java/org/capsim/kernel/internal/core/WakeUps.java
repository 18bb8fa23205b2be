package org.capsim.kernel.internal.core;

import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Rule;
import org.jspecify.annotations.Nullable;

/** Makes sleeping and new threads runnable: {@code try_to_wake_up} and {@code wake_up_new_task}. */
final class WakeUps {
    private static final Rule ONLY_CPU = Rule.placement("pinned", "select_task_rq", "The task may use only this CPU.");

    static final Option<Boolean> TTWU_QUEUE = Option.flag(
                    "TTWU_QUEUE",
                    true,
                    "Leaves the queueing of a woken task to its CPU if that is idle or behind another cache.")
            .inLinux("/sys/kernel/debug/sched/features");

    private final Machine machine;
    private final boolean remoteQueueing;
    private boolean synchronous;

    WakeUps(Machine machine, Settings settings) {
        remoteQueueing = settings.get(TTWU_QUEUE);
        this.machine = machine;
    }

    boolean isSynchronous() {
        return synchronous;
    }

    void wakeByTimer(KernelThread thread) {
        wake(thread, null, Math.min(machine.now(), thread.timer.due()), 0);
    }

    /**
     * A {@code sync} waker promises to sleep soon, as the writer to a pipe does.
     *
     * @param ipiNs the least time that an idle CPU takes to queue the thread. A waker that is done sleeps meanwhile, so the clock may drop
     */
    void wake(KernelThread thread, @Nullable KernelThread waker, boolean sync, long ipiNs) {
        synchronous = sync;
        wake(thread, waker, machine.now(), ipiNs);
        synchronous = false;
    }

    private void wake(KernelThread thread, @Nullable KernelThread waker, long calledAt, long ipiNs) {
        Cpu here = machine.here;
        thread.calledAt = calledAt;
        thread.wakeUpDelayNs = machine.now() - calledAt;
        if (thread.waitsForIo) {
            thread.cpu.countIoWait(-1);
        }
        thread.waker = waker;
        thread.wakerCpu = here.number;
        machine.hooks.waking(thread, Arrival.WAKE_UP);
        if (thread.isRetained()) {
            // It never left its queue, so there is no choice of CPU.
            machine.events.waking(machine.now(), thread, waker, here.number);
            machine.queues.enqueue(thread, Arrival.WAKE_UP_IN_PLACE);
            machine.queues.checkPreemption(thread);
            announce(thread);
            return;
        }
        Cpu target = select(thread, Arrival.WAKE_UP);
        machine.queues.assignCpu(thread, target);
        machine.events.waking(machine.now(), thread, waker, here.number);
        // The target queues the thread itself when it is far away or has nothing else to do: ttwu_queue_cond. Until
        // then, other wake-ups see that it is taken, but not the utilization that is coming.
        if (remoteQueueing
                && target != here
                && (target.runnable() == 0 || !here.cacheSharers.contains(target.number))) {
            target.pendingWork.addWakeUp(thread);
            if (ipiNs > 0 && target.current == null) {
                target.pendingWork.delayUntil(machine.now() + ipiNs);
            }
            machine.loop.markPending(target);
        } else {
            activate(thread);
        }
    }

    /** Queues the threads that other CPUs have sent. */
    void receive(Cpu cpu) {
        while (cpu.pendingWork.hasWakeUps()) {
            activate(cpu.pendingWork.firstWakeUp());
            cpu.pendingWork.removeFirstWakeUp();
        }
    }

    private void activate(KernelThread thread) {
        Cpu cpu = thread.cpu;
        machine.queues.enqueue(thread, Arrival.WAKE_UP);
        machine.queues.checkPreemption(thread);
        announce(thread);
        thread.slot.schedClass().woken(cpu, thread);
        cpu.idle.endSpell(machine.now());
    }

    private void announce(KernelThread thread) {
        thread.wakeUpDelayNs = machine.now() - thread.calledAt;
        machine.events.woke(machine.now(), thread, thread.waker, thread.wakerCpu);
        thread.waitsForIo = false;
    }

    /** Starts a new thread or, without a parent, wakes one that has long been asleep on its CPU. */
    void launch(KernelThread thread, @Nullable KernelThread parent) {
        machine.hooks.waking(thread, parent == null ? Arrival.WAKE_UP : Arrival.FORK);
        Cpu cpu = parent == null ? thread.cpu : select(thread, Arrival.FORK);
        thread.cpu = cpu;
        thread.load.moveTo(cpu.fairLoad, true);
        machine.events.forked(machine.now(), thread, parent);
        machine.queues.enqueue(thread, parent == null ? Arrival.WAKE_UP : Arrival.FORK);
        machine.queues.checkPreemption(thread);
        thread.slot.schedClass().woken(cpu, thread);
    }

    private Cpu select(KernelThread thread, Arrival arrival) {
        CpuSet allowed = thread.affinity;
        if (allowed.size() == 1) {
            if (machine.why.wanted()) {
                explainPinning(thread);
            }
            return machine.cpus[machine.why.decided(ONLY_CPU, thread, allowed.get(0))];
        }
        machine.why.placing(thread);
        int cpu = thread.slot.schedClass().selectCpu(thread, arrival);
        if (cpu >= 0 && !allowed.contains(cpu) && thread.allowedCpus.contains(cpu)) {
            // A class may fall back on the previous CPU, which has been paused since.
            cpu = machine.pauses.placeElsewhere(thread, cpu);
        } else if (cpu < 0 || !allowed.contains(cpu)) {
            throw machine.violation(
                    thread.slot,
                    "selectCpu",
                    "it chose CPU " + cpu + " for " + thread + ", outside its affinity " + allowed);
        }
        machine.why.placed(thread, cpu);
        return machine.cpus[cpu];
    }

    /** A cpuset or an isolation is named only if the thread's own request would have left it another CPU. */
    private void explainPinning(KernelThread thread) {
        CpuSet others = machine.topology().online().without(thread.affinity);
        CpuSet wanted = others.and(thread.requestedCpus);
        if (!others.isEmpty()) {
            machine.why.cause(Cause.affinityOf(thread, (wanted.isEmpty() ? others : wanted).get(0)));
        }
    }
}
