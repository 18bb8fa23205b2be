package org.capsim.formats;

import java.util.List;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** Booted boards with round numbers. */
public final class TestTopology {
    /** CPUs 0-1 have half the capacity of CPUs 2-3; they go up to 1 GHz and 2 GHz. */
    public static final Topology BIG_LITTLE = of(
            IntStream.range(0, 4)
                    .mapToObj(cpu -> cpu(cpu < 2 ? 512 : 1024, CpuSet.of(cpu)))
                    .toList(),
            List.of(policy(CpuSet.of(0, 1), 1_000_000), policy(CpuSet.of(2, 3), 2_000_000)));

    /** Three CPUs with a clock each, from little to big. */
    public static final Topology THREE_CLUSTERS = of(
            IntStream.range(0, 3)
                    .mapToObj(cpu -> cpu(256 << cpu, CpuSet.of(cpu)))
                    .toList(),
            IntStream.range(0, 3)
                    .mapToObj(cpu -> policy(CpuSet.of(cpu), 1_000_000))
                    .toList());

    /** One core without cpufreq, whose two threads halve each other's speed. */
    public static final Topology SMT = of(List.of(cpu(1024, CpuSet.of(0, 1)), cpu(1024, CpuSet.of(0, 1))), List.of());

    private TestTopology() {}

    private static Topology of(List<CpuTopology> cpus, List<FrequencyPolicy> policies) {
        return new Topology(
                "test", "arm64", cpus, CpuSet.range(0, cpus.size() - 1), policies, List.of(), false, List.of());
    }

    private static CpuTopology cpu(int capacity, CpuSet siblings) {
        return new CpuTopology(capacity, capacity, capacity / siblings.size(), siblings, List.of());
    }

    private static FrequencyPolicy policy(CpuSet cpus, int topKhz) {
        return new FrequencyPolicy(cpus, List.of(new FrequencyPolicy.State(topKhz, 1024, 0, 0, false)));
    }
}
