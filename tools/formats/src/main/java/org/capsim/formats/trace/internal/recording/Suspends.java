package org.capsim.formats.trace.internal.recording;

import java.util.List;
import org.capsim.formats.trace.internal.event.TraceEvent;

/**
 * Tells when the system was suspended. A trace's clock runs on meanwhile, so the thread that put the system to sleep would
 * seem to work all that time.
 */
final class Suspends {
    /** The steps around a suspend take less, or leave events. */
    private static final long SHORTEST_NS = 20_000_000;

    /** It takes a longer silence where the trace has no events of suspending. */
    private static final long SHORTEST_UNANNOUNCED_NS = 200_000_000;

    private final List<CpuState> cpus;
    private boolean announced;

    Suspends(List<CpuState> cpus) {
        this.cpus = cpus;
    }

    void take(TraceEvent.Suspend step) {
        announced = step.begins();
    }

    /** Whether the system was suspended between two events that follow each other. */
    boolean stoodStill(long fromNs, long toNs) {
        return toNs - fromNs >= SHORTEST_NS
                && (announced || (toNs - fromNs >= SHORTEST_UNANNOUNCED_NS && onlyOneCpuIsOnline()));
    }

    /** Linux takes the other CPUs down before it suspends, and the last threads that those run are its own for that purpose. */
    private boolean onlyOneCpuIsOnline() {
        List<CpuState> used = cpus.stream().filter(cpu -> cpu.traced.switches).toList();
        long down = used.stream().filter(Suspends::isDown).count();
        return down > 0 && down == used.size() - 1;
    }

    private static boolean isDown(CpuState cpu) {
        return cpu.hotplugged;
    }
}
