package org.capsim.kernel.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;

/** Boots a board: capacities, cpufreq policies, the energy model, sched domains and root domains. */
public final class TopologyBuilder {

    /** The options that shape the topology. */
    public static final List<Option<?>> OPTIONS = List.of(
            EasConditions.ENERGY_AWARE,
            EasConditions.COMPLEXITY_LIMIT,
            Tunables.ENERGY_COST_BASIS,
            EnergyModel.COSTS,
            EnergyModel.SKIP_INEFFICIENT,
            SchedDomains.CLUSTERS,
            Tunables.ISOLATED);

    private TopologyBuilder() {}

    static Topology build(
            Platform board,
            Settings settings,
            ArchitectureTraits architecture,
            Map<CpuSet, String> unpredictableGovernors) {
        CpuSet online = board.allCpus().without(settings.offline());
        int[] capacities =
                architecture.capacities().stream().mapToInt(Integer::intValue).toArray();
        // Costs on a board are a kernel's own, so there a driver did register a model.
        boolean registered = architecture.registersEnergyModel()
                || board.frequencyDomains().stream().anyMatch(FrequencyDomain::hasCosts);
        EnergyModel energyModel = new EnergyModel(settings, registered);
        List<FrequencyPolicy> policies = board.frequencyDomains().stream()
                .map(domain -> energyModel.policy(
                        domain,
                        capacities[domain.cpus().get(0)],
                        firstCapacity(board, domain, capacities),
                        isUniform(domain.cpus(), capacities)))
                .toList();
        CpuSet isolated = settings.get(Tunables.ISOLATED);
        CpuSet balanced = online.without(isolated);
        List<CpuSet> partitions = settings.cpusets().isEmpty()
                ? List.of(balanced)
                : settings.cpusets().stream()
                        .map(balanced::and)
                        .filter(cpus -> !cpus.isEmpty())
                        .toList();

        SchedDomains levels = new SchedDomains(board, online, capacities, architecture, settings);
        List<List<SchedDomain>> domains = new ArrayList<>(Collections.nCopies(capacities.length, List.of()));
        partitions.forEach(partition -> levels.build(partition).forEach(domains::set));

        int[] speeds = TrueSpeeds.of(board);
        List<CpuTopology> cpus = new ArrayList<>();
        for (int cpu = 0; cpu < capacities.length; cpu++) {
            CpuSet core = levels.core(cpu);
            int sharedSpeed = core.size() == 1 ? speeds[cpu] : Math.max(1, speeds[cpu] * board.smtSpeedPercent() / 100);
            CpuSet siblings = online.contains(cpu) ? core.and(online) : CpuSet.of(cpu);
            cpus.add(new CpuTopology(
                    capacities[cpu],
                    speeds[cpu],
                    sharedSpeed,
                    siblings,
                    domains.get(cpu),
                    NoIdleStates.statesInUse(board.cpus().get(cpu), settings)));
        }

        EasConditions eas =
                new EasConditions(settings, cpus, policies, architecture, registered, unpredictableGovernors);
        boolean asymmetric =
                domains.stream().flatMap(List::stream).anyMatch(domain -> domain.has(DomainFlag.SD_ASYM_CPUCAPACITY));
        return new Topology(
                board.name(),
                architecture.name(),
                cpus,
                online,
                policies,
                rootDomains(partitions, online, isolated, eas),
                asymmetric,
                BoardNotes.of(board, cpus, policies));
    }

    /** Until the last policy is there, Linux knows no frequencies, and the capacities follow from capacity-dmips-mhz alone. */
    private static int firstCapacity(Platform board, FrequencyDomain domain, int[] capacities) {
        int cpu = domain.cpus().get(0);
        int[] ratings = board.cpus().stream()
                .mapToInt(each -> each.capacityDmipsMhz().orElse(0))
                .toArray();
        IntSummaryStatistics all = Arrays.stream(ratings).summaryStatistics();
        boolean last = board.frequencyDomains()
                .get(board.frequencyDomains().size() - 1)
                .cpus()
                .contains(cpu);
        return last || all.getMin() == 0
                ? capacities[cpu]
                : (int) ((long) ratings[cpu] * Capacity.SCALE / all.getMax());
    }

    private static boolean isUniform(CpuSet cpus, int[] capacities) {
        return cpus.stream().allMatch(cpu -> capacities[cpu] == capacities[cpus.get(0)]);
    }

    private static List<RootDomain> rootDomains(
            List<CpuSet> partitions, CpuSet online, CpuSet isolated, EasConditions eas) {
        List<RootDomain> roots = new ArrayList<>();
        CpuSet unbalanced = online;
        for (CpuSet partition : partitions) {
            roots.add(new RootDomain(partition, eas.obstacle(partition)));
            unbalanced = unbalanced.without(partition);
        }
        if (!unbalanced.isEmpty()) {
            String state = isolated.containsAll(unbalanced) ? "isolated" : "in no cpuset";
            roots.add(new RootDomain(unbalanced, Optional.of("its CPUs are " + state + ", so nothing balances them")));
        }
        return roots;
    }
}
