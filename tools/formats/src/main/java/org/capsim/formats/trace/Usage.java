package org.capsim.formats.trace;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Time spent on CPUs. It becomes work only when the whole trace is read, because a CPU's first and top frequency may
 * show late. There are many of these and few have more than one CPU, hence the chain in place of a map.
 */
final class Usage {
    private int cpu = -1;
    private long nanos;

    /** The speed on the 1024 scale, times nanoseconds, times kilohertz. */
    private double atKnownFrequency;

    /** The speed on the 1024 scale, times nanoseconds. */
    private double atUnknownFrequency;

    private @Nullable Usage onOtherCpus;

    /** Adds run time; a frequency of 0 is one that is not known yet. */
    void add(int onCpu, long time, int speed, int khz) {
        Usage share = this;
        while (share.cpu >= 0 && share.cpu != onCpu) {
            if (share.onOtherCpus == null) {
                share.onOtherCpus = new Usage();
            }
            share = share.onOtherCpus;
        }
        share.cpu = onCpu;
        share.nanos += time;
        if (khz > 0) {
            share.atKnownFrequency += (double) time * speed * khz;
        } else {
            share.atUnknownFrequency += (double) time * speed;
        }
    }

    long cpuNs() {
        long sum = 0;
        for (Usage share = this; share != null; share = share.onOtherCpus) {
            sum += share.nanos;
        }
        return sum;
    }

    /** Returns how long this takes on the fastest CPU at its top frequency. */
    double workNs(Speeds speeds) {
        double sum = 0;
        for (Usage share = this; share != null && share.cpu >= 0; share = share.onOtherCpus) {
            sum += speeds.workNs(share.cpu, share.atKnownFrequency, share.atUnknownFrequency);
        }
        return sum;
    }

    /** Adds the time to the sum of each CPU's capacity. */
    void addTo(Map<Integer, Long> nanosByCapacity, Speeds speeds) {
        for (Usage share = this; share != null && share.cpu >= 0; share = share.onOtherCpus) {
            nanosByCapacity.merge(speeds.capacity(share.cpu), share.nanos, Long::sum);
        }
    }
}
