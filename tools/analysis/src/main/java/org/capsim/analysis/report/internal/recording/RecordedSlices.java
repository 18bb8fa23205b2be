package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.encoding.Tracks;
import org.capsim.analysis.report.internal.overview.ColumnMeans;
import org.capsim.analysis.report.internal.overview.Occupancy;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** The slices of a recording, which come in no order, as a layer with the same tracks as a run's. */
public final class RecordedSlices {
    /** Of a recording with more slices, only means are drawn. */
    private static final int MOST_SLICES = 300_000;

    private static final int MOST_BYTES = 1_500_000;
    private static final int KHZ_A_MHZ = 1_000;

    private record Ran(int task, int cpu, long from, long to, int khz) {}

    /** A change of what a CPU runs: the beginning of a slice, or its end. */
    private record Edge(long time, boolean begins, Ran slice) {}

    public final TimeGrid grid;
    private final long end;
    private final List<Occupancy> cpus = new ArrayList<>();
    private final List<ColumnMeans> cycles = new ArrayList<>();
    private final List<ColumnMeans> clocked = new ArrayList<>();
    private final int[] policyOfCpu;
    private final List<Ran> slices = new ArrayList<>();
    private long count;

    public RecordedSlices(Topology board, long lengthNs) {
        end = lengthNs;
        grid = TimeGrid.forPage(board.cpus().size() + board.policies().size());
        board.cpus().forEach(cpu -> cpus.add(Occupancy.on(grid)));
        policyOfCpu = new int[cpus.size()];
        Arrays.fill(policyOfCpu, -1);
        for (FrequencyPolicy policy : board.policies()) {
            policy.cpus().stream().forEach(cpu -> policyOfCpu[cpu] = cycles.size());
            cycles.add(ColumnMeans.on(grid));
            clocked.add(ColumnMeans.on(grid));
        }
    }

    public void add(int task, int cpu, long fromNs, long toNs, int khz) {
        long from = Math.max(0, fromNs);
        long to = Math.min(end, toNs);
        if (to <= from) {
            return;
        }
        cpus.get(cpu).add(from, to, task);
        if (khz > 0 && policyOfCpu[cpu] >= 0) {
            cycles.get(policyOfCpu[cpu]).add(from, to, khz);
            clocked.get(policyOfCpu[cpu]).add(from, to, 1);
        }
        if (++count <= MOST_SLICES) {
            slices.add(new Ran(task, cpu, from, to, khz));
        } else {
            slices.clear();
        }
    }

    /** Takes the run's threads, by whose ids the page knows the recorded ones too. */
    public Layer layer(List<TaskView> threads) {
        Layer layer = new Layer(new ChunkStore(MOST_BYTES, List::of));
        addExact(layer, threads.stream().collect(Collectors.toMap(TaskView::specIndex, TaskView::id, Math::min)));
        SliceRecorder.addMeans(layer, cpus, grid, end);
        for (int policy = 0; policy < cycles.size(); policy++) {
            layer.means.addColumns("clock" + policy, meanKhz(policy), KHZ_A_MHZ);
        }
        layer.close(end);
        layer.store.thinTo(slices.isEmpty() ? 0 : MOST_BYTES);
        return layer;
    }

    private void addExact(Layer layer, Map<Integer, Integer> threadOfTask) {
        List<Tracks.Track> lanes = IntStream.range(0, cpus.size())
                .mapToObj(cpu -> layer.exact.add("cpu" + cpu))
                .toList();
        List<Tracks.Track> clocks = IntStream.range(0, cycles.size())
                .mapToObj(policy -> layer.exact.add("clock" + policy))
                .toList();
        List<Edge> edges = slices.stream()
                .flatMap(slice -> Stream.of(new Edge(slice.from, true, slice), new Edge(slice.to, false, slice)))
                .sorted(Comparator.comparingLong(Edge::time).thenComparing(Edge::begins))
                .toList();
        for (Edge edge : edges) {
            long now = layer.at(edge.time);
            Ran slice = edge.slice;
            lanes.get(slice.cpu).put(now, edge.begins ? threadOfTask.getOrDefault(slice.task, -1) + 1L : 0);
            if (edge.begins && slice.khz > 0 && policyOfCpu[slice.cpu] >= 0) {
                clocks.get(policyOfCpu[slice.cpu]).change(now, ClockRecorder.mhz(slice.khz));
            }
        }
    }

    /** Slices tell of a clock only while something runs, so an idle column keeps the last frequency. */
    private double[] meanKhz(int policy) {
        double[] khz = cycles.get(policy).means(end);
        double[] busy = clocked.get(policy).means(end);
        for (int column = 0; column < khz.length; column++) {
            khz[column] = busy[column] > 0 ? khz[column] / busy[column] : column > 0 ? khz[column - 1] : 0;
        }
        return khz;
    }
}
