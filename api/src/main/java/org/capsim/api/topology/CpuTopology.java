package org.capsim.api.topology;

import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.board.IdleState;

/**
 * One CPU after boot.
 *
 * @param capacity its original capacity, which the kernel believes ({@code arch_scale_cpu_capacity})
 * @param speed how fast it really is at its top frequency with idle siblings, the fastest CPU being 1024
 * @param sharedSpeed how fast it really is while an SMT sibling is busy, on the same scale
 * @param siblings the online threads of its core, itself included
 * @param domains its sched domains, smallest first
 * @param idleStates the idle states that its governor chooses from, shallowest first; none without a governor
 */
public record CpuTopology(
        int capacity,
        int speed,
        int sharedSpeed,
        CpuSet siblings,
        List<SchedDomain> domains,
        List<IdleState> idleStates) {
    /** Copies the lists. */
    public CpuTopology {
        domains = List.copyOf(domains);
        idleStates = List.copyOf(idleStates);
    }

    /** Describes a CPU without idle states. */
    public CpuTopology(int capacity, int speed, int sharedSpeed, CpuSet siblings, List<SchedDomain> domains) {
        this(capacity, speed, sharedSpeed, siblings, domains, List.of());
    }

    /** Returns the largest domain whose CPUs share a cache ({@code sd_llc}), unless this CPU shares none. */
    public Optional<SchedDomain> cacheDomain() {
        return domains.stream()
                .filter(domain -> domain.has(DomainFlag.SD_SHARE_LLC))
                .reduce((lower, higher) -> higher);
    }
}
