package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;

/** The arithmetic and the feature that both timelines share. */
final class VirtualTime {
    static final Option<Boolean> NEXT_BUDDY = Option.flag(
                    "NEXT_BUDDY", false, "Picks a task that has just woken next, if that is not too unfair.")
            .inLinux("/sys/kernel/debug/sched/features");

    private VirtualTime() {}

    /** Returns by how much a task's virtual time moves on in some real time: {@code calc_delta_fair}. */
    static long of(long nanos, int weight) {
        return weight == Task.NICE_0_WEIGHT ? nanos : nanos * Task.NICE_0_WEIGHT / weight;
    }

    /** Returns a tunable's value. Its default grows with the logarithm of the CPU count, up to eight CPUs. */
    static long tunable(Settings settings, Option<Long> option, long onOneCpu, Kernel kernel) {
        int cpus = Math.min(kernel.topology().online().size(), 8);
        long given = settings.get(option);
        return given > 0 ? given : onOneCpu * (Integer.SIZE - Integer.numberOfLeadingZeros(cpus));
    }
}
