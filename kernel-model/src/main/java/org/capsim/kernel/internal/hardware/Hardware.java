package org.capsim.kernel.internal.hardware;

import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.arch.CycleCounters;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.internal.time.NextEventTimes;
import org.capsim.kernel.internal.time.SimTime;

/** The processors of a board. Their counters exist before boot, so that the architecture can be given them. */
public final class Hardware implements CycleCounters {
    private final Processor[] processors;

    public Hardware(int cpus, SimTime time, NextEventTimes eventTimes) {
        processors = new Processor[cpus];
        Arrays.setAll(processors, cpu -> new Processor(time, eventTimes.of(cpu)));
    }

    /** Gives each processor its speed, of which interrupts take a share on the 1024 scale. */
    public void powerOn(Topology topology, int interruptShare) {
        for (int cpu = 0; cpu < processors.length; cpu++) {
            CpuTopology spec = topology.cpus().get(cpu);
            CpuSet others = spec.siblings().without(CpuSet.of(cpu));
            long available = (long) Capacity.SCALE - interruptShare;
            processors[cpu].powerOn(
                    spec.speed() * available,
                    spec.sharedSpeed() * available,
                    others.stream().mapToObj(this::processor).toArray(Processor[]::new));
        }
    }

    public Processor processor(int cpu) {
        return processors[cpu];
    }

    @Override
    public long coreCycles(int cpu) {
        return processors[cpu].cycles();
    }

    @Override
    public long activeNanos(int cpu) {
        return processors[cpu].activeNanos();
    }
}
