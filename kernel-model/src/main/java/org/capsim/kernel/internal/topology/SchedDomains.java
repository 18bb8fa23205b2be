package org.capsim.kernel.internal.topology;

import static org.capsim.api.topology.DomainFlag.SD_ASYM_CPUCAPACITY;
import static org.capsim.api.topology.DomainFlag.SD_ASYM_CPUCAPACITY_FULL;
import static org.capsim.api.topology.DomainFlag.SD_ASYM_PACKING;
import static org.capsim.api.topology.DomainFlag.SD_PREFER_SIBLING;
import static org.capsim.api.topology.DomainFlag.SD_SHARE_CPUCAPACITY;
import static org.capsim.api.topology.DomainFlag.SD_SHARE_LLC;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.GroupRing;
import org.capsim.api.topology.SchedDomain;

/**
 * The sched domains of a partition, as {@code build_sched_domains} and {@code cpu_attach_domain} leave them in a kernel
 * with {@code SCHED_SMT} and {@code SCHED_MC} but without NUMA.
 */
final class SchedDomains {
    static final Option<String> CLUSTERS = Option.choice(
                    "sched_cluster",
                    List.of("auto", "0", "1"),
                    "Gives each cluster within a cache a sched domain: CONFIG_SCHED_CLUSTER. With auto, only x86 does.")
            .inLinux("CONFIG_SCHED_CLUSTER");

    /** The names of the levels that may become domains. */
    static final List<String> LEVELS = List.of("SMT", "CLS", "MC", "PKG");

    private final Platform board;
    private final int[] capacities;
    private final ArchitectureTraits architecture;
    private final boolean clusters;
    private final CpuSet online;
    private final CpuSet[] cores;
    private final List<Level> onlineLevels;
    private final Map<CpuSet, Long> tiers = new HashMap<>();

    /** The CPUs that each CPU's domain spans at one level, by CPU number. */
    private record Level(String name, Set<DomainFlag> flags, List<CpuSet> spans, Map<CpuSet, GroupOrder> orders) {
        Level(String name, Set<DomainFlag> flags, List<CpuSet> spans) {
            this(name, flags, spans, new HashMap<>());
        }

        GroupRing groups(int cpu, Level below) {
            return orders.computeIfAbsent(spans.get(cpu), span -> new GroupOrder(span, below.spans))
                    .from(cpu);
        }
    }

    SchedDomains(Platform board, CpuSet online, int[] capacities, ArchitectureTraits architecture, Settings settings) {
        this.board = board;
        this.online = online;
        this.capacities = capacities;
        this.architecture = architecture;
        clusters = settings.get(CLUSTERS).equals("auto")
                ? architecture.schedulesClusters()
                : settings.get(CLUSTERS).equals("1");
        cores = spans(board.allCpus(), this::coreKey).toArray(CpuSet[]::new);
        onlineLevels = levels(online);
    }

    /** Returns the threads of the CPU's core, online or not. */
    CpuSet core(int cpu) {
        return cores[cpu];
    }

    private List<Level> levels(CpuSet partition) {
        List<Level> levels = new ArrayList<>();
        levels.add(new Level("CPU", Set.of(), spans(partition, cpu -> cpu)));
        levels.add(level("SMT", spans(partition, this::coreKey), SD_SHARE_CPUCAPACITY, SD_SHARE_LLC));
        if (clusters) {
            levels.add(level("CLS", clusterSpans(partition), DomainFlag.SD_CLUSTER, SD_SHARE_LLC));
        }
        levels.add(level("MC", spans(partition, this::cacheKey), SD_SHARE_LLC));
        levels.add(level("PKG", spans(partition, cpu -> 0)));
        return levels;
    }

    private Level level(String name, List<CpuSet> spans, DomainFlag... shared) {
        Set<DomainFlag> flags = new HashSet<>(List.of(shared));
        if (architecture.packingLevels().contains(name)) {
            flags.add(SD_ASYM_PACKING);
        }
        return new Level(name, flags, spans);
    }

