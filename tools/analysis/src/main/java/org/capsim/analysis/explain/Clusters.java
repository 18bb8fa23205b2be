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
    private final Cluster[] ofPolicy;

    Clusters(Topology topology) {
        ofCpu = new Cluster[topology.cpus().size()];
        ofPolicy = new Cluster[topology.policies().size()];
        CpuSet fixedClock = topology.online();
        for (int policy = 0; policy < ofPolicy.length; policy++) {
            CpuSet cpus = topology.policies().get(policy).cpus();
            ofPolicy[policy] = add(cpus.and(topology.online()));
            fixedClock = fixedClock.without(cpus);
        }
        while (!fixedClock.isEmpty()) {
            int capacity = topology.cpus().get(fixedClock.get(0)).capacity();
            CpuSet equal = CpuSet.of(fixedClock.stream()
                    .filter(cpu -> topology.cpus().get(cpu).capacity() == capacity)
                    .toArray());
            add(equal);
            fixedClock = fixedClock.without(equal);
        }
    }

    Cluster ofCpu(int cpu) {
        return ofCpu[cpu];
    }

    Cluster ofPolicy(int policy) {
        return ofPolicy[policy];
    }

    private Cluster add(CpuSet cpus) {
        Cluster cluster = new Cluster(cpus);
        cpus.stream().forEach(cpu -> ofCpu[cpu] = cluster);
        return cluster;
    }
}
