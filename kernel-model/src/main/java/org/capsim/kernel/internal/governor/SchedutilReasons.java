package org.capsim.kernel.internal.governor;

import org.capsim.api.Capacity;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;

/** Says which of schedutil's inputs has set a frequency. */
final class SchedutilReasons {

    private static final Rule CLAMP_MIN = rule(
            "uclamp.min", "The uclamp.min of a runnable task holds the frequency above what the utilization needs.");
    private static final Rule CLAMP_MAX =
            rule("uclamp.max", "uclamp.max holds the frequency below what the utilization asks for.");
    private static final Rule REAL_TIME =
            rule("real-time", "A runnable real-time task gets the top frequency while no clamps are in use.");
    private static final Rule RESERVATION = rule(
            "reservation",
            "Reserved deadline bandwidth, or interrupt load, holds the frequency above what the utilization needs.");
    private static final Rule CAP = rule("cap", "A cap holds the frequency below what schedutil asks for.");

    private static final Rule FLOOR =
            rule("floor", "scaling_min_freq holds the frequency above what schedutil asks for.");
    private static final Rule IO_BOOST = rule(
            "iowait-boost", "Tasks keep waking from I/O waits, so schedutil runs faster than their utilization needs.");

    private final CpuClock clock;
    private final Explainer why;
    private final int headroomPercent;
    private final Rule byUtilization;
    private Rule lastRule;
    private int lastCpu;

    SchedutilReasons(CpuClock clock, Settings settings, Explainer why) {
        this.clock = clock;
        this.why = why;
        headroomPercent = settings.get(Tunables.DVFS_HEADROOM).intValue();
        byUtilization = rule(
                "utilization",
                "The busiest CPU of the cluster needs this frequency for its utilization plus "
                        + (headroomPercent == 25 ? "a quarter" : headroomPercent + "%") + " of headroom.");
        lastRule = byUtilization;
    }

    private static Rule rule(String name, String reason) {
        return Rule.frequency(name, "sugov_get_util", reason);
    }

    /** Tells when the frequency stays but for another reason, or for another CPU's clamp or reservation. */
    void explainIfNew(RunQueue rq, int boost, long wantedKhz) {
        if (why.wanted()) {
            Rule rule = ruleFor(rq, boost, wantedKhz);
            if (!rule.equals(lastRule) || (rq.cpu() != lastCpu && !rule.equals(byUtilization))) {
                explain(rq, boost, wantedKhz, clock.khz());
            }
        }
    }

    void explain(RunQueue rq, int boost, long wantedKhz, int khz) {
        if (!why.wanted()) {
            return;
        }
        int utilization = rq.totalUtilization(rq.frequencyUtilization());
        why.figure("khz", khz);
        why.figure("wanted_khz", wantedKhz);
        why.figure("cpu_util", utilization);
        why.figure("capacity", rq.capacity());
        why.figure("uclamp.min", rq.clampMin());
        why.figure("uclamp.max", rq.clampMax());
        why.figure("reserved", rq.reservedCapacity());
        lastRule = ruleFor(rq, boost, wantedKhz);
        lastCpu = why.decided(lastRule, rq.current(), rq.cpu());
    }

    /** An input is the cause if the speed would be another without it. */
    private Rule ruleFor(RunQueue rq, int boost, long wantedKhz) {
        if (wantedKhz > clock.limitKhz() && clock.limitKhz() < clock.policy().maxKhz()) {
            return CAP;
        }
        if (wantedKhz < clock.floorKhz()
                && clock.floorKhz() > clock.policy().states().get(0).khz()) {
            return FLOOR;
        }
        int fair = rq.frequencyUtilization();
        int needed = rq.performanceFor(fair, rq.clampMin(), rq.clampMax(), 0);
        if (rq.performanceFor(fair, rq.clampMin(), rq.clampMax(), boost) > needed) {
            return IO_BOOST;
        }
        if (needed > rq.performanceFor(fair, 0, rq.clampMax(), 0)) {
            return CLAMP_MIN;
        }
        int utilization = rq.totalUtilization(fair);
        int forUtilization = Math.min(utilization + utilization * headroomPercent / 100, rq.capacity());
        int reserved = rq.reservedCapacity() + rq.interruptUtilization();
        if (needed > forUtilization && rq.performanceFloor() > Math.max(reserved, rq.clampMin())) {
            return REAL_TIME;
        }
        if ((reserved >= utilization || needed == reserved) && needed > Math.min(forUtilization, rq.clampMax())) {
            return RESERVATION;
        }
        return needed < rq.performanceFor(fair, rq.clampMin(), Capacity.SCALE, 0) ? CLAMP_MAX : byUtilization;
    }
}
