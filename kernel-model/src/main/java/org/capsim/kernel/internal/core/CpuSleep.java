package org.capsim.kernel.internal.core;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.board.IdleState;
import org.capsim.api.cpuidle.IdleCpu;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.capsim.kernel.internal.time.NextEventTimes;
import org.capsim.kernel.internal.time.SimTime;

/** One CPU's way into its idle states and out of them. While it leaves one, its interrupts wait. */
final class CpuSleep implements IdleCpu {
    static final Option<Long> LATENCY_LIMIT = Option.number(
                    "cpu_dma_latency_us",
                    IdleState.MAX_MICROSECONDS,
                    0,
                    IdleState.MAX_MICROSECONDS,
                    "The longest wake-up latency that an idle state may have: PM QoS, as set through /dev/cpu_dma_latency.")
            .inLinux("/dev/cpu_dma_latency");

    private static final int AWAKE = -1;

    /** What a governor is told if no timer is pending: too far off to matter, and small enough to compute with. */
    private static final long NO_TIMER_NS = 3_600_000_000_000L;

    /** About how long RCU takes to free what a thread has left behind, for which it needs the tick of the thread's CPU. */
    private static final int GRACE_PERIOD_TICKS = 6;

    private final Machine machine;
    private final Cpu cpu;
    private final NextEventTimes.Entry eventTimes;
    private final BuiltExtension<IdleGovernor> governor;
    private final List<IdleState> states;
    private final int deepestAllowed;
    private int state = AWAKE;
    private long enteredAt;
    private long awakeAt;
    private boolean keepsTick;
    private long tickNeededUntil;

    CpuSleep(Machine machine, Cpu cpu, BootEnvironment environment, BuiltExtension<IdleGovernor> governor) {
        this.machine = machine;
        this.cpu = cpu;
        this.governor = governor;
        eventTimes = environment.eventTimes().of(cpu.number);
        states = machine.topology().cpus().get(cpu.number).idleStates();
        long limitUs = environment.settings().get(LATENCY_LIMIT);
        int deepest = 0;
        while (limitUs > 0
                && deepest + 1 < states.size()
                && states.get(deepest + 1).wakeupLatencyUs() <= limitUs) {
            deepest++;
        }
        deepestAllowed = deepest;
    }

    /** Enters a state, and says whether the tick should stop. */
    boolean enter() {
        // With nothing to choose, nothing is predicted, and the tick goes on until it finds the CPU idle.
        keepsTick = needsTick() || (states.size() == 1 && !cpu.idle.tickedWhileIdle);
        state = states.size() == 1 ? 0 : governor.instance().select(this);
        if (state < 0 || state >= states.size()) {
            throw ContractViolation.of(
                    governor.label(),
                    "select",
                    machine.time,
                    "it chose state " + state + ", but CPU " + cpu.number + " has " + states.size());
        }
        enteredAt = machine.now();
        awakeAt = SimTime.NEVER;
        machine.events.idleStateChanged(enteredAt, cpu.number, state);
        return !keepsTick;
    }

    void threadExited() {
        tickNeededUntil = machine.now() + GRACE_PERIOD_TICKS * tickNs();
    }

    private boolean needsTick() {
        return machine.now() < tickNeededUntil;
    }

    /** Something calls for the CPU. Says whether it can answer now; if not, it comes up again when it can. */
    boolean leaveIdle() {
        if (state == AWAKE) {
            return true;
        }
        long now = machine.now();
        if (awakeAt == SimTime.NEVER) {
            awakeAt = now + states.get(state).exitLatencyUs() * 1000L;
        }
        eventTimes.holdUntil(now < awakeAt ? awakeAt : 0);
        if (now < awakeAt) {
            return false;
        }
        if (states.size() > 1) {
            governor.instance().woke(this, state, now - enteredAt, cpu.tickDue);
        }
        state = AWAKE;
        machine.events.idleStateChanged(now, cpu.number, AWAKE);
        return true;
    }

    long wakeUpLatencyNs() {
        return state == AWAKE ? 0 : states.get(state).wakeupLatencyUs() * 1000L;
    }

    @Override
    public int number() {
        return cpu.number;
    }

    @Override
    public List<IdleState> states() {
        return states;
    }

    @Override
    public int deepestAllowed() {
        return deepestAllowed;
    }

    @Override
    public long untilTimerNs() {
        long next = Math.min(cpu.timers.firstDue(), needsTick() ? machine.time.nextTick() : SimTime.NEVER);
        return Math.max(0, Math.min(next - machine.now(), NO_TIMER_NS));
    }

    @Override
    public long untilInterruptNs() {
        return isTickStopped() ? untilTimerNs() : Math.min(untilTimerNs(), machine.time.nextTick() - machine.now());
    }

    @Override
    public long tickNs() {
        return machine.tickNs();
    }

    @Override
    public boolean isTickStopped() {
        return cpu.idle.tickStopped;
    }

    @Override
    public int ioWaiters() {
        return cpu.idle.ioWaiters;
    }

    @Override
    public void keepTick() {
        keepsTick = true;
    }
}
