package org.capsim.kernel;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;

/** Groups a board's online CPUs by one of their numbers, such as the capacity. Tiers count from the lowest. */
final class Tiers {
    private final int[] values;
    private final int[] tierOfCpu;

    Tiers(Topology topology, ToIntFunction<CpuTopology> number) {
        List<CpuTopology> cpus = topology.cpus();
        values = topology.online().stream()
                .map(cpu -> number.applyAsInt(cpus.get(cpu)))
                .distinct()
                .sorted()
                .toArray();
        tierOfCpu = cpus.stream()
                .mapToInt(cpu -> Arrays.binarySearch(values, number.applyAsInt(cpu)))
                .toArray();
    }

    int count() {
        return values.length;
    }

    int of(int cpu) {
        return tierOfCpu[cpu];
    }

    /** Takes the nanoseconds on each tier, and returns them by the tiers' numbers. */
    SortedMap<Integer, Duration> times(long[] nanos) {
        SortedMap<Integer, Duration> times = new TreeMap<>();
        for (int tier = 0; tier < values.length; tier++) {
            times.put(values[tier], Duration.ofNanos(nanos[tier]));
        }
        return times;
    }
}
