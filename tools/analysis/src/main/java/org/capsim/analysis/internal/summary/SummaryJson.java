package org.capsim.analysis.internal.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.internal.metric.NamedFigures;
import org.capsim.analysis.internal.metric.SpreadJson;
import org.capsim.analysis.internal.metric.UsualFigures;
import org.capsim.analysis.internal.record.RecordJson;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.capsim.kernel.Throttling;

/** The summary for programs. Keys may be added within a version, but none changes its meaning or goes. */
public final class SummaryJson {
    private static final int SCHEMA_VERSION = 1;
    private static final int MOST_TASKS_IN_SPREAD = 100;

    private SummaryJson() {}

    public static String render(List<Result> results, List<String> notes) {
        return JsonText.document(SCHEMA_VERSION, json -> {
            run(json, results.get(0));
            JsonText.strings(json, "notes", notes);
            json.writeNumberField("runs", results.size());
            if (results.size() > 1) {
                spread(json, results);
            }
        });
    }

    private static void run(JsonGenerator json, Result result) throws IOException {
        json.writeStringField("workload", Format.name(result.workload()));
        json.writeStringField("board", result.topology().board());
        json.writeStringField("architecture", result.topology().architecture());
        json.writeNumberField("seed", result.seed());
        RecordJson.write(json, RunRecord.of(result));
        json.writeNumberField("calibrationCpu", Calibration.cpu(result));
        time(json, "durationNs", result.duration());
        JsonText.number(json, "energyMj", result.energyMj());
        JsonText.number(json, "idleEnergyMj", result.idleEnergyMj());
        json.writeBooleanField("eas", result.topology().energyAware());
        time(json, "overutilizedNs", result.overutilized());
        tasks(json, "tasks", result.tasks());
        tasks(json, "threads", result.threads());
        json.writeArrayFieldStart("clusters");
        for (ClusterResult cluster : result.clusters()) {
            cluster(json, cluster);
        }
        json.writeEndArray();
        if (!result.spans().isEmpty()) {
            json.writeObjectFieldStart("spans");
            for (Map.Entry<String, TaskResult.Latency> span : result.spans().entrySet()) {
                times(json, span.getKey(), span.getValue());
            }
            json.writeEndObject();
        }
        throttling(json, result.throttling());
        json.writeObjectFieldStart("pluginFigures");
        for (Map.Entry<String, Long> figure : result.pluginFigures().entrySet()) {
            json.writeNumberField(figure.getKey(), figure.getValue());
        }
        json.writeEndObject();
        whyUnknown(json, result);
        JsonText.strings(json, "warnings", result.warnings());
    }

    /** Gives the reason behind each kind of null. */
    private static void whyUnknown(JsonGenerator json, Result result) throws IOException {
        json.writeObjectFieldStart("whyUnknown");
        if (result.energyMj().isEmpty()) {
            json.writeStringField("energyMj", NamedFigures.named("energy").whyUnknown());
        }
        if (result.threads().stream().anyMatch(thread -> thread.utilization().isEmpty())) {
            json.writeStringField("utilization", NamedFigures.named("util").whyUnknown());
        }
        if (result.threads().stream().anyMatch(thread -> thread.finishTime().isEmpty())) {
            json.writeStringField(
                    "finishTimeNs", NamedFigures.named("finish-time").whyUnknown());
        }
        if (result.clusters().stream().anyMatch(cluster -> cluster.meanBusyKhz().isEmpty())) {
            json.writeStringField("meanBusyKhz", "the cluster has a fixed clock, or ran nothing");
        }
        json.writeEndObject();
    }

    private static void tasks(JsonGenerator json, String key, List<TaskResult> tasks) throws IOException {
        json.writeArrayFieldStart(key);
        for (TaskResult task : tasks) {
            task(json, task);
        }
        json.writeEndArray();
    }

