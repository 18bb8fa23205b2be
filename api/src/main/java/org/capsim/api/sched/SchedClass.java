package org.capsim.api.sched;

/** A scheduling class: {@code struct sched_class}. */
public interface SchedClass {}
