package org.capsim.kernel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.kernel.ClusterResult.Residency;

/** Follows one cluster's frequency and busy time. */
final class ClusterMeter {
    /** Microwatts multiplied by nanoseconds are femtojoules. */
    static final double FEMTOJOULES_PER_MILLIJOULE = 1e12;

    private final CpuSet cpus;
    private final int capacity;
    private final List<State> states;
    private final int[] khz;
    private final long[] timeAt;
    private final long[] busyAt;

    private int state;
    private int busyCpus;
    private long settledAt;

    private double microwatts;
    private long stateSince;
    private double readingAtStateChange;

    /** Takes no states for a fixed clock, whose time is then kept in a single slot. */
    ClusterMeter(CpuSet cpus, int capacity, List<State> states) {
        this.cpus = cpus;
        this.capacity = capacity;
        this.states = states;
        khz = new int[states.size()];
        for (int i = 0; i < khz.length; i++) {
            khz[i] = states.get(i).khz();
        }
        timeAt = new long[Math.max(1, khz.length)];
        busyAt = new long[timeAt.length];
    }

    CpuSet cpus() {
        return cpus;
    }

    boolean hasEnergyModel() {
        return !states.isEmpty() && states.get(0).microwatts() > 0;
    }

    /**
     * Returns the femtojoules that one CPU would have used by now had it always been busy. A thread's energy is the
     * difference of two readings, so a change of frequency need not visit the threads.
     */
    double energyReading(long now) {
        return readingAtStateChange + microwatts * (double) (now - stateSince);
    }

    void frequencyChanged(long now, int newKhz) {
        settle(now);
        readingAtStateChange = energyReading(now);
        stateSince = now;
        int found = Arrays.binarySearch(khz, newKhz);
        state = found >= 0 ? found : Math.min(-found - 1, khz.length - 1);
        microwatts = (double) states.get(state).microwatts();
    }

    void busyCpusChanged(long now, int change) {
        settle(now);
        busyCpus += change;
    }

    ClusterResult result(long now) {
        settle(now);
        List<Residency> frequencies = new ArrayList<>();
        double femtojoules = 0;
        for (int i = 0; i < khz.length; i++) {
            frequencies.add(new Residency(khz[i], Duration.ofNanos(timeAt[i]), Duration.ofNanos(busyAt[i])));
            femtojoules += (double) busyAt[i] * (double) states.get(i).microwatts();
        }
        long busy = 0;
        for (long time : busyAt) {
            busy += time;
        }
        return new ClusterResult(
                cpus,
                capacity,
                Duration.ofNanos(busy),
                busy == 0 ? 0 : (double) busy / (double) now / cpus.size(),
                frequencies,
                hasEnergyModel()
                        ? OptionalDouble.of(femtojoules / FEMTOJOULES_PER_MILLIJOULE)
                        : OptionalDouble.empty());
    }

    private void settle(long now) {
        long span = now - settledAt;
        timeAt[state] += span;
        busyAt[state] += span * busyCpus;
        settledAt = now;
    }
}
