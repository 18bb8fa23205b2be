package org.capsim.api.fair;

/** Chooses the CPU for a fair task that wakes or is new: {@code select_task_rq_fair}. */
public interface WakePlacement {}
