package org.capsim.kernel.internal.core;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.kernel.internal.pelt.PressureAverage;

/** What limits on the frequency take from one CPU's capacity, as far as the scheduler is told of them. */
final class Pressure {
    static final Option<Boolean> FROM_CPUFREQ = Option.flag(
            "cpufreq_pressure",
            true,
            "Lets the scheduler see every cpufreq limit at once; otherwise it sees only cooling devices, as hardware pressure.");
    static final Option<String> HARDWARE_IN_FIT = Option.choice(
            "hw_pressure_in_fit",
            List.of("average", "instant"),
            "Whether EAS and the check of uclamp.min take hardware pressure as its decaying mean or as last reported.");

    private final int capacity;
    private final boolean fromCpufreq;
    private final boolean fitsByAverage;
    private final PressureAverage average = new PressureAverage();
    private int cpufreq;
    private int hardware;
    private int capacityForFit;

    Pressure(int capacity, Settings settings) {
        this.capacity = capacity;
        fromCpufreq = settings.get(FROM_CPUFREQ);
        fitsByAverage = settings.get(HARDWARE_IN_FIT).equals("average");
        capacityForFit = capacity;
    }

    /** Takes the highest frequencies that cpufreq's policy, a cooling device and the hardware allow. */
    void setLimits(int policyKhz, int coolingKhz, int hardwareKhz, int maxKhz) {
        cpufreq = fromCpufreq ? lostAbove(policyKhz, maxKhz) : 0;
        hardware = lostAbove(fromCpufreq ? hardwareKhz : Math.min(hardwareKhz, coolingKhz), maxKhz);
        refresh();
    }

    private int lostAbove(int khz, int maxKhz) {
        return capacity - (int) ((long) capacity * Math.min(khz, maxKhz) / maxKhz);
    }

    /** Brings the mean up to date. */
    void track(long now) {
        average.update(now, hardware);
        refresh();
    }

    private void refresh() {
        capacityForFit = fitsByAverage ? capacityLeft() : Math.max(1, capacity - Math.max(cpufreq, hardware));
    }

    /** After {@code get_actual_cpu_capacity}. */
    int capacityLeft() {
        return Math.max(1, capacity - Math.max(cpufreq, average.value()));
    }

    int capacityForFit() {
        return capacityForFit;
    }
}
