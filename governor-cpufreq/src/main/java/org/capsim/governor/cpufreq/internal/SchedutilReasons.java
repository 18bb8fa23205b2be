package org.capsim.governor.cpufreq.internal;

import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.ClockReasons.Delay;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;

/** Says what binds a clock under schedutil: one of its inputs, or something that keeps it from following them. */
final class SchedutilReasons {
    static final Delay RATE_LIMIT = new Delay(
            Rule.frequency(
                    "rate-limit",
                    "sugov_should_update_freq",
                    "schedutil would choose another frequency, but its last change was less than rate_limit_us before it was asked."),
            "the rate limit");
    static final Delay STAYS_BUSY = new Delay(
            Rule.frequency(
                    "stays-busy",
                    "sugov_hold_freq",
                    "schedutil does not slow down a CPU with a clock of its own until that CPU has been idle."),
            "the rule not to slow a busy CPU");
    static final Delay NOT_ASKED = new Delay(
            Rule.frequency(
                    "awaiting-update",
                    "cpufreq_update_util",
                    "schedutil would choose another frequency, but the scheduler has not called it since its inputs changed."),
            "the wait for the next update");

    private final SchedutilInputs inputs;
    private final ClockReasons reasons;

    SchedutilReasons(CpuClock clock, RunQueue[] cpus, LoadSignal signal, Explainer why) {
        inputs = new SchedutilInputs(clock, cpus, signal, why);
        reasons = clock.reasons(inputs::noteFigures).orElseThrow();
        reasons.follow(inputs::binding);
        reasons.heldBy(NOT_ASKED);
    }

    void boosted(int cpu, int boost) {
        inputs.boosts[cpu] = boost;
    }

    void limitsChanged() {
        reasons.limitsChanged();
        kept(NOT_ASKED);
    }

    /** schedutil is about to set the frequency that its inputs give. */
    void changing() {
        reasons.changing(inputs.binding());
        kept(NOT_ASKED);
    }

    /** schedutil has been called, and has left the frequency alone. */
    void kept(Delay ifItLags) {
        reasons.heldBy(ifItLags);
    }
}
