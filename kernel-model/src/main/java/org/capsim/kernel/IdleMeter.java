package org.capsim.kernel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.CpuSet;
import org.capsim.api.board.IdleState;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.ClusterResult.IdleResidency;

/** Follows the idle states of all CPUs. */
final class IdleMeter {
    private static final int AWAKE = -1;

    private final Topology topology;
    private final int[] state;
    private final long[] since;

    // By CPU and state.
    private final long[][] nanos;
    private final long[][] entries;

    IdleMeter(Topology topology) {
        this.topology = topology;
        int cpus = topology.cpus().size();
        state = new int[cpus];
        Arrays.fill(state, AWAKE);
        since = new long[cpus];
        nanos = new long[cpus][];
        entries = new long[cpus][];
        for (int cpu = 0; cpu < cpus; cpu++) {
            nanos[cpu] = new long[topology.cpus().get(cpu).idleStates().size()];
            entries[cpu] = new long[nanos[cpu].length];
        }
    }

    boolean isInWfi(int cpu) {
        return state[cpu] == 0;
    }

    void changed(long now, int cpu, int next) {
        if (state[cpu] != AWAKE) {
            nanos[cpu][state[cpu]] += now - since[cpu];
        }
        if (next != AWAKE) {
            entries[cpu][next]++;
        }
        state[cpu] = next;
        since[cpu] = now;
    }

    void restart(long now) {
        Arrays.fill(since, now);
        for (int cpu = 0; cpu < state.length; cpu++) {
            Arrays.fill(nanos[cpu], 0);
            Arrays.fill(entries[cpu], 0);
        }
    }

    /** Pools the states that the CPUs have in common. */
    List<IdleResidency> result(long now, CpuSet cpus) {
        Map<IdleState, long[]> sums = new LinkedHashMap<>();
        for (int cpu : cpus.stream().toArray()) {
            for (int i = 0; i < nanos[cpu].length; i++) {
                long[] timeAndEntries = sums.computeIfAbsent(
                        topology.cpus().get(cpu).idleStates().get(i), unused -> new long[2]);
                timeAndEntries[0] += nanos[cpu][i] + (state[cpu] == i ? now - since[cpu] : 0);
                timeAndEntries[1] += entries[cpu][i];
            }
        }
        List<IdleResidency> states = new ArrayList<>();
        sums.forEach((kind, sum) -> states.add(new IdleResidency(kind, Duration.ofNanos(sum[0]), sum[1])));
        return states;
    }
}
