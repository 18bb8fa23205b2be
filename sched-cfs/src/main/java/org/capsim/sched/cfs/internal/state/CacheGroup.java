package org.capsim.sched.cfs.internal.state;

import org.capsim.api.CpuSet;

/** What the CPUs of one last-level cache share: {@code struct sched_domain_shared}. */
public final class CacheGroup {
    public final CpuSet cpus;

    /** How many of them have ticked while busy since they last stopped their tick. */
    public int busyCpus;

    /** Whether a whole SMT core may be idle. */
    public boolean hasIdleCore = true;

    /** How many CPUs a wake-up may look at; it falls as the group fills up. */
    public int scanDepth;

    CacheGroup(CpuSet cpus) {
        this.cpus = cpus;
        scanDepth = cpus.size();
    }
}
