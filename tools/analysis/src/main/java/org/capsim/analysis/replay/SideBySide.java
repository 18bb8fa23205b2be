package org.capsim.analysis.replay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.MeteredEnergy;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult.Latency;

/**
 * The recorded and the replayed side of a trace, as rows to compare.
 *
 * @param processOfTask the process of each task
 * @param limits what is known to keep the replay from being faithful
 * @param asRecorded whether the replay was held to the recorded clusters and frequencies
 */
record SideBySide(
        ImportedTrace trace,
        List<Reconstruction.TracedProcess> processOfTask,
        List<String> limits,
        boolean asRecorded,
        List<Frame> recordedFrames,
        List<FrameVerdicts> frameVerdicts,
        Result result,
        SideTotals recorded,
        SideTotals replayed) {
    /** A thread or a process. */
    record Row(int pid, String name, Usage recorded, Usage replayed) {
        /** Returns by what share of the recorded CPU time the replayed one is off. */
        double error() {
            return (double) replayed.cpuNs() / Math.max(recorded.cpuNs(), 1) - 1;
        }
    }

    /** A cluster. Its load is the workload's share of its time, and its frequency the mean over that work. */
    record Cluster(
            CpuSet cpus,
            double recordedLoad,
            double replayedLoad,
            OptionalDouble recordedKhz,
            OptionalDouble replayedKhz) {}

    /** What a cluster's meter counted between two times, and the model's active energy meanwhile on each side. */
    record Meter(
            CpuSet cpus,
            long fromNs,
            long toNs,
            double measuredMj,
            OptionalDouble recordedMj,
            OptionalDouble replayedMj) {}

    /** A kind of span that ended on both sides. */
    record Span(String name, Latency recorded, Latency replayed) {}

    /** The frames of an app on both sides. */
    record App(AppFrames recorded, AppFrames replayed) {}

    /** Returns the apps that drew on both sides, the main one first. */
    List<App> apps() {
        List<AppFrames> again = AppFrames.of(result.frames());
        return AppFrames.of(recordedFrames).stream()
                .flatMap(app -> again.stream()
                        .filter(other -> other.process().equals(app.process()))
                        .map(other -> new App(app, other)))
                .toList();
    }

    /** Returns the threads in the workload's order, which puts the busiest first. */
    List<Row> threads() {
        return IntStream.range(0, trace.threads().size())
                .mapToObj(task -> row(
                        trace.threads().get(task).pid(),
                        trace.threads().get(task).task(),
                        List.of(task)))
                .toList();
    }

    /** Returns the processes, the busiest first. */
    List<Row> processes() {
        return IntStream.range(0, processOfTask.size())
                .boxed()
                .collect(Collectors.groupingBy(processOfTask::get, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(process -> row(process.getKey().pid(), process.getKey().name(), process.getValue()))
                .sorted(Comparator.comparingLong(row -> -row.recorded.cpuNs()))
                .toList();
    }

    List<Cluster> clusters() {
        return IntStream.range(0, recorded.clusters().size())
                .mapToObj(index -> new Cluster(
                        recorded.clusters().get(index),
                        load(recorded, index, trace.length()),
                        load(replayed, index, result.duration()),
                        recorded.meanKhz(index),
                        replayed.meanKhz(index)))
                .toList();
    }

    List<Meter> meters() {
        List<Meter> meters = new ArrayList<>();
        for (MeteredEnergy meter : recorded.meters()) {
            meters.add(new Meter(
                    meter.cpus(),
                    meter.fromNs(),
                    meter.toNs(),
                    meter.millijoules(),
                    recorded.energyMj(meters.size()),
                    replayed.energyMj(meters.size())));
        }
        return meters;
    }

    List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        recorded.spans()
                .forEach((name, times) -> Optional.ofNullable(replayed.spans().get(name))
                        .ifPresent(again -> spans.add(new Span(name, times, again))));
        return spans;
    }

    private Row row(int pid, String name, List<Integer> tasks) {
        return new Row(pid, name, recorded.usage(tasks), replayed.usage(tasks));
    }

    private static double load(SideTotals side, int cluster, Duration length) {
        return (double) side.busyNs(cluster)
                / Math.max(length.toNanos(), 1)
                / side.clusters().get(cluster).size();
    }
}
