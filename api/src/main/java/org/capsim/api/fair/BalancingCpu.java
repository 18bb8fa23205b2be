package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.RunQueue;

/** A CPU that might balance, or ask another to. The object is reused. It is capsim's to implement, and may gain methods. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface BalancingCpu {
    /** Returns the CPU. */
    RunQueue runQueue();
}
