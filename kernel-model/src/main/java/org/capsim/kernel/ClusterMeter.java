package org.capsim.kernel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.kernel.ClusterResult.IdleResidency;
import org.capsim.kernel.ClusterResult.Residency;

/** Follows one cluster's frequency and busy time. */
final class ClusterMeter {
    /** Microwatts multiplied by nanoseconds are femtojoules. */
    static final double FEMTOJOULES_PER_MILLIJOULE = 1e12;

    private final CpuSet cpus;
    private final int capacity;
    private final List<State> states;

    /** By the frequency that the clock really ran at; a fixed clock has one entry, for 0. */
    private final NavigableMap<Integer, Use> uses = new TreeMap<>();

    // The same for the operating points alone, to be found without boxing.
    private final int[] pointKhz;
    private final Use[] points;

    private Use use;
    private int setKhz;

    /** The real frequency while it is not the one that cpufreq has set, and else 0. */
    private int realKhz;

    private int busyCpus;
    private int cpusInWfi;
    private double wfiFemtojoules;
    private long countedFrom;
    private long settledAt;
    private long stateSince;
    private double readingAtStateChange;

    /** Takes no states for a fixed clock. */
    ClusterMeter(CpuSet cpus, int capacity, List<State> states) {
        this.cpus = cpus;
        this.capacity = capacity;
        this.states = states;
        pointKhz = states.stream().mapToInt(State::khz).toArray();
        points = states.stream()
                .map(state -> new Use((double) state.microwatts(), state.wfiMicrowatts(), state.sharedMicrowatts()))
                .toArray(Use[]::new);
        for (int i = 0; i < points.length; i++) {
            uses.put(pointKhz[i], points[i]);
        }
        use = points.length > 0 ? points[0] : uses.computeIfAbsent(0, unused -> new Use(0, 0, 0));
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
        return readingAtStateChange + use.microwatts * (double) (now - stateSince);
    }

    void frequencyChanged(long now, int khz) {
        setKhz = khz;
        followClock(now);
    }

    void realClockChanged(long now, int khz) {
        realKhz = khz;
        followClock(now);
    }

    private void followClock(long now) {
        settle(now);
        readingAtStateChange = energyReading(now);
        stateSince = now;
        int khz = realKhz > 0 ? realKhz : setKhz;
        int found = Arrays.binarySearch(pointKhz, khz);
        use = found >= 0 ? points[found] : between(khz, Math.min(-found - 1, points.length - 1));
    }

    /** A clock below an operating point keeps that point's voltage, so its power falls only with the frequency. */
    private Use between(int khz, int above) {
        return uses.computeIfAbsent(
                khz,
                unused -> new Use(
                        points[above].microwatts * khz / pointKhz[above],
                        points[above].wfiMicrowatts,
                        points[above].sharedMicrowatts));
    }

    void busyCpusChanged(long now, int change) {
        settle(now);
        busyCpus += change;
    }

    void cpusInWfiChanged(long now, int change) {
        settle(now);
        cpusInWfi += change;
    }

    void restart(long now) {
        settle(now);
        countedFrom = now;
        wfiFemtojoules = 0;
        for (Use at : uses.values()) {
            at.nanos = 0;
            at.busyNanos = 0;
        }
    }

    ClusterResult result(long now, IdleMeter idle) {
        settle(now);
        List<Residency> frequencies = new ArrayList<>();
        double femtojoules = 0;
        long busy = 0;
        for (Map.Entry<Integer, Use> entry : uses.entrySet()) {
            Use at = entry.getValue();
            if (entry.getKey() > 0) {
                frequencies.add(
                        new Residency(entry.getKey(), Duration.ofNanos(at.nanos), Duration.ofNanos(at.busyNanos)));
            }
            femtojoules += (double) at.busyNanos * at.microwatts;
            busy += at.busyNanos;
        }
        List<IdleResidency> idleStates = idle.result(now, cpus);
        return new ClusterResult(
                cpus,
                capacity,
                Duration.ofNanos(busy),
                busy == 0 ? 0 : (double) busy / (double) (now - countedFrom) / cpus.size(),
                frequencies,
                hasEnergyModel() ? OptionalDouble.of(femtojoules / FEMTOJOULES_PER_MILLIJOULE) : OptionalDouble.empty(),
                idleStates,
                idleEnergyMj(idleStates));
    }

    /** A power for each frequency takes the place of the shallowest state's own. */
    private OptionalDouble idleEnergyMj(List<IdleResidency> idleStates) {
        if (idleStates.isEmpty()) {
            return OptionalDouble.empty();
        }
        boolean byFrequency = states.stream().anyMatch(state -> state.wfiMicrowatts() > 0);
        return ClusterResult.energyIn(idleStates.subList(byFrequency ? 1 : 0, idleStates.size())).stream()
                .map(fixed -> fixed + wfiFemtojoules / FEMTOJOULES_PER_MILLIJOULE)
                .findFirst();
    }

    private void settle(long now) {
        long span = now - settledAt;
        use.nanos += span;
        use.busyNanos += span * busyCpus;
        if (cpusInWfi > 0) {
            wfiFemtojoules += (double) span
                    * (double) (cpusInWfi * use.wfiMicrowatts + (busyCpus == 0 ? use.sharedMicrowatts : 0));
        }
        settledAt = now;
    }

    private static final class Use {
        final double microwatts;
        final long wfiMicrowatts;
        final long sharedMicrowatts;
        long nanos;
        long busyNanos;

        Use(double microwatts, long wfiMicrowatts, long sharedMicrowatts) {
            this.microwatts = microwatts;
            this.wfiMicrowatts = wfiMicrowatts;
            this.sharedMicrowatts = sharedMicrowatts;
        }
    }
}