    /** A cluster that fills its cache adds nothing to MC, and so shrinks to a core: {@code cpu_clustergroup_mask}. */
    private List<CpuSet> clusterSpans(CpuSet partition) {
        List<CpuSet> caches = spans(board.allCpus(), this::cacheKey);
        List<CpuSet> named = spans(
                board.allCpus(),
                cpu -> board.cpus().get(cores[cpu].get(0)).place().cluster());
        return spans(
                partition,
                cpu -> (named.get(cpu).containsAll(caches.get(cpu))
                                ? cores[cpu]
                                : named.get(cpu).and(caches.get(cpu)))
                        .get(0));
    }

    /** Returns the domains of each CPU of the partition, smallest first. */
    Map<Integer, List<SchedDomain>> build(CpuSet partition) {
        List<Level> levels = partition.equals(online) ? onlineLevels : levels(partition);
        Map<Integer, List<SchedDomain>> domains = new TreeMap<>();
        partition.stream().forEach(cpu -> domains.put(cpu, stack(cpu, levels, partition)));
        return domains;
    }

    private List<SchedDomain> stack(int cpu, List<Level> levels, CpuSet partition) {
        List<SchedDomain> stack = new ArrayList<>();
        for (int i = 1; i < levels.size(); i++) {
            CpuSet span = levels.get(i).spans.get(cpu);
            // A level that spans no more than the one below has a single group, and so nothing to balance.
            if (span.equals(levels.get(i - 1).spans.get(cpu))) {
                continue;
            }
            Set<DomainFlag> flags = EnumSet.noneOf(DomainFlag.class);
            flags.addAll(levels.get(i).flags);
            if (tiers(span) > 1) {
                flags.add(SD_ASYM_CPUCAPACITY);
                if (tiers(span) == tiers(partition)) {
                    flags.add(SD_ASYM_CPUCAPACITY_FULL);
                }
            }
            // Tasks are not spread over groups of different capacity. Linux asks that of the next level before it
            // drops any, and builds no level above the one that spans the partition.
            if (span.equals(partition) || tiers(levels.get(i + 1).spans.get(cpu)) == 1) {
                flags.add(SD_PREFER_SIBLING);
            }
            stack.add(new SchedDomain(
                    levels.get(i).name,
                    span,
                    flags,
                    levels.get(i).groups(cpu, levels.get(i - 1)),
                    onlineLevels.get(i).spans.get(cpu).size()));
        }
        return stack;
    }

    /** Returns how many different capacities the CPUs have. */
    private long tiers(CpuSet cpus) {
        return tiers.computeIfAbsent(
                cpus, set -> set.stream().map(cpu -> capacities[cpu]).distinct().count());
    }

    private long coreKey(int cpu) {
        return board.cpus().get(cpu).place().core();
    }

    /** MC spans a last-level cache but never leaves the package ({@code cpu_coregroup_mask}) nor splits a core. */
    private long cacheKey(int cpu) {
        CpuPlace place = board.cpus().get(cores[cpu].get(0)).place();
        return (long) place.socket() << Integer.SIZE | Integer.toUnsignedLong(place.cache());
    }

    /** Returns, by CPU number, the CPUs of {@code cpus} that have the same key. */
    private List<CpuSet> spans(CpuSet cpus, IntToLongFunction key) {
        Map<Long, List<Integer>> members = new HashMap<>();
        cpus.stream()
                .forEach(cpu -> members.computeIfAbsent(key.applyAsLong(cpu), k -> new ArrayList<>())
                        .add(cpu));
        List<CpuSet> spans = new ArrayList<>(Collections.nCopies(capacities.length, CpuSet.EMPTY));
        for (List<Integer> same : members.values()) {
            CpuSet span = CpuSet.of(same.stream().mapToInt(Integer::intValue).toArray());
            same.forEach(cpu -> spans.set(cpu, span));
        }
        return spans;
    }
}
