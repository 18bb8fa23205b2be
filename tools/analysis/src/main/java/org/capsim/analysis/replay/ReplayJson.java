package org.capsim.analysis.replay;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.record.RecordJson;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.replay.SideBySide.Cluster;
import org.capsim.analysis.replay.SideBySide.Row;
import org.capsim.analysis.replay.SideBySide.Span;
import org.capsim.kernel.Result;

/** A replay for programs. Keys may be added within a version, but none changes its meaning or goes. */
final class ReplayJson {
    private static final int SCHEMA_VERSION = 1;

    private final SideBySide sides;
    private final Verdict verdict;

    ReplayJson(SideBySide sides, Verdict verdict) {
        this.sides = sides;
        this.verdict = verdict;
    }

    String render() {
        Result result = sides.result();
        return JsonText.document(SCHEMA_VERSION, json -> {
            json.writeStringField("trace", Format.name(result.workload()));
            json.writeStringField("board", result.topology().board());
            RecordJson.write(json, RunRecord.of(result));
            json.writeBooleanField("asRecorded", sides.asRecorded());
            json.writeNumberField("recordedDurationNs", sides.trace().length().toNanos());
            json.writeNumberField("replayedDurationNs", result.duration().toNanos());
            json.writeStringField("trust", verdict.level());
            json.writeStringField("verdict", verdict.line());
            JsonText.strings(json, "reasons", verdict.reasons());
            threads(json);
            processes(json);
            clusters(json);
            spans(json);
            JsonText.strings(json, "assumptions", sides.trace().assumptions());
            JsonText.strings(json, "warnings", result.warnings());
        });
    }

    private void threads(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("threads");
        List<Row> threads = sides.threads();
        for (int task = 0; task < threads.size(); task++) {
            json.writeStartObject();
            row(json, threads.get(task));
            json.writeNumberField("process", sides.processOfTask().get(task).pid());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void processes(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("processes");
        for (Row process : sides.processes()) {
            json.writeStartObject();
            row(json, process);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void row(JsonGenerator json, Row row) throws IOException {
        json.writeNumberField("pid", row.pid());
        json.writeStringField("name", row.name());
        usage(json, "recorded", row.recorded());
        usage(json, "replayed", row.replayed());
    }

    private static void usage(JsonGenerator json, String side, Usage usage) throws IOException {
        json.writeNumberField(side + "CpuTimeNs", usage.cpuNs());
        json.writeNumberField(side + "WaitingNs", usage.waitingNs());
        long[] byCluster =
                usage.cpuNsByCluster().stream().mapToLong(nanos -> nanos).toArray();
        json.writeFieldName(side + "CpuTimeByClusterNs");
        json.writeArray(byCluster, 0, byCluster.length);
    }

    private void clusters(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("clusters");
        for (Cluster cluster : sides.clusters()) {
            json.writeStartObject();
            JsonText.cpus(json, "cpus", cluster.cpus());
            JsonText.number(json, "recordedLoad", cluster.recordedLoad());
            JsonText.number(json, "replayedLoad", cluster.replayedLoad());
            JsonText.number(json, "recordedMeanBusyKhz", cluster.recordedKhz());
            JsonText.number(json, "replayedMeanBusyKhz", cluster.replayedKhz());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void spans(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("spans");
        for (Span span : sides.spans()) {
            json.writeObjectFieldStart(span.name());
            times(json, "recorded", span.recorded());
            times(json, "replayed", span.replayed());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void times(JsonGenerator json, String side, SideTotals.Times times) throws IOException {
        json.writeNumberField(side + "Count", times.count());
        json.writeNumberField(side + "MedianNs", times.median());
        json.writeNumberField(side + "P99Ns", times.p99());
        json.writeNumberField(side + "MaxNs", times.max());
    }
}
