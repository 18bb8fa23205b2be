package org.capsim.sched.cfs.internal.balance;

/** The state of the CPU that balances: {@code enum cpu_idle_type}. */
enum CpuIdleType {
    BUSY,
    IDLE,
    NEWLY_IDLE
}
