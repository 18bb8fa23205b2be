package org.capsim.kernel.internal.core;

import java.util.BitSet;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;

/** Chooses among CPUs that are equally good. Successive choices take turns, as {@code cpumask_any_distribute}'s do. */
final class CpuRotation {
    /** By CPU, the spans of its domains, smallest first. */
    private final CpuSet[][] spans;

    private int last;

    CpuRotation(Topology topology, int start) {
        spans = topology.cpus().stream()
                .map(cpu -> cpu.domains().stream().map(SchedDomain::cpus).toArray(CpuSet[]::new))
                .toArray(CpuSet[][]::new);
        last = start;
    }

    int any(CpuSet cpus) {
        last = cpus.get(cpus.indexFrom(last + 1) % cpus.size());
        return last;
    }

    int nearest(int origin, int here, BitSet candidates) {
        if (candidates.get(origin)) {
            return origin;
        }
        for (CpuSet span : spans[origin]) {
            if (candidates.get(here) && span.contains(here)) {
                return here;
            }
            int cpu = firstWithin(span, candidates, last + 1);
            cpu = cpu >= 0 ? cpu : firstWithin(span, candidates, span.get(0));
            if (cpu >= 0) {
                last = cpu;
                return cpu;
            }
        }
        return candidates.get(here) ? here : candidates.nextSetBit(0);
    }

    private static int firstWithin(CpuSet span, BitSet candidates, int from) {
        int end = span.get(span.size() - 1);
        for (int cpu = candidates.nextSetBit(Math.max(from, span.get(0)));
                cpu >= 0 && cpu <= end;
                cpu = candidates.nextSetBit(cpu + 1)) {
            if (span.contains(cpu)) {
                return cpu;
            }
        }
        return -1;
    }
}
