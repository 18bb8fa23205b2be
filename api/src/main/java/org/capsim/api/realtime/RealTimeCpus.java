package org.capsim.api.realtime;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.BitSet;
import org.apiguardian.api.API;
import org.capsim.api.sched.Task;

/** The real-time class's view of the CPUs, for rules to inject. It is capsim's to implement, and may gain methods. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface RealTimeCpus {
    /**
     * Returns the CPUs on which a task would run at once and displace the least urgent work, and of those the ones that reach its
     * uclamp.min if any does: {@code cpupri_find_fitness}. The set is reused, and must not be changed.
     */
    BitSet lowestFor(Task task);
}
