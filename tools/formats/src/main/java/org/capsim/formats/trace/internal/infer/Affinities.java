package org.capsim.formats.trace.internal.infer;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.Topology;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The CPUs that the threads of an import may use. Nothing stands for all of them. */
public interface Affinities {
    /** Every thread may run anywhere. */
    Affinities NONE = new Affinities() {};

    /** Returns the CPUs of a thread, for all its life. */
    default Optional<CpuSet> of(TracedThread thread) {
        return Optional.empty();
    }

    /** Returns the CPUs for the work of one slice, in place of its thread's. */
    default Optional<CpuSet> of(TracedThread thread, Slice slice) {
        return Optional.empty();
    }

    /** Holds all work to the cluster on which it was done. */
    static Affinities asRecorded(Topology board) {
        Map<Integer, Optional<CpuSet>> clusterOfCpu = new HashMap<>();
        for (CpuSet cluster : board.clusters()) {
            Optional<CpuSet> cpus = Optional.of(cluster);
            cluster.stream().forEach(cpu -> clusterOfCpu.put(cpu, cpus));
        }
        return new Affinities() {
            @Override
            public Optional<CpuSet> of(TracedThread thread, Slice slice) {
                return clusterOfCpu.getOrDefault(slice.cpu(), Optional.empty());
            }
        };
    }
}
