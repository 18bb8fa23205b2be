package org.capsim.kernel.internal.governor;

import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Headroom;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;

/** Says which of schedutil's inputs has set a frequency. */
final class SchedutilReasons {
    private static final Rule UTILIZATION = rule(
            "utilization",
            "The busiest CPU of the cluster needs this frequency for its utilization plus a quarter of headroom.");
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

    private final CpuClock clock;
    private final Explainer why;
    private Rule lastRule = UTILIZATION;
    private int lastCpu;

    SchedutilReasons(CpuClock clock, Explainer why) {
        this.clock = clock;
        this.why = why;
    }

    private static Rule rule(String name, String reason) {
        return Rule.frequency(name, "sugov_get_util", reason);
    }

    /** Tells when the frequency stays but for another reason, or for another CPU's clamp or reservation. */
    void explainIfNew(RunQueue rq, long wantedKhz) {
        if (why.wanted()) {
            Rule rule = ruleFor(rq, wantedKhz);
            if (!rule.equals(lastRule) || (rq.cpu() != lastCpu && !rule.equals(UTILIZATION))) {
                explain(rq, wantedKhz, clock.khz());
            }
        }
    }

    void explain(RunQueue rq, long wantedKhz, int khz) {
        if (!why.wanted()) {
            return;
        }
        int utilization = rq.totalUtilization(Headroom.fairUtilization(rq));
        why.figure("khz", khz);
        why.figure("wanted_khz", wantedKhz);
        why.figure("cpu_util", utilization);
        why.figure("capacity", rq.capacity());
        why.figure("uclamp.min", rq.clampMin());
        why.figure("uclamp.max", rq.clampMax());
        why.figure("reserved", rq.reservedCapacity());
        lastRule = ruleFor(rq, wantedKhz);
        lastCpu = why.decided(lastRule, rq.current(), rq.cpu());
    }

    private Rule ruleFor(RunQueue rq, long wantedKhz) {
        int unclamped = Headroom.performanceFor(rq.totalUtilization(Headroom.fairUtilization(rq)), 0, rq.capacity());
        if (wantedKhz > clock.limitKhz() && clock.limitKhz() < clock.policy().maxKhz()) {
            return CAP;
        }
        if (rq.performanceFloor() > Math.min(unclamped, rq.clampMax())) {
            if (rq.clampMin() == rq.performanceFloor()) {
                return CLAMP_MIN;
            }
            return rq.performanceFloor() > rq.reservedCapacity() + rq.interruptUtilization() ? REAL_TIME : RESERVATION;
        }
        return rq.clampMax() < unclamped ? CLAMP_MAX : UTILIZATION;
    }
}
