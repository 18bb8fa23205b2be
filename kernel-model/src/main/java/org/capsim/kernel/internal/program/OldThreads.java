package org.capsim.kernel.internal.program;

import org.capsim.api.CpuSet;
import org.capsim.api.topology.Topology;

/** Says where the threads that are older than the run fell asleep: in turn, on the smallest CPUs that they fit. */
final class OldThreads {
    private final Topology topology;
    private final CpuSet cpus;
    private int turn;

    OldThreads(Topology topology, CpuSet cpus) {
        this.topology = topology;
        this.cpus = cpus;
    }

    int cpuFor(int utilization) {
        int biggest = cpus.stream().map(this::capacity).max().orElseThrow();
        // The margin of fits_capacity.
        int wanted = cpus.stream()
                .map(this::capacity)
                .filter(capacity -> 5 * utilization < 4 * capacity)
                .min()
                .orElse(biggest);
        int[] fitting = cpus.stream().filter(cpu -> capacity(cpu) == wanted).toArray();
        return fitting[turn++ % fitting.length];
    }

    private int capacity(int cpu) {
        return topology.cpus().get(cpu).capacity();
    }
}
