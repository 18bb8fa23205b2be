package org.capsim.kernel.internal.core;

import org.capsim.api.CpuSet;
import org.capsim.api.sched.Partition;
import org.capsim.api.topology.RootDomain;

/** The state of one root domain. */
final class RootState implements Partition {
    private final Machine machine;
    private final CpuSet cpus;
    private final boolean energyAware;
    private final boolean tracksOverutilization;
    private boolean overloaded;
    private boolean overutilized;

    RootState(Machine machine, RootDomain domain, boolean easRunsSomewhere) {
        this.machine = machine;
        this.cpus = domain.cpus();
        this.energyAware = domain.energyAware();
        this.tracksOverutilization = easRunsSomewhere;
    }

    @Override
    public CpuSet cpus() {
        return cpus;
    }

    @Override
    public boolean energyAware() {
        return energyAware;
    }

    @Override
    public boolean isOverloaded() {
        return overloaded;
    }

    @Override
    public void setOverloaded(boolean value) {
        overloaded = value;
    }

    @Override
    public boolean isOverutilized() {
        return overutilized;
    }

    @Override
    public void setOverutilized(boolean value) {
        if (tracksOverutilization && value != overutilized) {
            overutilized = value;
            machine.countOverutilized(value);
        }
    }
}
