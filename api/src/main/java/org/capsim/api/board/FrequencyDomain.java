package org.capsim.api.board;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/**
 * CPUs that share a clock.
 *
 * @param cpus the CPUs
 * @param points the frequencies, slowest first; either all of them state their power or none does
 * @param boostKhz the highest boost frequency, or 0 if there is none. cpufreq does not use it, but the hardware has its
 *     full speed only there, and the energy model scales performance to it.
 */
public record FrequencyDomain(CpuSet cpus, List<OperatingPoint> points, int boostKhz) {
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
        }
        points = List.copyOf(sorted);
        if (boostKhz != 0 && boostKhz <= points.get(points.size() - 1).khz()) {
            throw new InputException("boost-khz cannot be " + boostKhz + "; give a frequency above all the others");
        }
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
}
