package org.capsim.kernel.internal.core;

import org.capsim.api.sched.SchedClass;
import org.capsim.kernel.internal.plugin.BuiltExtension;

/**
 * A scheduling class in its place, with the answers that never change asked once.
 *
 * @param rank its position, 0 being the highest
 * @param label how an error message names it
 */
record ClassSlot(
        int rank, String name, String label, SchedClass schedClass, boolean honoursClamps, boolean tracksLoad) {
    static ClassSlot of(int rank, BuiltExtension<SchedClass> part) {
        SchedClass schedClass = part.instance();
        return new ClassSlot(
                rank, part.name(), part.label(), schedClass, schedClass.honoursClamps(), schedClass.tracksLoad());
    }
}
