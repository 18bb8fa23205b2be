package org.capsim.analysis.replay;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a thread or a process did on one side.
 *
 * @param cpuNsByCluster its CPU time on each cluster
 * @param waitingNs the time for which it was ready and had no CPU
 */
record Usage(List<Long> cpuNsByCluster, long waitingNs) {
    long cpuNs() {
        return cpuNsByCluster.stream().mapToLong(nanos -> nanos).sum();
    }

    double shareOn(int cluster) {
        return (double) cpuNsByCluster.get(cluster) / Math.max(cpuNs(), 1);
    }

    /** Returns the share of the CPU time, from 0 to 1, that would have to change cluster to match another usage. */
    double distanceTo(Usage other) {
        return IntStream.range(0, cpuNsByCluster.size())
                        .mapToDouble(cluster -> Math.abs(shareOn(cluster) - other.shareOn(cluster)))
                        .sum()
                / 2;
    }
}
