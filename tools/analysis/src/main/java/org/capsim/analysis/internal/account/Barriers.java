package org.capsim.analysis.internal.account;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;

/** Finds what keeps a thread from a better place whatever the scheduler might want, so that no decision tells of it. */
public final class Barriers {
    public static final String ISOLATION = "isolcpus";
    public static final String PARTITION = "a cpuset partition";
    public static final String START_UP = "start-up";

    /** By how many percent one capacity must exceed another to count as greater: {@code capacity_greater}. */
    private static final int GREATER_PERCENT = 5;

    private static final List<Policy> ABOVE_FAIR = List.of(Policy.FIFO, Policy.RR, Policy.DEADLINE);

    private final Topology topology;
    private final Settings settings;
    private final Workload workload;
    private final long fullPercent;

    /** By policy, the limits that the scheduler hears of. */
    private final Map<Integer, Map<FrequencyCap.Source, Integer>> caps = new HashMap<>();

    /** By CPU, the lowest of them, and the speed that it leaves. */
    private final Map<Integer, Capped> capped = new HashMap<>();

    private record Capped(Cause cap, long speed) {}

    Barriers(Topology topology, Settings settings, Workload workload) {
        this.topology = topology;
        this.settings = settings;
        this.workload = workload;
        fullPercent = 100 - settings.get(Tunables.FIT_MARGIN);
    }

    void capChanged(int index, FrequencyCap.Source source, int khz) {
        if (source == FrequencyCap.Source.FIRMWARE) {
            return;
        }
        Map<FrequencyCap.Source, Integer> limits =
                caps.computeIfAbsent(index, unused -> new EnumMap<>(FrequencyCap.Source.class));
        limits.put(source, khz);
        Map.Entry<FrequencyCap.Source, Integer> lowest =
                Collections.min(limits.entrySet(), Map.Entry.comparingByValue());
        String origin = switch (lowest.getKey()) {
            case CPUFREQ -> "scaling_max_freq";
            case THERMAL -> "thermal cooling";
            case FIRMWARE, HARDWARE -> "firmware or hardware";
        };
        Cause cap = new Cause(Cause.Kind.CAP, null, origin, lowest.getValue());
        FrequencyPolicy policy = topology.policies().get(index);
        policy.cpus().stream()
                .forEach(cpu -> capped.put(cpu, new Capped(cap, speedOf(cpu) * cap.value() / policy.maxKhz())));
    }

    /** Returns the affinity, the cap or the uclamp.max that keeps a thread on a CPU that is not the fastest. */
    Optional<Cause> toAFasterCpu(TaskView thread, int cpu) {
        int barred = -1;
        Cause cap = null;
        CpuSet online = topology.online();
        for (int i = 0; i < online.size(); i++) {
            int other = online.get(i);
            if (speedOf(other) <= speedOf(cpu)) {
                continue;
            }
            Capped limit = capped.get(other);
            if (!thread.affinity().contains(other)) {
                barred = other;
            } else if (limit != null && 100 * limit.speed() <= (100L + GREATER_PERCENT) * speedOf(cpu)) {
                cap = limit.cap();
            } else {
                return fitsOnlyByClamp(thread, cpu) ? Optional.of(Cause.clampMaxOf(thread)) : isolation(thread, cpu);
            }
        }
        return Optional.of(cap != null ? cap : Cause.affinityOf(thread, barred));
    }

    /** Returns what leaves a thread in a queue: that rt-app has yet to give it its policy, or that no balancer reaches it. */
    Optional<Cause> toWaitingLess(TaskView thread, boolean hasItsPolicy, int cpu) {
        boolean isStarting = !hasItsPolicy
                && thread.specIndex() >= 0
                && workload.tasks()
                        .get(thread.specIndex())
                        .request()
                        .policy()
                        .filter(ABOVE_FAIR::contains)
                        .isPresent();
        return isStarting && CpuState.isFair(thread) ? Optional.of(other(START_UP)) : isolation(thread, cpu);
    }

    /** A fair thread is balanced only within its CPU's sched domains, whichever other CPUs it may use. */
    private Optional<Cause> isolation(TaskView thread, int cpu) {
        if (!CpuState.isFair(thread)
                || (settings.get(Tunables.ISOLATED).isEmpty()
                        && settings.cpusets().isEmpty())) {
            return Optional.empty();
        }
        List<SchedDomain> domains = topology.cpus().get(cpu).domains();
        CpuSet balanced = domains.isEmpty()
                ? CpuSet.of(cpu)
                : domains.get(domains.size() - 1).cpus();
        CpuSet allowed = thread.affinity().and(topology.online());
        return balanced.containsAll(allowed)
                ? Optional.empty()
                : Optional.of(other(allowed.intersects(settings.get(Tunables.ISOLATED)) ? ISOLATION : PARTITION));
    }

    /** A task fits any CPU that reaches its uclamp.max, even if it fills that CPU. */
    boolean fitsOnlyByClamp(TaskView thread, int cpu) {
        long capacity = topology.cpus().get(cpu).capacity();
        return thread.clampMax() <= capacity
                && thread.clampMax() < Capacity.SCALE
                && 100L * thread.utilization() >= fullPercent * capacity;
    }

    private static Cause other(String origin) {
        return new Cause(Cause.Kind.OTHER, null, origin, 0);
    }

    private int speedOf(int cpu) {
        return topology.cpus().get(cpu).speed();
    }
}
