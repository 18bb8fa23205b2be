package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Each cluster's frequency, the decision that set it, and the followed threads that run there. */
final class Clusters {
    /** A cpufreq policy or, among CPUs with a fixed clock, those of one capacity. */
    static final class Cluster {
        final CpuSet cpus;
        final List<FollowedThread> running = new ArrayList<>();
        int khz;

        @Nullable
        Step setting;

        Optional<String> onBehalfOf = Optional.empty();

        /** Whether {@link #setting} came from another rule than the one before it. */
        boolean newRule;

        /** Whether that rule also changed the frequency, for a task of the workload. */
        boolean turn;

        /** Where {@link #setting} is counted, which it is once it turns out to concern the task. */
        ReasonBook.@Nullable Entry setBy;

        private Cluster(CpuSet cpus) {
            this.cpus = cpus;
        }
    }

    private final Cluster[] ofCpu;

    /** Those of the policies come first. */
    private final List<Cluster> all;

    Clusters(Topology topology) {
        ofCpu = new Cluster[topology.cpus().size()];
        all = topology.clusters().stream().map(Cluster::new).toList();
        all.forEach(cluster -> cluster.cpus.stream().forEach(cpu -> ofCpu[cpu] = cluster));
    }

    Cluster ofCpu(int cpu) {
        return ofCpu[cpu];
    }

    Cluster ofPolicy(int policy) {
        return all.get(policy);
    }
}
