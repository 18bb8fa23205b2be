package org.capsim.kernel.internal.thermal;

import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Timer;

/** What the thermal core needs of the kernel beyond what plugins get. */
public interface ThermalHost extends Kernel {
    /** Returns a timer whose interrupt always goes to the first online CPU, as that of a device does. */
    Timer newDeviceTimer(Runnable action);

    /** Has a workqueue's thread do a job. */
    void runInWorker(Runnable job);

    /** Returns when the tick of a jiffy to come falls. */
    long timeOfJiffy(long jiffy);

    /** Returns what a CPU is busy with, in all classes: {@code sched_cpu_util}. */
    int utilization(int cpu);

    /** Returns the frequency that a policy's driver has switched to. */
    int khz(int policy);

    /** Sets the limit of a policy's cooling device, and says who asks for it. */
    void cool(int policy, int khz, String origin);
}
