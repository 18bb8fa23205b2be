package org.capsim.governor.cpuidle.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.cpuidle.IdleCpu;
import org.capsim.api.cpuidle.IdleGovernor;

/**
 * Predicts how long a CPU will sleep, and picks the deepest state that pays off in that time: {@code menu.c}. The
 * prediction is the shorter of two: the time to the next timer, scaled by how much of such times was really slept; and the
 * rhythm of the last sleeps, if they have one.
 */
final class Menu implements IdleGovernor {
    static final Option<Boolean> WEIGHS_LATENCY = Option.flag(
            "menu_weighs_latency",
            false,
            "Makes the menu governor refuse a state whose latency is above the predicted sleep, or a small part of it while tasks wait for I/O.");

    static final Option<String> OUTLIERS = Option.choice(
            "menu_outliers",
            List.of("longest", "farthest"),
            "Which sleeps the menu governor leaves out in its search for a rhythm: the longest, or those farthest from the mean.");

    /** Times to the next timer are told apart by their power of ten, from below 10 us to above 100 ms. */
    private static final int MAGNITUDES = 6;

    private static final long SMALLEST_MAGNITUDE_NS = 10_000;

    /** A share of the time to the timer is kept as the sum of eight, on the 1024 scale. */
    private static final int SHARES_SUMMED = 8;

    private static final int WHOLE = SHARES_SUMMED * Capacity.SCALE;

    /** A sleep of this length is long enough for any state. */
    private static final long LONG_NS = 50_000_000;

    /** With a rhythm this quick, the timer is not worth looking up. */
    private static final long QUICK_NS = 15_000;

    private static final int CAUTION_FOR_EACH_IO_WAITER = 10;

    private final boolean weighsLatency;
    private final boolean dropsShortSleeps;
    private final History[] histories;

    @Inject
    Menu(Platform board, Settings settings) {
        weighsLatency = settings.get(WEIGHS_LATENCY);
        dropsShortSleeps = settings.get(OUTLIERS).equals("farthest");
        histories = new History[board.cpus().size()];
        Arrays.setAll(histories, unused -> new History());
    }

    @Override
    public int select(IdleCpu cpu) {
        History history = histories[cpu.number()];
        long predictedNs = predict(cpu, history);
        int allowed = cpu.deepestAllowed();
        if (allowed == 0 || history.untilTimerNs < Residencies.ofState(cpu, 1)) {
            return Residencies.polls(cpu, 0) ? Residencies.withTick(cpu, 0) : 0;
        }
        long bearableNs = weighsLatency && !cpu.isTickStopped()
                ? predictedNs / (1 + CAUTION_FOR_EACH_IO_WAITER * cpu.ioWaiters())
                : Long.MAX_VALUE;
        while (allowed > 0 && Residencies.latencyNs(cpu, allowed) > bearableNs) {
            allowed--;
        }
        int state = Residencies.deepestWithin(cpu, allowed, predictedNs);
        // A shallow state, chosen on a guess, may prove wrong; the tick then gives a second chance.
        boolean shallow = state < allowed && Residencies.ofState(cpu, state) < cpu.tickNs();
        if (!cpu.isTickStopped()) {
            return shallow || predictedNs < cpu.tickNs() || Residencies.polls(cpu, state)
                    ? Residencies.withTick(cpu, state)
                    : state;
        }
        return shallow && predictedNs >= cpu.tickNs() && Residencies.ofState(cpu, state + 1) <= cpu.untilInterruptNs()
                ? state + 1
                : state;
    }

    private long predict(IdleCpu cpu, History history) {
        long typicalNs = history.sleeps.typicalNs(dropsShortSleeps);
        boolean asksTimer = typicalNs > QUICK_NS || cpu.isTickStopped() || weighsLatency;
        history.untilTimerNs = asksTimer ? cpu.untilTimerNs() : Long.MAX_VALUE;
        int magnitude = 0;
        for (long bound = SMALLEST_MAGNITUDE_NS;
                magnitude < MAGNITUDES - 1 && history.untilTimerNs >= bound;
                bound *= 10) {
            magnitude++;
        }
        history.kind = magnitude + (weighsLatency && cpu.ioWaiters() > 0 ? MAGNITUDES : 0);
        long predictedNs = asksTimer
                ? Math.min(typicalNs, history.untilTimerNs * history.sleptShares[history.kind] / WHOLE)
                : typicalNs;
        // Without a tick, a guess that is too short would leave the CPU in a shallow state for long.
        return cpu.isTickStopped() && predictedNs < cpu.tickNs() ? history.untilTimerNs : predictedNs;
    }

    @Override
    public void woke(IdleCpu cpu, int state, long sleptNs, boolean byTick) {
        History history = histories[cpu.number()];
        long untilTimerNs = history.untilTimerNs;
        // A sleep that only the tick has ended would have been long without it.
        long measuredNs = byTick && untilTimerNs > cpu.tickNs()
                ? LONG_NS * 9 / 10
                : Math.max(sleptNs - Residencies.latencyNs(cpu, state), sleptNs / 2);
        measuredNs = Math.min(measuredNs, untilTimerNs);
        long share =
                untilTimerNs > 0 && measuredNs < LONG_NS ? Capacity.SCALE * measuredNs / untilTimerNs : Capacity.SCALE;
        history.sleptShares[history.kind] += share - history.sleptShares[history.kind] / SHARES_SUMMED;
        history.sleeps.add(measuredNs);
    }

    private static final class History {
        final RecentSleeps sleeps = new RecentSleeps(LONG_NS);
        final long[] sleptShares = new long[2 * MAGNITUDES];
        long untilTimerNs;
        int kind;

        History() {
            Arrays.fill(sleptShares, WHOLE);
        }
    }
}
