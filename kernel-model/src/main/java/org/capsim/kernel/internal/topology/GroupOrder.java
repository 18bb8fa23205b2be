package org.capsim.kernel.internal.topology;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.GroupRing;

/** The groups of one span, in the order in which a walk from each of its CPUs that wraps round meets them. */
final class GroupOrder {
    private final CpuSet span;
    private final List<CpuSet> groupOfCpu;
    private final GroupRing fromFirst;
    private final Map<CpuSet, Integer> positions = new HashMap<>();

    /** Whether a walk always goes from a group to the next, as when threads are numbered core by core or in rounds. */
    private final boolean regular;

    GroupOrder(CpuSet span, List<CpuSet> groupOfCpu) {
        this.span = span;
        this.groupOfCpu = groupOfCpu;
        fromFirst = walkFrom(span.get(0));
        fromFirst.forEach(group -> positions.put(group, positions.size()));
        regular = IntStream.range(0, span.size())
                .allMatch(i -> Math.floorMod(
                                position(span.get((i + 1) % span.size())) - position(span.get(i)), positions.size())
                        <= 1);
    }

    GroupRing from(int cpu) {
        return regular ? fromFirst.from(position(cpu)) : walkFrom(cpu);
    }

    private int position(int cpu) {
        return Objects.requireNonNull(positions.get(groupOfCpu.get(cpu)));
    }

    private GroupRing walkFrom(int cpu) {
        Set<CpuSet> met = new LinkedHashSet<>();
        int start = span.indexFrom(cpu);
        for (int i = 0; i < span.size(); i++) {
            met.add(groupOfCpu.get(span.get((start + i) % span.size())));
        }
        return GroupRing.of(List.copyOf(met));
    }
}
