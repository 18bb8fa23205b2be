package org.capsim.kernel.internal.core;

import java.util.function.IntConsumer;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.sched.SchedClass;
import org.capsim.kernel.internal.time.CpuMask;
import org.capsim.kernel.internal.time.NextEventTimes;
import org.capsim.kernel.internal.time.SimTime;

/**
 * Moves time from one instant to the next. At each, the CPUs that have something to do take turns, starting from one
 * that the seed picks, until none is left. A CPU deals with its tick, timers, incoming wake-ups and deferred work, in
 * that order, then picks a thread if it must, and lets the thread's program go on.
 */
public final class EventLoop {
    public static final Option<Long> TICK_COST = Option.number(
            "tick_cost_ns", 5_000, 0, 50_000, "The time that each scheduler tick takes from the running thread.");

    /** Far more than the start of the largest workload needs. */
    private static final int MOST_STEPS_AT_ONE_INSTANT = 10_000_000;

    private final Machine machine;
    private final SimTime time;
    private final NextEventTimes eventTimes;
    private final CpuMask pending;
    private final CpuMask ticking;
    private final long tickCostNs;
    private final IntConsumer raiseTick = this::raiseTick;
    private int steps;

    EventLoop(Machine machine, BootEnvironment environment) {
        this.machine = machine;
        this.time = machine.time;
        eventTimes = environment.eventTimes();
        tickCostNs = environment.settings().get(TICK_COST);
        pending = CpuMask.empty(machine.cpus.length);
        ticking = CpuMask.empty(machine.cpus.length);
    }

    /** Returns the next instant at which anything happens, or {@link SimTime#NEVER}. */
    public long nextInstant() {
        long next = eventTimes.next();
        if (!pending.isEmpty()) {
            return time.now();
        }
        return ticking.isEmpty() ? next : Math.min(next, time.nextTick());
    }

    /** Handles everything that happens at the instant that {@link #nextInstant} has just returned. */
    public void handle(long instant) {
        if (instant != time.now()) {
            steps = 0;
        }
        if (time.advanceTo(instant)) {
            ticking.forEach(raiseTick);
        }
        eventTimes.collectDue(instant, pending);
        int turn = pending.hasSeveral() ? machine.random().nextInt(machine.cpus.length) : 0;
        int cpu = (turn == 0 ? machine.cpus.length : turn) - 1;
        while (!pending.isEmpty()) {
            cpu = pending.after(cpu);
            serve(machine.cpus[cpu]);
            pending.remove(cpu);
        }
    }

    private void raiseTick(int cpu) {
        machine.cpus[cpu].tickDue = true;
        pending.add(cpu);
    }

    void markPending(Cpu cpu) {
        pending.add(cpu.number);
    }

    /** Guards against a program or a plugin that never lets time pass. */
    void countStep() {
        if (++steps > MOST_STEPS_AT_ONE_INSTANT) {
            throw timeStandsStill();
        }
    }

    private InputException timeStandsStill() {
        KernelThread thread = machine.here.current;
        return new InputException("time stands still " + time.inWords() + ": over " + MOST_STEPS_AT_ONE_INSTANT
                + " steps at one instant, the last on CPU " + machine.here.number
                + (thread == null ? "" : " in thread " + thread)
                + "; give every loop a run, sleep or timer that takes time");
    }

    private void serve(Cpu cpu) {
        machine.here = cpu;
        if ((cpu.sleep != null && !cpu.sleep.leaveIdle()) || (cpu.pendingWork.isDelayed() && takesItsTime(cpu))) {
            return;
        }
        if (cpu.tickDue || cpu.timers.firstDue() <= time.now()) {
            interrupt(cpu);
        }
        takeSteps(cpu);
        if (cpu.current == null) {
            idleAndStopTick(cpu);
        }
    }

    /** While an idle CPU answers another's call, its other events wait. */
    private boolean takesItsTime(Cpu cpu) {
        long until = cpu.pendingWork.delayEnd(time.now());
        eventTimes.of(cpu.number).holdUntil(until);
        return until > 0;
    }

    private void takeSteps(Cpu cpu) {
        while (true) {
            if (cpu.pendingWork.hasWakeUps()) {
                machine.wakeUps.receive(cpu);
            } else if (cpu.pendingWork.hasWork()) {
                doWork(cpu);
            } else if (cpu.mustPick) {
                machine.dispatcher.schedule(cpu, SwitchReason.PREEMPTED);
            } else if (cpu.current != null && cpu.processor.finishesJob()) {
                cpu.current.program.proceed();
            } else {
                return;
            }
            countStep();
        }
    }

    private void doWork(Cpu cpu) {
        if (cpu.pendingWork.hasDeferred()) {
            cpu.pendingWork.runFirstDeferred();
        } else {
            machine.dispatcher.runStopper(cpu);
        }
    }

    private void interrupt(Cpu cpu) {
        if (cpu.tickDue) {
            tick(cpu);
        }
        while (cpu.timers.fireNext(time.now())) {
            countStep();
        }
    }

    /** After {@code sched_tick}. */
    private void tick(Cpu cpu) {
        cpu.tickDue = false;
        if (cpu.current == null) {
            cpu.processor.runWhileIdle(tickCostNs);
        }
        machine.belief.tick(cpu);
        machine.hooks.ticked(cpu);
        cpu.trackPressure();
        cpu.clock.read();
        cpu.chargeCurrent();
        KernelThread current = cpu.current;
        if (current == null) {
            cpu.idle.tickedWhileIdle = true;
        } else {
            cpu.processor.stall(tickCostNs);
            cpu.usage.track(current.slot, true);
            current.slot.schedClass().tick(cpu, current);
        }
        for (SchedClass schedClass : machine.classes.hearTicksAndIdling) {
            schedClass.cpuTicked(cpu);
        }
    }

    /** Without a cpuidle driver to predict long sleeps, Linux stops the tick only once it has found the CPU idle. */
    private void idleAndStopTick(Cpu cpu) {
        IdleHistory idle = cpu.idle;
        boolean stopsTick = cpu.sleep == null ? idle.tickedWhileIdle : cpu.sleep.enter();
        if (idle.tickStopped || stopsTick) {
            idle.count++;
        }
        if (stopsTick && !idle.tickStopped) {
            idle.tickStopped = true;
            ticking.remove(cpu.number);
            for (SchedClass schedClass : machine.classes.hearTicksAndIdling) {
                schedClass.tickStopped(cpu);
            }
        }
    }

    void restartTick(Cpu cpu) {
        cpu.idle.tickStopped = false;
        cpu.idle.tickedWhileIdle = false;
        ticking.add(cpu.number);
    }
}
