package org.capsim.api.cpufreq;

import org.capsim.api.CpuSet;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.FrequencyPolicy;

/** The clock of one cpufreq policy, as a governor controls it. It is capsim's to implement, and may gain methods. */
public interface CpuClock {
    /** Returns the position of the policy in the topology; fit to index arrays. */
    int index();

    /** Returns the kernel, for the time, the run queues and timers. */
    Kernel kernel();

    /** Returns the operating points. */
    FrequencyPolicy policy();

    /** Returns the online CPUs that share the clock. */
    CpuSet cpus();

    /** Returns the frequency that was last set. */
    int khz();

    /** Returns the highest frequency allowed now: {@code scaling_max_freq}. */
    int limitKhz();

    /** Returns the lowest efficient frequency that is at least a target, or the limit: {@code CPUFREQ_RELATION_LE}. */
    int efficientKhz(long targetKhz);

    /** Switches at once to the lowest operating point that is at least the given frequency, or to the limit. */
    void set(int khz);
}
