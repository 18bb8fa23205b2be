package org.capsim.analysis.internal.summary;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.metric.Definition;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.internal.metric.Metrics;
import org.capsim.analysis.internal.metric.Sample;
import org.capsim.analysis.internal.metric.Scope;
import org.capsim.analysis.internal.metric.UsualFigures;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.api.CpuSet;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.internal.json.JsonOutput.Content;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.jspecify.annotations.Nullable;

/** The summary for programs. Keys may be added within a version, but none changes its meaning or goes. */
public record SummaryJson(
        Content verdict,
        String workload,
        String board,
        String architecture,
        long seed,
        Content runRecord,
        int calibrationCpu,
        Duration durationNs,
        Content metrics,
        boolean eas,
        Duration overutilizedNs,
        List<?> tasks,
        List<?> threads,
        List<ClusterJson> clusters,
        @Nullable Map<String, ?> spans,
        @Nullable List<AppJson> frames,
        Map<String, ?> throttling,
        Map<String, Long> pluginFigures,
        @Nullable Map<String, ?> pluginMetrics,
        Map<String, String> whyUnknown,
        List<String> warnings,
        List<String> notes,
        int runs,
        @Nullable Map<String, Sample> spread) {
    private static final int SCHEMA_VERSION = 1;
    private static final int MOST_TASKS_IN_SPREAD = 100;

    record ClusterJson(
            CpuSet cpus, int capacity, Content metrics, List<IdleJson> idleStates, List<FrequencyJson> frequencies) {}

    record AppJson(int pid, String name, boolean mainApp, Content times, Content misses) {}

    record IdleJson(String name, Duration timeNs, long entries) {}

    record FrequencyJson(int khz, Duration timeNs, Duration busyNs) {}

    record Measured(String unit, double value) {}

    public static String render(List<Result> results, Content verdict, Content runRecord, List<String> notes) {
        Result run = results.get(0);
        return JsonText.document(
                SCHEMA_VERSION,
                new SummaryJson(
                        verdict,
                        Format.name(run.workload()),
                        run.topology().board(),
                        run.topology().architecture(),
                        run.seed(),
                        runRecord,
                        Calibration.cpu(run),
                        run.duration(),
                        JsonText.membersOf(members(ofRun(run), run)),
                        run.topology().energyAware(),
                        run.overutilized(),
                        run.tasks().stream().map(SummaryJson::task).toList(),
                        run.threads().stream().map(SummaryJson::task).toList(),
                        run.clusters().stream().map(SummaryJson::cluster).toList(),
                        run.spans().isEmpty() ? null : bySubject(Metrics.SPAN, run.spans()),
                        run.frames().isEmpty()
                                ? null
                                : AppFrames.of(run.frames()).stream()
                                        .map(SummaryJson::app)
                                        .toList(),
                        bySubject(Metrics.CGROUP, run.throttling()),
                        run.pluginFigures(),
                        run.pluginMetrics().isEmpty() ? null : measured(run.pluginMetrics()),
                        whyUnknown(run),
                        run.warnings(),
                        notes,
                        results.size(),
                        results.size() == 1 ? null : spread(results)));
    }

    private static List<Definition<Result>> ofRun(Result run) {
        return Metrics.OF_RUN.stream()
                .filter(metric -> run.heat().isPresent() || !Metrics.OF_HEAT.contains(metric))
                .toList();
    }

    private static Map<String, Object> task(TaskResult task) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", task.name());
        json.put("task", task.task());
        json.put("threads", task.threads());
        json.put("class", task.className());
        json.putAll(members(List.of(Metrics.CPU_TIME), task));
        json.put("shareByCapacity", JsonText.keyed(task.timeByCapacity().keySet(), String::valueOf, task::shareOn));
        json.putAll(members(Metrics.TASK.metrics(), task));
        return json;
    }

    private static AppJson app(AppFrames app) {
        return new AppJson(
                app.process().pid(),
                app.process().name(),
                app.isMain(),
                JsonText.membersOf(members(Metrics.SPAN.metrics(), app.times())),
                JsonText.membersOf(members(Metrics.FRAMES.metrics(), app)));
    }

    private static ClusterJson cluster(ClusterResult cluster) {
        return new ClusterJson(
                cluster.cpus(),
                cluster.capacity(),
                JsonText.membersOf(members(Metrics.CLUSTER.metrics(), cluster)),
                cluster.idleStates().stream()
                        .map(idle -> new IdleJson(idle.state().name(), idle.time(), idle.entries()))
                        .toList(),
                cluster.frequencies().stream()
                        .map(point -> new FrequencyJson(point.khz(), point.time(), point.busyTime()))
                        .toList());
    }

    private static <S> Map<String, ?> bySubject(Scope<S> scope, Map<String, S> subjects) {
        return JsonText.keyed(
                subjects.entrySet(), Map.Entry::getKey, entry -> members(scope.metrics(), entry.getValue()));
    }

    private static <S> Map<String, Object> members(List<Definition<S>> metrics, S subject) {
        Map<String, Object> members = new LinkedHashMap<>();
        Map<String, Map<String, Object>> objects = new HashMap<>();
        for (Definition<S> metric : metrics) {
            metric.jsonKey().ifPresent(key -> {
                int dot = key.indexOf('.');
                Map<String, Object> owner = members;
                if (dot >= 0) {
                    owner = objects.computeIfAbsent(key.substring(0, dot), unused -> new LinkedHashMap<>());
                    members.put(key.substring(0, dot), owner);
                }
                owner.put(key.substring(dot + 1), metric.raw(subject));
            });
        }
        return members;
    }

    private static Map<String, ?> measured(Map<PluginMetric, Double> values) {
        return JsonText.keyed(
                values.entrySet(),
                entry -> entry.getKey().name(),
                entry -> new Measured(Quantity.of(entry.getKey().unit()).key(), entry.getValue()));
    }

    /** Gives the reason behind each kind of null. */
    private static Map<String, String> whyUnknown(Result run) {
        Map<String, String> reasons = new LinkedHashMap<>();
        addReasons(reasons, ofRun(run), List.of(run));
        addReasons(reasons, Metrics.TASK.metrics(), run.threads());
        addReasons(reasons, Metrics.CLUSTER.metrics(), run.clusters());
        return reasons;
    }

    private static <S> void addReasons(Map<String, String> reasons, List<Definition<S>> metrics, List<S> subjects) {
        for (Definition<S> metric : metrics) {
            metric.jsonKey()
                    .filter(key -> !metric.whyNull().isEmpty()
                            && subjects.stream().map(metric::raw).anyMatch(OptionalDouble::isEmpty))
                    .ifPresent(key -> reasons.putIfAbsent(key, metric.whyNull()));
        }
    }

    private static Map<String, Sample> spread(List<Result> results) {
        Map<String, Sample> samples = new LinkedHashMap<>();
        for (Figure figure : UsualFigures.of(results.get(0), MOST_TASKS_IN_SPREAD)) {
            figure.over(results).ifPresent(sample -> samples.put(figure.name(), sample));
        }
        return samples;
    }
}
