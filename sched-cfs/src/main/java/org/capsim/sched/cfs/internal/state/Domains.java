package org.capsim.sched.cfs.internal.state;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.arch.Architecture;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.GroupRing;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/** The sched domains of every CPU, with the shortcuts into them that the decisions need. */
@Singleton
public final class Domains {
    /** Whether any core has more than one thread: {@code sched_smt_active}. */
    public final boolean smt;

    /** Whether any domain packs by priority. */
    public final boolean packing;

    private final FairState state;
    private final Topology topology;

    private final Map<List<Object>, Group> groups = new LinkedHashMap<>();
    private final IdentityHashMap<List<CpuSet>, GroupCircle> circles = new IdentityHashMap<>();
    private final List<Domain> all = new ArrayList<>();
    private final @Nullable Domain[] lowest;
    private final CacheGroup[] caches;
    private final CpuSet[] siblings;
    private final int[] priorities;

    /** By CPU, its cluster's domain, or null if it has none. */
    private final @Nullable CpuSet[] clusters;

    @Inject
    Domains(Kernel kernel, FairState state, Architecture architecture) {
        this.state = state;

        topology = kernel.topology();
        int count = state.cpuCount();
        siblings = topology.cpus().stream().map(CpuTopology::siblings).toArray(CpuSet[]::new);
        smt = Arrays.stream(siblings).anyMatch(core -> core.size() > 1);
        priorities =
                IntStream.range(0, count).map(architecture::packingPriority).toArray();
        lowest = new Domain[count];
        clusters = new CpuSet[count];
        caches = new CacheGroup[count];
        Map<CpuSet, CacheGroup> cacheGroups = new HashMap<>();
        for (int cpu = 0; cpu < count; cpu++) {
            CpuTopology spec = topology.cpus().get(cpu);
            lowest[cpu] = build(spec.domains());
            clusters[cpu] = spec.domains().stream()
                    .filter(domain -> domain.has(DomainFlag.SD_CLUSTER))
                    .map(SchedDomain::cpus)
                    .findFirst()
                    .orElse(null);
            caches[cpu] = cacheGroups.computeIfAbsent(
                    spec.cacheDomain().map(SchedDomain::cpus).orElse(CpuSet.of(cpu)), CacheGroup::new);
        }
        packing = all.stream().anyMatch(domain -> domain.packs);
    }

    private @Nullable Domain build(List<SchedDomain> levels) {
        Domain first = null;
        Domain below = null;
        for (SchedDomain level : levels) {
            GroupRing ring = GroupRing.of(level.groups());
            GroupCircle circle = circles.computeIfAbsent(
                    ring.shared(),
                    members -> new GroupCircle(members.stream()
                            .map(cpus ->
                                    groups.computeIfAbsent(List.of(level.level(), cpus), unused -> group(level, cpus)))
                            .toArray(Group[]::new)));
            Domain domain = new Domain(all.size(), level, circle, ring.start(), below);
            all.add(domain);
            if (below == null) {
                first = domain;
            } else {
                below.parent = domain;
            }
            below = domain;
        }
        return first;
    }

    private Group group(SchedDomain level, CpuSet cpus) {
        Set<DomainFlag> childFlags = Set.of();
        for (SchedDomain lower : topology.cpus().get(cpus.get(0)).domains()) {
            childFlags = lower.cpus().equals(cpus) && !lower.level().equals(level.level()) ? lower.flags() : childFlags;
        }
        int cores =
                (int) cpus.stream().mapToObj(cpu -> siblings[cpu]).distinct().count();
        int priority = cpus.stream().map(this::priority).max().orElseThrow();
        return new Group(
                cpus, cpus.stream().mapToObj(state::queue).toArray(FairQueue[]::new), cores, childFlags, priority);
    }

    /** Returns the domains of all CPUs, by {@link Domain#index}. */
    public List<Domain> all() {
        return all;
    }

    /** A CPU has got its first task, of any class. */
    public void markUsed(int cpu) {
        for (Domain domain = lowest[cpu]; domain != null; domain = domain.parent) {
            domain.ownGroup.markUsed();
        }
    }

    /** Refreshes every capacity, as balancing would have done on a machine that had been left alone. */
    public void refreshAllCapacities() {
        for (int cpu = 0; cpu < lowest.length; cpu++) {
            state.queue(cpu).refreshCapacity();
        }
        groups.values().forEach(Group::sumUpCpus);
    }

    /** Returns null for a CPU that is not balanced. */
    public @Nullable Domain lowest(int cpu) {
        return lowest[cpu];
    }

    public @Nullable Domain highest(int cpu) {
        Domain domain = lowest[cpu];
        while (domain != null && domain.parent != null) {
            domain = domain.parent;
        }
        return domain;
    }

    /** Returns the lowest domain of a CPU that holds another, if any does. */
    public @Nullable Domain spanning(int cpu, int other) {
        Domain domain = lowest[cpu];
        while (domain != null && !domain.cpus.contains(other)) {
            domain = domain.parent;
        }
        return domain;
    }

    /** Returns null in a symmetric partition, even while another is asymmetric: {@code sd_asym_cpucapacity}. */
    public @Nullable Domain withEveryCapacity(int cpu) {
        Domain domain = lowest[cpu];
        while (domain != null && !domain.hasEveryCapacity) {
            domain = domain.parent;
        }
        return domain;
    }

    public CacheGroup cache(int cpu) {
        return caches[cpu];
    }

    public boolean shareCache(int cpu, int other) {
        return caches[cpu] == caches[other];
    }

    /** Returns the CPUs of a CPU's cluster domain, or null if it has none. */
    public @Nullable CpuSet cluster(int cpu) {
        return clusters[cpu];
    }

    /** Whether two CPUs of one cache lie in the same cluster domain, or both in none: {@code cpus_share_resources}. */
    public boolean shareCluster(int cpu, int other) {
        CpuSet cluster = clusters[cpu];
        return cluster == null ? clusters[other] == null : cluster.contains(other);
    }

    /** Returns the threads of a CPU's core, itself included. */
    public CpuSet core(int cpu) {
        return siblings[cpu];
    }

    /** After {@code is_core_idle}. */
    public boolean siblingsAreIdle(int cpu) {
        CpuSet core = siblings[cpu];
        for (int i = 0; smt && i < core.size(); i++) {
            if (core.get(i) != cpu && !state.queue(core.get(i)).rq.isIdle()) {
                return false;
            }
        }
        return true;
    }

    public int priority(int cpu) {
        return priorities[cpu];
    }

    /** A thread's priority counts for nothing among cores while its sibling is busy: {@code sched_use_asym_prio}. */
    public boolean priorityCounts(Domain domain, int cpu) {
        return domain.packs && (domain.isCore || siblingsAreIdle(cpu));
    }

    /** Whether packing would rather have a task on a CPU than at another priority: {@code sched_asym}. */
    public boolean packsOnto(Domain domain, int cpu, int otherPriority) {
        return priorityCounts(domain, cpu) && priorities[cpu] > otherPriority;
    }
}
