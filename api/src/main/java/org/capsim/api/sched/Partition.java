package org.capsim.api.sched;

import org.capsim.api.CpuSet;

/** The state that the CPUs of one root domain share. */
public interface Partition {
    /** Returns its CPUs. */
    CpuSet cpus();

    /** Whether energy-aware scheduling runs here. */
    boolean energyAware();

    /** Whether some CPU has had more than one runnable task, or a misfit, since the flag was last cleared. */
    boolean isOverloaded();

    /** Sets or clears {@link #isOverloaded}. The kernel sets it when a CPU gets a second runnable task. */
    void setOverloaded(boolean overloaded);

    /** Whether some CPU was found too busy for energy-aware placement. */
    boolean isOverutilized();

    /** Sets or clears {@link #isOverutilized}; ignored unless EAS runs somewhere. */
    void setOverutilized(boolean overutilized);
}
