package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpufreq.PerClock;
import org.capsim.api.sched.Explainer;

/**
 * Qualcomm's governor. It chooses when a window ends, when a task changes cluster, when a wake-up raises the predicted
 * load by much, and at a touch. Before Linux 5.10 it bore schedutil's name.
 */
final class WaltGovernor implements Governor {
    private final PerClock<WaltClock> clocks;

    /** The windows need the kernel, which boots after the governor. */
    @Inject
    WaltGovernor(
            Provider<WindowLoad> load,
            Provider<Boosts> boosts,
            Provider<Colocation> colocation,
            Provider<InputBoost> input,
            Explainer why) {
        clocks = new PerClock<>(
                clock -> new WaltClock(clock, load.get(), boosts.get(), colocation.get(), input.get(), why));
    }

    @Override
    public void limitsChanged(CpuClock clock) {
        clocks.get(clock).limitsChanged();
    }

    @Override
    public boolean ignoresUtilization() {
        return true;
    }

    @Override
    public boolean followsUtilization() {
        return true;
    }
}
