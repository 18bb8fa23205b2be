package org.capsim.api.fair;

/** Moves runnable fair tasks between CPUs: {@code sched_balance_rq}. */
public interface Balancer {}
