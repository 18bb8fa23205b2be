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
 */
public record FrequencyDomain(CpuSet cpus, List<OperatingPoint> points) {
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
    }

    /** Returns the top frequency. */
    public int maxKhz() {
        return points.get(points.size() - 1).khz();
    }

    /** Whether the points state their power. */
    public boolean hasPower() {
        return points.get(0).microwatts() > 0;
    }
}