    private static void task(JsonGenerator json, TaskResult task) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", task.name());
        json.writeStringField("task", task.task());
        json.writeNumberField("threads", task.threads());
        json.writeStringField("class", task.className());
        time(json, "cpuTimeNs", task.cpuTime());
        json.writeObjectFieldStart("shareByCapacity");
        for (int capacity : task.timeByCapacity().keySet()) {
            JsonText.number(json, Integer.toString(capacity), task.shareOn(capacity));
        }
        json.writeEndObject();
        JsonText.number(json, "utilization", task.utilization());
        json.writeNumberField("loops", task.loops());
        json.writeNumberField("lateLoops", task.lateLoops());
        time(json, "worstLatenessNs", task.worstLateness());
        json.writeNumberField("jobs", task.jobs());
        json.writeNumberField("missedDeadlines", task.missedDeadlines());
        time(json, "waitTimeNs", task.waitingTime());
        if (task.finishTime().isPresent()) {
            time(json, "finishTimeNs", task.finishTime().get());
        } else {
            json.writeNullField("finishTimeNs");
        }
        times(json, "wakeUpLatency", task.wakeUpLatency());
        json.writeNumberField("migrations", task.migrations());
        time(json, "misfitNs", task.misfitTime());
        JsonText.number(json, "energyMj", task.energyMj());
        json.writeEndObject();
    }

    private static void times(JsonGenerator json, String key, TaskResult.Latency times) throws IOException {
        json.writeObjectFieldStart(key);
        json.writeNumberField("count", times.count());
        time(json, "medianNs", times.median());
        time(json, "p99Ns", times.p99());
        time(json, "maxNs", times.max());
        json.writeEndObject();
    }

    private static void cluster(JsonGenerator json, ClusterResult cluster) throws IOException {
        json.writeStartObject();
        JsonText.cpus(json, "cpus", cluster.cpus());
        json.writeNumberField("capacity", cluster.capacity());
        time(json, "busyNs", cluster.busyTime());
        JsonText.number(json, "load", cluster.load());
        JsonText.number(json, "meanBusyKhz", cluster.meanBusyKhz());
        JsonText.number(json, "energyMj", cluster.energyMj());
        idleStates(json, cluster);
        json.writeArrayFieldStart("frequencies");
        for (ClusterResult.Residency point : cluster.frequencies()) {
            json.writeStartObject();
            json.writeNumberField("khz", point.khz());
            time(json, "timeNs", point.time());
            time(json, "busyNs", point.busyTime());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void idleStates(JsonGenerator json, ClusterResult cluster) throws IOException {
        JsonText.number(json, "idleEnergyMj", cluster.idleEnergyMj());
        json.writeArrayFieldStart("idleStates");
        for (ClusterResult.IdleResidency idle : cluster.idleStates()) {
            json.writeStartObject();
            json.writeStringField("name", idle.state().name());
            time(json, "timeNs", idle.time());
            json.writeNumberField("entries", idle.entries());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void throttling(JsonGenerator json, Map<String, Throttling> limits) throws IOException {
        json.writeObjectFieldStart("throttling");
        for (Map.Entry<String, Throttling> limit : limits.entrySet()) {
            json.writeObjectFieldStart(limit.getKey());
            json.writeNumberField("periods", limit.getValue().periods());
            json.writeNumberField("throttledPeriods", limit.getValue().throttledPeriods());
            time(json, "throttledNs", limit.getValue().time());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void spread(JsonGenerator json, List<Result> results) throws IOException {
        json.writeObjectFieldStart("spread");
        for (Figure figure : UsualFigures.of(results.get(0), MOST_TASKS_IN_SPREAD)) {
            Optional<Spread> spread = figure.over(results);
            if (spread.isPresent()) {
                json.writeObjectFieldStart(figure.name());
                SpreadJson.write(json, figure.unit(), spread.get());
                json.writeEndObject();
            }
        }
        json.writeEndObject();
    }

    private static void time(JsonGenerator json, String key, Duration time) throws IOException {
        json.writeNumberField(key, time.toNanos());
    }
}
