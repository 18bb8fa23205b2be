package org.capsim.analysis.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.MeteredEnergy;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.TaskResult.Latency;

/** Adds up one side, recorded or replayed. Both go through this same code, so that their figures mean the same. */
final class SideTotals implements Reconstruction.Observer {

    private final List<CpuSet> clusters;
    private final int[] clusterOfCpu;
    private final long[][] cpuNs;
    private final long[] waitingNs;
    private final double[] cycles;
    private final long[] clockedNs;
    private final List<List<FrequencyPolicy.State>> states;
    private double femtojoules;
    private final List<MeteredEnergy> meters;
    private final double[] meteredFemtojoules;
    private final Map<String, LongStream.Builder> openSpans = new TreeMap<>();
    private final Map<String, Latency> spans = new TreeMap<>();

    SideTotals(Topology board, ImportedTrace trace, List<MeteredEnergy> meters) {
        this.meters = meters;
        meteredFemtojoules = new double[meters.size()];
        clusters = board.clusters().stream().filter(cpus -> !cpus.isEmpty()).toList();
        clusterOfCpu = new int[board.cpus().size()];
        for (int index = 0; index < clusters.size(); index++) {
            for (int cpu : clusters.get(index).stream().toArray()) {
                clusterOfCpu[cpu] = index;
            }
        }
        cpuNs = new long[trace.threads().size()][clusters.size()];
        waitingNs = new long[cpuNs.length];
        cycles = new double[clusters.size()];
        clockedNs = new long[clusters.size()];
        states = clusters.stream()
                .map(cpus -> board.policies().stream()
                        .filter(policy -> policy.cpus().intersects(cpus))
                        .findFirst()
                        .map(FrequencyPolicy::states)
                        .orElse(List.of()))
                .toList();
    }

    @Override
    public void ran(int task, int cpu, long fromNs, long toNs, int khz) {
        int cluster = clusterOfCpu[cpu];
        cpuNs[task][cluster] += toNs - fromNs;
        cycles[cluster] += (double) khz * (toNs - fromNs);
        clockedNs[cluster] += khz > 0 ? toNs - fromNs : 0;
        femtojoules += microwatts(cluster, khz) * (toNs - fromNs);
        for (int i = 0; i < meters.size(); i++) {
            MeteredEnergy meter = meters.get(i);
            long metered = Math.min(toNs, meter.toNs()) - Math.max(fromNs, meter.fromNs());
            if (metered > 0 && meter.cpus().contains(cpu)) {
                meteredFemtojoules[i] += microwatts(cluster, khz) * (double) metered;
            }
        }
    }

    @Override
    public void waited(int task, long nanos) {
        waitingNs[task] += nanos;
    }

    @Override
    public void spanEnded(String span, long nanos) {
        openSpans.computeIfAbsent(span, unused -> LongStream.builder()).add(nanos);
    }

    List<CpuSet> clusters() {
        return clusters;
    }

    /** Returns what some tasks did together. */
    Usage usage(List<Integer> tasks) {
        List<Long> byCluster = IntStream.range(0, clusters.size())
                .mapToObj(cluster ->
                        tasks.stream().mapToLong(task -> cpuNs[task][cluster]).sum())
                .toList();
        return new Usage(
                byCluster, tasks.stream().mapToLong(task -> waitingNs[task]).sum());
    }

    long busyNs(int cluster) {
        return Arrays.stream(cpuNs).mapToLong(ofTask -> ofTask[cluster]).sum();
    }

    /** Returns the mean frequency at which a cluster did its work, if it did any at a known one. */
    OptionalDouble meanKhz(int cluster) {
        return clockedNs[cluster] == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(cycles[cluster] / clockedNs[cluster]);
    }

    /** Returns the times of each kind of span. Call it once all have ended. */
    Map<String, Latency> spans() {
        openSpans.forEach((name, lengths) -> spans.put(name, Latency.of(lengths.build())));
        openSpans.clear();
        return spans;
    }

    /** Returns the active energy at the board's power, unless that or a frequency is unknown. */
    OptionalDouble energyMj() {
        return millijoules(femtojoules);
    }

    List<MeteredEnergy> meters() {
        return meters;
    }

    /** Returns the same for the cluster and the time of one of the {@link #meters}. */
    OptionalDouble energyMj(int meter) {
        return millijoules(meteredFemtojoules[meter]);
    }

    private static OptionalDouble millijoules(double femtojoules) {
        return Double.isNaN(femtojoules) ? OptionalDouble.empty() : OptionalDouble.of(femtojoules / 1e12);
    }

    /** A frequency that the board lacks costs as much as the next above it, or as the top one. */
    private double microwatts(int cluster, int khz) {
        long power = 0;
        for (FrequencyPolicy.State state : states.get(cluster)) {
            power = state.microwatts();
            if (state.khz() >= khz) {
                break;
            }
        }
        return power == 0 || khz == 0 ? Double.NaN : (double) power;
    }
}
