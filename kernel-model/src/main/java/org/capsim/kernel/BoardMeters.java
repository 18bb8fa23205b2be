package org.capsim.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** Divides a board's online CPUs into clusters and capacity tiers. */
final class BoardMeters {
    private final Topology topology;
    private final List<ClusterMeter> clusters = new ArrayList<>();
    private final ClusterMeter[] clusterOfPolicy;
    private final ClusterMeter[] clusterOfCpu;
    private final int[] tierCapacities;
    private final int[] tierOfCpu;

    BoardMeters(Topology topology) {
        this.topology = topology;
        clusterOfPolicy = new ClusterMeter[topology.policies().size()];
        clusterOfCpu = new ClusterMeter[topology.cpus().size()];
        List<CpuSet> groups = topology.clusters();
        for (int i = 0; i < groups.size(); i++) {
            if (i < clusterOfPolicy.length) {
                clusterOfPolicy[i] =
                        cluster(groups.get(i), topology.policies().get(i).states());
            } else {
                cluster(groups.get(i), List.of());
            }
        }
        for (int cpu = 0; cpu < clusterOfCpu.length; cpu++) {
            if (topology.online().contains(cpu) && clusterOfCpu[cpu].cpus().get(0) == cpu) {
                clusters.add(clusterOfCpu[cpu]);
            }
        }

        Set<Integer> capacities = byCapacity(topology.online()).keySet();
        tierCapacities = new int[capacities.size()];
        int tier = 0;
        for (int capacity : capacities) {
            tierCapacities[tier++] = capacity;
        }
        tierOfCpu = new int[clusterOfCpu.length];
        for (int cpu = 0; cpu < tierOfCpu.length; cpu++) {
            tierOfCpu[cpu] = Arrays.binarySearch(tierCapacities, capacityOf(cpu));
        }
    }

    ClusterMeter clusterOfCpu(int cpu) {
        return clusterOfCpu[cpu];
    }

    ClusterMeter clusterOfPolicy(int policy) {
        return clusterOfPolicy[policy];
    }

    int tiers() {
        return tierCapacities.length;
    }

    int tierOf(int cpu) {
        return tierOfCpu[cpu];
    }

    int capacityOfTier(int tier) {
        return tierCapacities[tier];
    }

    boolean energyKnown() {
        for (ClusterMeter cluster : clusters) {
            if (!cluster.hasEnergyModel()) {
                return false;
            }
        }
        return true;
    }

    List<ClusterResult> results(long now) {
        List<ClusterResult> results = new ArrayList<>();
        for (ClusterMeter cluster : clusters) {
            results.add(cluster.result(now));
        }
        return results;
    }

    private ClusterMeter cluster(CpuSet cpus, List<FrequencyPolicy.State> states) {
        int capacity = cpus.isEmpty() ? 0 : byCapacity(cpus).lastKey();
        ClusterMeter cluster = new ClusterMeter(cpus, capacity, states);
        for (int i = 0; i < cpus.size(); i++) {
            clusterOfCpu[cpus.get(i)] = cluster;
        }
        return cluster;
    }

    private SortedMap<Integer, CpuSet> byCapacity(CpuSet cpus) {
        SortedMap<Integer, CpuSet> tiers = new TreeMap<>();
        for (int i = 0; i < cpus.size(); i++) {
            int capacity = capacityOf(cpus.get(i));
            tiers.put(capacity, tiers.getOrDefault(capacity, CpuSet.EMPTY).or(CpuSet.of(cpus.get(i))));
        }
        return tiers;
    }

    private int capacityOf(int cpu) {
        return topology.cpus().get(cpu).capacity();
    }
}
