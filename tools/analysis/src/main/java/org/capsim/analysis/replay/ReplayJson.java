package org.capsim.analysis.replay;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.internal.text.VerdictViews;
import org.capsim.analysis.replay.SideBySide.Cluster;
import org.capsim.analysis.replay.SideBySide.Row;
import org.capsim.analysis.replay.SideBySide.Span;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.internal.json.JsonOutput.Content;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult.Latency;
import org.jspecify.annotations.Nullable;

/** A replay for programs. Keys may be added within a version, but none changes its meaning or goes. */
record ReplayJson(
        Content verdict,
        String trace,
        String board,
        Content runRecord,
        boolean asRecorded,
        Duration recordedDurationNs,
        Duration replayedDurationNs,

        List<RowJson> threads,
        List<RowJson> processes,
        List<ClusterJson> clusters,
        List<SideBySide.Meter> meters,
        Map<String, ?> spans,
        List<AppJson> frames,
        List<JudgedJson> frameTimeline,
        List<String> assumptions,
        List<String> warnings) {
    private static final int SCHEMA_VERSION = 1;

    record RowJson(
            int pid,
            String name,
            Content recorded,
            Content replayed,
            @Nullable Integer process) {}

    record ClusterJson(
            CpuSet cpus,
            double recordedLoad,
            double replayedLoad,
            OptionalDouble recordedMeanBusyKhz,
            OptionalDouble replayedMeanBusyKhz) {}

    record AppJson(
            int pid,
            String name,
            boolean mainApp,
            long recordedMissed,
            long replayedMissed,
            Content recorded,
            Content replayed) {}

    record JudgedJson(int pid, String name, int frames, int missed, int missedOnGpu, int missedByDisplay) {}

    record SpanJson(Content recorded, Content replayed) {}

    static String render(SideBySide sides, ReplayVerdict verdict) {
        Result result = sides.result();
        List<Row> threads = sides.threads();
        return JsonText.document(
                SCHEMA_VERSION,
                new ReplayJson(
                        VerdictViews.json(Optional.of(verdict)),
                        Format.name(result.workload()),
                        result.topology().board(),
                        Provenance.of(result)::write,
                        sides.asRecorded(),
                        sides.trace().length(),
                        result.duration(),
                        IntStream.range(0, threads.size())
                                .mapToObj(task -> row(
                                        threads.get(task),
                                        sides.processOfTask().get(task).pid()))
                                .toList(),
                        sides.processes().stream()
                                .map(process -> row(process, null))
                                .toList(),
                        sides.clusters().stream().map(ReplayJson::cluster).toList(),
                        sides.meters(),
                        JsonText.keyed(
                                sides.spans(),
                                Span::name,
                                span -> new SpanJson(
                                        times("recorded", span.recorded()), times("replayed", span.replayed()))),
                        sides.apps().stream().map(ReplayJson::app).toList(),
                        sides.frameVerdicts().stream().map(ReplayJson::judged).toList(),
                        sides.trace().assumptions(),
                        result.warnings()));
    }

    private static AppJson app(SideBySide.App app) {
        AppFrames was = app.recorded();
        return new AppJson(
                was.process().pid(),
                was.process().name(),
                was.isMain(),
                was.missed(),
                app.replayed().missed(),
                times("recorded", was.times()),
                times("replayed", app.replayed().times()));
    }

    private static JudgedJson judged(FrameVerdicts app) {
        return new JudgedJson(
                app.process().pid(),
                app.process().name(),
                app.frames(),
                app.missed(),
                app.missedOnGpu(),
                app.missedByDisplay());
    }

    private static ClusterJson cluster(Cluster cluster) {
        return new ClusterJson(
                cluster.cpus(),
                cluster.recordedLoad(),
                cluster.replayedLoad(),
                cluster.recordedKhz(),
                cluster.replayedKhz());
    }

    private static RowJson row(Row row, @Nullable Integer process) {
        return new RowJson(
                row.pid(), row.name(), usage("recorded", row.recorded()), usage("replayed", row.replayed()), process);
    }

    private static Content usage(String side, Usage usage) {
        return json -> {
            JsonText.member(json, side + "CpuTimeNs", usage.cpuNs());
            JsonText.member(json, side + "WaitingNs", usage.waitingNs());
            JsonText.member(json, side + "CpuTimeByClusterNs", usage.cpuNsByCluster());
        };
    }

    private static Content times(String side, Latency times) {
        return json -> {
            JsonText.member(json, side + "Count", times.count());
            JsonText.member(json, side + "MedianNs", times.median());
            JsonText.member(json, side + "P99Ns", times.p99());
            JsonText.member(json, side + "MaxNs", times.max());
        };
    }
}
