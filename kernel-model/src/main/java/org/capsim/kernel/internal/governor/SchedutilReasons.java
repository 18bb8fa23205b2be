package org.capsim.kernel.internal.governor;

import java.util.Arrays;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.kernel.internal.governor.ClockReasons.Delay;
import org.capsim.kernel.internal.reasons.KernelExplainer;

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

    private final CpuClock clock;
    private final RunQueue[] cpus;
    private final SchedutilInputs inputs;
    private final ClockReasons reasons;
    private final Runnable askForReview;

    /** Why the clock lags, if the review finds that it does. */
    private Delay delay = NOT_ASKED;

    SchedutilReasons(CpuClock clock, RunQueue[] cpus, KernelExplainer why) {
        this.clock = clock;
        this.cpus = cpus;
        inputs = new SchedutilInputs(clock, cpus, why);
        reasons = new ClockReasons(clock, why, inputs::noteFigures);
        askForReview = why.reviewAfterEvents(clock.cpus(), this::review);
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
        delay = ifItLags;
        askForReview.run();
    }

    private void review() {
        if (!reasons.isInCharge()) {
            return;
        }
        // The inputs of an idle cluster change each time that it empties, which slows nobody and costs nothing.
        if (Arrays.stream(cpus).allMatch(rq -> rq.current() == null)) {
            reasons.forgetExited();
            return;
        }
        Binding binding = inputs.binding();
        if (binding.khz() == clock.khz()) {
            reasons.kept(binding);
        } else {
            reasons.delayed(delay, binding.cpu(), binding.khz());
        }
    }
}
