package org.capsim.formats.internal.output;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.formats.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** What a trace must know of the CPUs to say where an event happened, and in which thread's time. */
public final class CpuStates {
    public static final String TEMPERATURE_TRACK = "chip millidegrees";

    private @Nullable TaskView[] running = {};
    private List<CpuSet> policies = List.of();
    private int firstOnline;

    public void start(Topology topology) {
        running = new TaskView[topology.cpus().size()];
        policies = topology.policies().stream()
                .map(policy -> policy.cpus().and(topology.online()))
                .toList();
        firstOnline = topology.online().get(0);
    }

    public int count() {
        return running.length;
    }

    public int firstOnline() {
        return firstOnline;
    }

    /** Returns the online CPUs of a frequency policy. */
    public CpuSet ofPolicy(int policy) {
        return policies.get(policy);
    }

    public @Nullable TaskView running(int cpu) {
        return running[cpu];
    }

    /** Tells a writer that every running thread leaves its CPU. */
    public void preemptAll(long time, SimulationListener writer) {
        for (int cpu = 0; cpu < running.length; cpu++) {
            if (running[cpu] != null) {
                writer.switched(time, cpu, running[cpu], SwitchReason.PREEMPTED, null);
            }
        }
    }

    public void switchTo(int cpu, @Nullable TaskView next) {
        running[cpu] = next;
    }

    public static String throttleTrack(String cgroup, int cpu) {
        return Messages.oneLine(cgroup) + " throttled on CPU " + cpu;
    }

    /** Names the counter that gives a policy's real frequency while it differs from what cpufreq set, and is 0 otherwise. */
    public String realClockTrack(int policy) {
        return "real kHz of CPUs " + ofPolicy(policy);
    }
}
