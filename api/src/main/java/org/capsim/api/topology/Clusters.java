package org.capsim.api.topology;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.apiguardian.api.API;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;

/** The online CPUs by cluster, smallest first, with the kernel's estimate of their energy. It is for schedulers that think in clusters. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class Clusters {
    private final CpuSet[] cpus;
    private final int[] capacities;
    private final int[] indexOfCpu;
    /** By cluster and performance, the cost of the operating point that gives it. */
    private final long[][] costs;

    /** Sorts the clusters of a topology. */
    public Clusters(Topology topology) {
        ToIntFunction<CpuSet> capacity =
                cluster -> topology.cpus().get(cluster.get(0)).capacity();
        cpus = topology.clusters().stream()
                .map(cluster -> cluster.and(topology.online()))
                .filter(cluster -> !cluster.isEmpty())
                .sorted(Comparator.comparingInt(capacity))
                .toArray(CpuSet[]::new);
        capacities = Arrays.stream(cpus).mapToInt(capacity).toArray();
        costs = Arrays.stream(cpus).map(cluster -> costsOf(cluster, topology)).toArray(long[][]::new);
        indexOfCpu = new int[topology.cpus().size()];
        for (int index = 0; index < cpus.length; index++) {
            for (int i = 0; i < cpus[index].size(); i++) {
                indexOfCpu[cpus[index].get(i)] = index;
            }
        }
    }

    private static long[] costsOf(CpuSet cluster, Topology topology) {
        long[] costs = new long[Capacity.SCALE + 1];
        for (FrequencyPolicy policy : topology.policies()) {
            if (policy.cpus().intersects(cluster)) {
                int from = 0;
                for (FrequencyPolicy.State state : policy.states()) {
                    if (!state.inefficient()) {
                        Arrays.fill(costs, from, costs.length, state.cost());
                        from = Math.min(state.performance() + 1, costs.length);
                    }
                }
            }
        }
        return costs;
    }

    /** Returns the number of clusters. */
    public int count() {
        return cpus.length;
    }

    /** Returns the CPUs of a cluster. */
    public CpuSet cpus(int cluster) {
        return cpus[cluster];
    }

    /** Returns the capacity of each CPU of a cluster. */
    public int capacity(int cluster) {
        return capacities[cluster];
    }

    /** Returns the cluster of an online CPU. */
    public int of(int cpu) {
        return indexOfCpu[cpu];
    }

    /**
     * Returns the energy that a cluster uses, in the units of the energy model, or 0 without one: {@code em_cpu_energy}.
     *
     * @param performance the capacity at which its clock runs
     * @param busy the sum of its CPUs' utilizations
     */
    public long energy(int cluster, int performance, int busy) {
        return costs[cluster][Math.min(performance, capacities[cluster])] * busy;
    }
}
