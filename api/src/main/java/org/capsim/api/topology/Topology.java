package org.capsim.api.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

    /**
     * Returns the online CPUs in the groups by which results are given: first those of each cpufreq policy, in the order
     * of {@link #policies} and empty if all are offline, and then those with a fixed clock, by capacity.
     */
    public List<CpuSet> clusters() {
        List<CpuSet> clusters = new ArrayList<>();
        CpuSet fixedClock = online;
        for (FrequencyPolicy policy : policies) {
            clusters.add(policy.cpus().and(online));
            fixedClock = fixedClock.without(policy.cpus());
        }
        fixedClock.stream()
                .boxed()
                .collect(Collectors.groupingBy(cpu -> cpus.get(cpu).capacity(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> clusters.add(
                        CpuSet.of(alike.stream().mapToInt(Integer::intValue).toArray())));
        return List.copyOf(clusters);
    }
}
