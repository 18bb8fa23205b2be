package org.capsim.sched.cfs.internal.tree;

/** What happens to a group on a CPU where it is out of quota. */
interface Throttle {
    void stop(GroupEntity group);

    void resume(GroupEntity group);
}
