package org.capsim.sched.cfs.internal.state;

import java.util.BitSet;

/** The groups of one span in ring order. The domains of its CPUs share it, and each starts at its own group. */
final class GroupCircle {
    final Group[] groups;

    /** The positions of the groups in which any CPU has ever had a task. The others hold nothing to sum up. */
    final BitSet used = new BitSet();

    boolean allUsed;

    GroupCircle(Group[] groups) {
        this.groups = groups;
        for (int position = 0; position < groups.length; position++) {
            groups[position].places.add(new Group.Place(this, position));
        }
    }

    void markUsed(int position) {
        used.set(position);
        allUsed = used.nextClearBit(0) >= groups.length;
    }
}
