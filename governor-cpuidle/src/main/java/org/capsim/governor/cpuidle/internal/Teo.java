package org.capsim.governor.cpuidle.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.cpuidle.IdleCpu;
import org.capsim.api.cpuidle.IdleGovernor;

/**
 * Picks the deepest state that the next timer allows, unless most sleeps have ended too early for it. It then takes the
 * state that the median of those would have paid for: {@code teo.c}.
 */
final class Teo implements IdleGovernor {
    static final Option<String> STARTS_FROM = Option.choice(
            "teo_starts_from",
            List.of("deepest", "timer"),
            "Whether teo holds the early wake-ups against the deepest state and counts those before a tick, or against the timer's state and heeds the last nine.");

    static final Option<Boolean> COUNTS_TICKS = Option.flag(
            "teo_counts_ticks",
            true,
            "With teo_starts_from=deepest, teo counts a sleep that ends before the next tick as early, and keeps the tick running if most do.");

    private final boolean timerFirst;
    private final boolean countsTicks;
    private final SleepCounts[] counts;

    @Inject
    Teo(Platform board, Settings settings) {
        timerFirst = settings.get(STARTS_FROM).equals("timer");
        countsTicks = !timerFirst && settings.get(COUNTS_TICKS);
        counts = new SleepCounts[board.cpus().size()];
        Arrays.setAll(counts, unused -> new SleepCounts());
    }

    @Override
    public int select(IdleCpu cpu) {
        SleepCounts sleeps = counts[cpu.number()];
        int deepest = cpu.states().size() - 1;
        sleeps.untilTimerNs = cpu.untilTimerNs();
        int candidate = timerFirst ? Residencies.deepestWithin(cpu, deepest, sleeps.untilTimerNs) : deepest;
        int likely = afterEarlyWakeUps(cpu, sleeps, candidate);
        int state = Residencies.deepestWithin(cpu, Math.min(likely, cpu.deepestAllowed()), sleeps.untilTimerNs);
        long expectedNs = timerFirst && likely < candidate ? typicalNs(cpu, likely) : sleeps.untilTimerNs;
        boolean tickWouldComeLate = countsTicks
                && Residencies.ofState(cpu, state) < cpu.tickNs()
                && sleeps.earlyBelow(deepest + 1) > sleeps.total() / 2 + sleeps.total() / 8;
        boolean doubts = !timerFirst && (likely == 0 || cpu.deepestAllowed() == 0 || tickWouldComeLate);
        boolean keepsTick = doubts || expectedNs < cpu.tickNs() || Residencies.polls(cpu, state);
        return keepsTick && !cpu.isTickStopped() ? Residencies.withTick(cpu, state) : state;
    }

    private int afterEarlyWakeUps(IdleCpu cpu, SleepCounts sleeps, int candidate) {
        int early = sleeps.earlyBelow(candidate);
        int recentlyEarly = timerFirst ? sleeps.recentlyEarlyBelow(candidate) : 0;
        boolean mostly = 2 * early > sleeps.total() - sleeps.onTimeBelow(candidate);
        boolean lately = recentlyEarly > SleepCounts.RECENT / 2;
        int state = candidate;
        while (state > 0
                && ((mostly && 2 * sleeps.earlyBelow(state) >= early)
                        || (lately && 2 * sleeps.recentlyEarlyBelow(state) >= recentlyEarly))
                // Without a tick, nothing would end a shallow state that proves wrong.
                && !(cpu.isTickStopped() && typicalNs(cpu, state - 1) < cpu.tickNs())) {
            state--;
        }
        return state;
    }

    /** Returns the sleep that is expected of a state other than the deepest. */
    private long typicalNs(IdleCpu cpu, int state) {
        return timerFirst
                ? (Residencies.ofState(cpu, state) + Residencies.ofState(cpu, state + 1)) / 2
                : Residencies.ofState(cpu, state);
    }

    @Override
    public void woke(IdleCpu cpu, int state, long sleptNs, boolean byTick) {
        SleepCounts sleeps = counts[cpu.number()];
        long promisedNs = sleeps.untilTimerNs;
        long latencyNs = Residencies.latencyNs(cpu, state);
        boolean byTimer = sleptNs >= promisedNs || (byTick && promisedNs > cpu.tickNs());
        long measuredNs = byTimer ? promisedNs : sleptNs >= latencyNs ? sleptNs - latencyNs / 2 : sleptNs / 2;
        sleeps.add(classOf(cpu, promisedNs), classOf(cpu, measuredNs));
    }

    private int classOf(IdleCpu cpu, long sleepNs) {
        int deepest = cpu.states().size() - 1;
        boolean beyondAll = countsTicks && sleepNs >= cpu.tickNs() && Residencies.ofState(cpu, deepest) < cpu.tickNs();
        return beyondAll ? deepest + 1 : Residencies.deepestWithin(cpu, deepest, sleepNs);
    }
}
