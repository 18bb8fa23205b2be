package org.capsim.api.board;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/**
 * CPUs that share a clock.
 *
 * @param cpus the CPUs
 * @param points the frequencies, slowest first; either all of them state their power or none does, and so with their cost
 * @param boostKhz the highest boost frequency, or 0 if there is none. cpufreq does not use it and capacities leave
 *     it out, but the energy model scales performance to it.
 * @param transitionLatencyNs how long a change of frequency takes, if the board says ({@code cpuinfo_transition_latency})
 * @param latencyIsFromTree whether that figure follows from a device tree, which does not say whether the driver uses it
 * @param follows the floors that other clocks set under this one
 * @param boostPoints the boost frequencies with their figures, slowest first, where the board gives more than {@code boostKhz}
 * @param transitionDelayUs the least time between two changes that the driver asks for, or 0 if that follows from the latency
 */
public record FrequencyDomain(
        CpuSet cpus,
        List<OperatingPoint> points,
        int boostKhz,
        OptionalInt transitionLatencyNs,
        boolean latencyIsFromTree,
        List<ClockCoupling> follows,
        List<OperatingPoint> boostPoints,
        int transitionDelayUs) {
    /** The most points that a domain may have. */
    public static final int MAX_POINTS = 1024;

    /** Sorts and checks the points. */
    public FrequencyDomain {
        if (cpus.isEmpty() || points.isEmpty()) {
            throw new InputException("a frequency domain is empty; give it at least one CPU and one frequency");
        }
        if (points.size() > MAX_POINTS) {
            throw new InputException(
                    "CPUs " + cpus + " have more than the limit of " + MAX_POINTS + " frequencies; remove some");
        }
        List<OperatingPoint> sorted = new ArrayList<>(points);
        sorted.sort(Comparator.comparingInt(OperatingPoint::khz));
        for (int i = 1; i < sorted.size(); i++) {
            if (sorted.get(i).khz() == sorted.get(i - 1).khz()) {
                throw new InputException(
                        "CPUs " + cpus + " list " + sorted.get(i).khz() + " kHz twice; keep one of the two");
            }
            if ((sorted.get(i).microwatts() == 0) != (sorted.get(0).microwatts() == 0)) {
                throw new InputException(
                        "CPUs " + cpus + " have a power at only some frequencies; give it for all or for none");
            }
            if ((sorted.get(i).cost() == 0) != (sorted.get(0).cost() == 0)) {
                throw new InputException(
                        "CPUs " + cpus + " have a cost at only some frequencies; give it for all or for none");
            }
        }
        points = List.copyOf(sorted);
        follows = List.copyOf(follows);
        if (follows.stream().anyMatch(coupling -> cpus.contains(coupling.cpu()))) {
            throw new InputException(
                    "the clock of " + cpus.inWords() + " cannot follow itself; name a CPU of another clock");
        }
        if (boostKhz != 0 && boostKhz <= points.get(points.size() - 1).khz()) {
            throw new InputException("boost-khz cannot be " + boostKhz + "; give a frequency above all the others");
        }
        boostPoints = boostPoints.stream()
                .sorted(Comparator.comparingInt(OperatingPoint::khz))
                .toList();
        int below = points.get(points.size() - 1).khz();
        for (OperatingPoint point : boostPoints) {
            if (point.khz() <= below || point.khz() > boostKhz) {
                throw new InputException("a boost point cannot have " + point.khz()
                        + " kHz; give each once, above the other frequencies and up to boost-khz");
            }
            below = point.khz();
        }
        if (transitionDelayUs < 0) {
            throw new InputException("transition-delay-us cannot be " + transitionDelayUs + "; give a positive number");
        }
        if (transitionLatencyNs.orElse(1) < 1) {
            throw new InputException(
                    "transition-latency-ns cannot be " + transitionLatencyNs.getAsInt() + "; give a positive number");
        }
    }

    /** Describes a domain that follows no other. */
    public FrequencyDomain(
            CpuSet cpus,
            List<OperatingPoint> points,
            int boostKhz,
            OptionalInt transitionLatencyNs,
            boolean latencyIsFromTree) {
        this(cpus, points, boostKhz, transitionLatencyNs, latencyIsFromTree, List.of(), List.of(), 0);
    }

    /** Returns the same clock for other CPUs, following other clocks. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public FrequencyDomain on(CpuSet others, List<ClockCoupling> couplings) {
        return new FrequencyDomain(
                others,
                points,
                boostKhz,
                transitionLatencyNs,
                latencyIsFromTree,
                couplings,
                boostPoints,
                transitionDelayUs);
    }

    /** Sets the delay that the driver asks for. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public FrequencyDomain withTransitionDelayUs(int micros) {
        return new FrequencyDomain(
                cpus, points, boostKhz, transitionLatencyNs, latencyIsFromTree, follows, boostPoints, micros);
    }

    /** Returns the domain with its boost frequencies as ordinary ones. Figures that the board lacks for them are estimated. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public FrequencyDomain boosted() {
        if (boostKhz == 0) {
            return this;
        }
        List<OperatingPoint> all = new ArrayList<>(points);
        for (OperatingPoint point : boostPoints) {
            boolean complete = (point.microwatts() > 0) == hasPower() && (point.cost() > 0) == hasCosts();
            all.add(complete ? point : pointAt(point.khz()));
        }
        if (all.get(all.size() - 1).khz() < boostKhz) {
            all.add(pointAt(boostKhz));
        }
        return withPoints(all);
    }

    /** Describes a domain with the transition latency that its driver reports. */
    public FrequencyDomain(CpuSet cpus, List<OperatingPoint> points, int boostKhz, OptionalInt transitionLatencyNs) {
        this(cpus, points, boostKhz, transitionLatencyNs, false);
    }

    /** Describes a domain whose transition latency is unknown. */
    public FrequencyDomain(CpuSet cpus, List<OperatingPoint> points, int boostKhz) {
        this(cpus, points, boostKhz, OptionalInt.empty());
    }

    /** Describes a domain without a boost frequency. */
    public FrequencyDomain(CpuSet cpus, List<OperatingPoint> points) {
        this(cpus, points, 0);
    }

    /** Returns the top frequency that cpufreq uses. */
    public int maxKhz() {
        return points.get(points.size() - 1).khz();
    }

    /** Returns the highest frequency of the hardware, boost included. */
    public int peakKhz() {
        return Math.max(maxKhz(), boostKhz);
    }

    /** Whether the points state their power. */
    public boolean hasPower() {
        return points.get(0).microwatts() > 0;
    }

    /** Whether the points state costs of their own, by which EAS decides in place of the power. */
    public boolean hasCosts() {
        return points.get(0).cost() > 0;
    }

    /** Whether every point states its voltage. */
    public boolean hasVoltages() {
        return points.stream().allMatch(point -> point.microvolts() > 0);
    }

    /** Replaces the points. The boost frequency stays if it is still above them all, but its figures go. */
    public FrequencyDomain withPoints(List<OperatingPoint> others) {
        boolean boosts = others.stream().allMatch(point -> point.khz() < boostKhz);
        return new FrequencyDomain(
                cpus,
                others,
                boosts ? boostKhz : 0,
                transitionLatencyNs,
                latencyIsFromTree,
                follows,
                List.of(),
                transitionDelayUs);
    }

    /**
     * Returns the domain with the power that Linux derives from a {@code dynamic-power-coefficient} and the voltages, or
     * empty if a voltage is missing or a power is beyond what the energy model accepts.
     */
    public Optional<FrequencyDomain> withDynamicPower(int coefficient) {
        List<OperatingPoint> powered = new ArrayList<>();
        for (OperatingPoint point :
                Stream.concat(points.stream(), boostPoints.stream()).toList()) {
            double power = point.dynamicMicrowatts(coefficient);
            if (power < 1 || power > OperatingPoint.MAX_MICROWATTS) {
                return Optional.empty();
            }
            powered.add(point.withMicrowatts((long) power));
        }
        return Optional.of(new FrequencyDomain(
                cpus,
                powered.subList(0, points.size()),
                boostKhz,
                transitionLatencyNs,
                latencyIsFromTree,
                follows,
                powered.subList(points.size(), powered.size()),
                transitionDelayUs));
    }

    /**
     * Estimates a point at any frequency, from the straight line through the two nearest points. Below the slowest, the
     * voltage stays as it is there, and so the power falls with the frequency.
     */
    public OperatingPoint pointAt(int khz) {
        int upper = 0;
        while (upper < points.size() - 1 && points.get(upper).khz() < khz) {
            upper++;
        }
        OperatingPoint high = points.get(upper);
        if (upper == 0) {
            long power = hasPower() ? Math.max(1, Math.round((double) high.microwatts() * khz / high.khz())) : 0;
            return new OperatingPoint(
                    khz, power, high.microvolts(), high.cost(), high.wfiMicrowatts(), high.sharedMicrowatts());
        }
        OperatingPoint low = points.get(upper - 1);
        double along = (double) (khz - low.khz()) / (high.khz() - low.khz());
        return new OperatingPoint(
                khz,
                between(low.microwatts(), high.microwatts(), along),
                (int) Math.min(between(low.microvolts(), high.microvolts(), along), Integer.MAX_VALUE),
                (int) Math.min(between(low.cost(), high.cost(), along), Integer.MAX_VALUE),
                between(low.wfiMicrowatts(), high.wfiMicrowatts(), along),
                between(low.sharedMicrowatts(), high.sharedMicrowatts(), along));
    }

    /** What is unknown at either end stays unknown. */
    private static long between(long low, long high, double along) {
        return low == 0 || high == 0 ? 0 : Math.max(1, Math.round(low + (high - low) * along));
    }
}
