package org.capsim.kernel.internal.governor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.kernel.internal.reasons.KernelExplainer;
import org.jspecify.annotations.Nullable;

/** Tells what binds one clock whenever that changes, whether or not the frequency does. */
final class ClockReasons {
    /** A reason for a clock to lag behind what its governor would choose. */
    record Delay(Rule rule, String words) {}

    private static final Delay SWITCHING = new Delay(
            Rule.frequency(
                    "switching",
                    "__cpufreq_driver_target",
                    "The governor has asked for another frequency, and the driver has not switched yet."),
            "the driver's slow switch");

    private final CpuClock clock;
    private final KernelExplainer why;
    private final IntConsumer figures;
    private @Nullable Binding told;

    /** What made the governor ask for its present frequency, and for the one before it. */
    private @Nullable Binding chosen;

    private @Nullable Binding chosenBefore;

    /** Takes the means to note the governor's figures for a CPU. */
    ClockReasons(CpuClock clock, KernelExplainer why, IntConsumer figures) {
        this.clock = clock;
        this.why = why;
        this.figures = figures;
    }

    /** The governor is about to set a frequency. */
    void changing(Binding binding) {
        if (chosen != null && chosen.khz() == clock.switchedKhz()) {
            chosenBefore = chosen;
        }
        chosen = binding;
        tell(binding);
    }

    /** cpufreq is about to bring the clock within new limits. */
    void limitsChanged() {
        int khz = Math.max(clock.floorKhz(), Math.min(clock.khz(), clock.limitKhz()));
        if (khz != clock.khz()) {
            Binding.byRange(clock, clock.cpus().get(0), khz, clock.khz()).ifPresent(this::changing);
        }
    }

    /** The frequency that the governor has asked for holds for this reason now. */
    void kept(Binding binding) {
        chosen = binding;
        review();
    }

    /** The governor would choose another frequency, but for a delay. */
    void delayed(Delay delay, int cpu, int wantedKhz) {
        if (clock.switchedKhz() == clock.khz()) {
            tellIfNew(lag(delay, cpu, clock.khz(), wantedKhz, chosen));
        } else {
            review();
        }
    }

    /** Tells the last reason again if the driver has come to lag or has caught up, or if a thread in it has exited. */
    void review() {
        if (chosen != null && isInCharge()) {
            boolean switching = clock.switchedKhz() != clock.khz();
            tellIfNew(
                    switching ? lag(SWITCHING, chosen.cpu(), clock.switchedKhz(), clock.khz(), chosenBefore) : chosen);
        }
    }

    /** Takes threads that have exited out of what was last told, unless the clock has moved on from that. */
    void forgetExited() {
        if (told == null || clock.switchedKhz() != told.khz()) {
            review();
        } else if (isInCharge()) {
            tellIfNew(told);
        }
    }

    /** Whether the clock has what the governor asked for. A plugin that wraps the governor may have set another. */
    boolean isInCharge() {
        return chosen == null || chosen.khz() == clock.khz();
    }

    /** A clock that lags above the wanted frequency is still there for whatever took it there. */
    private static Binding lag(Delay delay, int cpu, int khz, int wantedKhz, @Nullable Binding earlier) {
        List<Cause> causes = new ArrayList<>(List.of(new Cause(Cause.Kind.DELAY, null, delay.words(), wantedKhz)));
        if (khz > wantedKhz && earlier != null && earlier.khz() == khz) {
            earlier.causes().stream().limit(1).forEach(causes::add);
        }
        return new Binding(delay.rule(), cpu, khz, causes, Math.max(khz, wantedKhz));
    }

    private void tellIfNew(Binding binding) {
        Binding present = withoutExited(binding);
        if (told == null || !present.repeats(told) || !withoutExited(told).equals(told)) {
            tell(present);
        }
    }

    private Binding withoutExited(Binding binding) {
        List<Cause> causes = new ArrayList<>(binding.causes());
        causes.replaceAll(cause -> cause.thread() == null || why.exists(cause.thread())
                ? cause
                : new Cause(cause.kind(), null, cause.origin(), cause.value()));
        return new Binding(binding.rule(), binding.cpu(), binding.khz(), causes, binding.unlimitedKhz());
    }

    private void tell(Binding given) {
        Binding binding = withoutExited(given);
        told = binding;
        why.figure(Decision.Figure.KHZ, binding.khz());
        if (binding.unlimitedKhz() > binding.khz()) {
            why.figure(Decision.Figure.UNLIMITED_KHZ, binding.unlimitedKhz());
        }
        figures.accept(binding.cpu());
        binding.causes().forEach(why::cause);
        why.decided(binding.rule(), (Task) binding.thread(), binding.cpu());
    }
}
