package org.capsim.formats.trace;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.CpuSet;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.formats.trace.internal.event.Polls;
import org.capsim.formats.trace.internal.infer.Evidence;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.TracedCpu;

/** Pairs the power rails of a trace with the board's clusters. */
final class PowerRails {
    private static final List<String> CLUSTERS = List.of("LITTLE", "MID", "BIG");

    /** What a Pixel says that a rail feeds and, where it does not, the rail's name. */
    private static final Pattern SUBSYSTEM = Pattern.compile("CPU\\((LITTLE|MID|BIG)\\)");

    private static final Pattern NAME = Pattern.compile("CPUCL([0-2])");

    /** A meter counts all threads, so it says nothing of a workload with less of the CPU time. */
    private static final double NEARLY_ALL = 0.95;

    private PowerRails() {}

    /** Returns the energy of each cluster that has a meter with two readings in the workload's time. */
    static List<MeteredEnergy> of(Evidence evidence, ImportedTrace imported) {
        Recording recording = evidence.recording();
        List<FrequencyPolicy> policies = evidence.speeds().board().policies();
        long busyNs = recording.cpus().stream().mapToLong(TracedCpu::busyNs).sum();
        long keptNs = imported.threads().stream()
                .mapToLong(thread -> thread.cpuTime().toNanos())
                .sum();
        if (policies.size() != CLUSTERS.size() || keptNs < NEARLY_ALL * busyNs) {
            return List.of();
        }
        long zeroNs = recording.firstTimestampNs() + evidence.zeroNs();
        Map<Integer, MeteredEnergy> byCluster = new TreeMap<>();
        for (Polls.Rail rail : recording.system().polls.rails()) {
            clusterOf(rail)
                    .ifPresent(cluster -> counted(
                                    rail,
                                    policies.get(cluster).cpus(),
                                    zeroNs,
                                    imported.length().toNanos())
                            .ifPresent(energy -> byCluster.merge(cluster, energy, PowerRails::sum)));
        }
        return List.copyOf(byCluster.values());
    }

    private static OptionalInt clusterOf(Polls.Rail rail) {
        Matcher subsystem = SUBSYSTEM.matcher(rail.subsystem());
        if (subsystem.lookingAt()) {
            return OptionalInt.of(CLUSTERS.indexOf(subsystem.group(1)));
        }
        Matcher name = NAME.matcher(rail.name());
        return name.find() ? OptionalInt.of(Integer.parseInt(name.group(1))) : OptionalInt.empty();
    }

    private static Optional<MeteredEnergy> counted(Polls.Rail rail, CpuSet cpus, long zeroNs, long lengthNs) {
        List<Polls.Reading> readings = rail.readings().stream()
                .filter(reading -> reading.timeNs() >= zeroNs && reading.timeNs() <= zeroNs + lengthNs)
                .sorted(Comparator.comparingLong(Polls.Reading::timeNs))
                .toList();
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        Polls.Reading first = readings.get(0);
        Polls.Reading last = readings.get(readings.size() - 1);
        return Optional.of(new MeteredEnergy(
                        cpus,
                        first.timeNs() - zeroNs,
                        last.timeNs() - zeroNs,
                        (double) (last.microjoules() - first.microjoules()) / 1000))
                .filter(energy -> energy.toNs() > energy.fromNs() && energy.millijoules() > 0);
    }

    /** A cluster's logic and its memory may have a rail each. They are read together. */
    private static MeteredEnergy sum(MeteredEnergy one, MeteredEnergy other) {
        return new MeteredEnergy(one.cpus(), one.fromNs(), one.toNs(), one.millijoules() + other.millijoules());
    }
}
