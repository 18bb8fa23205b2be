package org.capsim.kernel;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** Divides a board's online CPUs into clusters, and into tiers by capacity and by real speed. */
final class BoardMeters {
    final Tiers capacities;
    final Tiers speeds;
    private final IdleMeter idle;

    private final Topology topology;
    private final List<ClusterMeter> clusters = new ArrayList<>();
    private final ClusterMeter[] clusterOfPolicy;
    private final ClusterMeter[] clusterOfCpu;

    BoardMeters(Topology topology) {
        this.topology = topology;
        idle = new IdleMeter(topology);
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

        capacities = new Tiers(topology, CpuTopology::capacity);
        speeds = new Tiers(topology, CpuTopology::speed);
    }

    ClusterMeter clusterOfCpu(int cpu) {
        return clusterOfCpu[cpu];
    }

    ClusterMeter clusterOfPolicy(int policy) {
        return clusterOfPolicy[policy];
    }

    void idleStateChanged(long now, int cpu, int state) {
        boolean wasInWfi = idle.isInWfi(cpu);
        idle.changed(now, cpu, state);
        if (wasInWfi != idle.isInWfi(cpu)) {
            clusterOfCpu[cpu].cpusInWfiChanged(now, wasInWfi ? -1 : 1);
        }
    }

    void restart(long now) {
        idle.restart(now);
        clusters.forEach(cluster -> cluster.restart(now));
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
            results.add(cluster.result(now, idle));
        }
        return results;
    }

    private ClusterMeter cluster(CpuSet cpus, List<FrequencyPolicy.State> states) {
        int capacity = cpus.stream()
                .map(cpu -> topology.cpus().get(cpu).capacity())
                .max()
                .orElse(0);
        ClusterMeter cluster = new ClusterMeter(cpus, capacity, states);
        for (int i = 0; i < cpus.size(); i++) {
            clusterOfCpu[cpus.get(i)] = cluster;
        }
        return cluster;
    }
}
