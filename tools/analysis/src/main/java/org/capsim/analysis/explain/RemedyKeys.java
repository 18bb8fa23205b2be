package org.capsim.analysis.explain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.internal.account.Barriers;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.Result;

/** The single keys that could remove a cause, the mildest first. */
final class RemedyKeys {
    private static final String CGROUP = "cgroup ";

    private RemedyKeys() {}

    /** Takes the name by which keys address the task whose expense it is. */
    static List<Map.Entry<String, String>> against(Expense cause, String task, Result run) {
        if (cause.constraint().isPresent()) {
            return against(cause.constraint().get(), task, run);
        }
        return switch (cause.use()) {
            case SMALL_CPU, LOW_CLOCK ->
                Stream.concat(
                                Stream.of("256", "384", "512", "768", "1024")
                                        .map(boost -> Map.entry(task + ".util_min", boost)),
                                Stream.of(Map.entry("governor", "performance")))
                        .toList();
            case WAITING, YIELDED ->
                List.of(
                        Map.entry(task + ".cpus", run.topology().online().toString()),
                        Map.entry(task + ".priority", "-10"),
                        Map.entry(task + ".policy", "SCHED_FIFO"),
                        Map.entry(task + ".priority", "99"));
            case FAIR_SERVER -> key("fair_server_runtime_ns", "0");
            case THROTTLED -> cause.subject().startsWith("rt-") ? key(Tunables.RT_RUNTIME.name(), "-1") : List.of();
            case IDLE_EXIT -> key("cpu_dma_latency_us", "0");
            case TIMER_SLACK -> key("timer_slack_ns", "0");
            case INTERRUPTS -> key(Tunables.IRQ_LOAD.name(), "0");
            case BUSY_SIBLING -> key("offline", laterThreads(run.topology()).toString());
            default -> List.of();
        };
    }

    private static List<Map.Entry<String, String>> against(Constraint constraint, String task, Result run) {
        String origin = constraint.origin();
        Optional<String> group = Optional.of(origin)
                .filter(text -> text.contains(CGROUP))
                .map(text -> text.substring(text.indexOf(CGROUP) + CGROUP.length()));
        String owner = constraint.owner().orElse(task);
        String all = run.topology().online().toString();
        if (origin.equals(Barriers.ISOLATION)) {
            return key("isolate", "none");
        }
        return switch (constraint.kind()) {
            case AFFINITY -> key(group.map(path -> path + ".cpuset.cpus").orElse(owner + ".cpus"), all);
            case CLAMP_MAX ->
                group.map(path -> key(path + ".cpu.uclamp.max", "max"))
                        .orElse(key(origin.isEmpty() ? owner + ".util_max" : origin, "1024"));
            case QUOTA -> group.map(path -> key(path + ".cpu.max", "max")).orElse(List.of());
            case CAP ->
                run.settings().caps().stream()
                        .map(cap -> lifted(cap, run.topology()))
                        .distinct()
                        .toList();
            case DELAY -> key("rate_limit_us", "0");
            default ->
                origin.equals(Barriers.PARTITION)
                        ? key("cpuset", "none")
                        : origin.equals(Barriers.START_UP) ? key("warmup_us", "100000") : List.of();
        };
    }

    private static Map.Entry<String, String> lifted(FrequencyCap cap, Topology board) {
        String name = switch (cap.source()) {
            case CPUFREQ -> "max-freq";
            case THERMAL -> "thermal-cap";
            case HARDWARE -> "hardware-cap";
            case FIRMWARE -> "firmware-cap";
        };
        int top = board.policies().stream()
                .filter(policy -> policy.cpus().contains(cap.cpu()))
                .mapToInt(FrequencyPolicy::maxKhz)
                .max()
                .orElse(cap.khz());
        return Map.entry("cpu" + cap.cpu() + "." + name, Integer.toString(top));
    }

    private static CpuSet laterThreads(Topology board) {
        return CpuSet.of(board.online().stream()
                .filter(cpu -> board.cpus().get(cpu).siblings().get(0) != cpu)
                .toArray());
    }

    private static List<Map.Entry<String, String>> key(String name, String value) {
        return List.of(Map.entry(name, value));
    }
}
