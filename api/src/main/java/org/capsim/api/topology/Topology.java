package org.capsim.api.topology;

import java.util.List;
import org.capsim.api.CpuSet;

/**
 * A board as Linux sees it after boot, under given settings.
 *
 * @param board the board's name
 * @param architecture the name of the architecture in use
 * @param cpus every CPU by number, offline ones included
 * @param online the CPUs that run tasks
 * @param policies the cpufreq policies, by first CPU; a CPU in none has a fixed clock
 * @param rootDomains the partitions of the online CPUs
 * @param asymmetricCapacity the system-wide {@code sched_asym_cpucapacity} key
 * @param notes what the board left out or probably got wrong
 */
public record Topology(
        String board,
        String architecture,
        List<CpuTopology> cpus,
        CpuSet online,
        List<FrequencyPolicy> policies,
        List<RootDomain> rootDomains,
        boolean asymmetricCapacity,
        List<String> notes) {

    /** Copies the lists. */
    public Topology {
        cpus = List.copyOf(cpus);
        policies = List.copyOf(policies);
        rootDomains = List.copyOf(rootDomains);
        notes = List.copyOf(notes);
    }

    /** Whether energy-aware scheduling runs in any root domain ({@code sched_energy_enabled}). */
    public boolean energyAware() {
        return rootDomains.stream().anyMatch(RootDomain::energyAware);
    }
}
