package org.capsim.api.topology;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.capsim.api.CpuSet;

/**
 * One level at which load is balanced, as one CPU sees it.
 *
 * @param level SMT, CLS, MC or PKG
 * @param cpus the CPUs that the domain spans
 * @param flags its properties
 * @param groups the sets between which it balances, in the kernel's ring order, the CPU's own first
 * @param levelSize how many online CPUs the level has here regardless of partitions, which paces the balancing
 */
public record SchedDomain(String level, CpuSet cpus, Set<DomainFlag> flags, List<CpuSet> groups, int levelSize) {
    /** Copies the collections. */
    public SchedDomain {
        flags = Collections.unmodifiableSet(flags.isEmpty() ? EnumSet.noneOf(DomainFlag.class) : EnumSet.copyOf(flags));
        groups = GroupRing.of(groups);
    }

    /** Whether the domain has the flag. */
    public boolean has(DomainFlag flag) {
        return flags.contains(flag);
    }
}
