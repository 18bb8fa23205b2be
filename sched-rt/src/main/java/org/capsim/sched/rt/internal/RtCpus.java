package org.capsim.sched.rt.internal;

import jakarta.inject.Singleton;
import java.util.BitSet;
import java.util.Objects;
import org.capsim.api.realtime.RealTimeCpus;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** Shows the class's search to plugins' rules, which may be built before the class is. */
@Singleton
final class RtCpus implements RealTimeCpus {
    private @Nullable LowestCpuSearch search;

    void install(LowestCpuSearch own) {
        search = own;
    }

    @Override
    public BitSet lowestFor(Task task) {
        return Objects.requireNonNull(search, "the run has no rt class").lowestFor(task);
    }
}
