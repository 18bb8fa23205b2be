package org.capsim.api.arch;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apiguardian.api.API;

/** Passes every call on to another architecture. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingArchitecture implements Architecture {
    private final Architecture delegate;

    /** Wraps an architecture, which the subclass injects by its name. */
    protected ForwardingArchitecture(Architecture delegate) {
        this.delegate = delegate;
    }

    @Override
    public int cpuCapacity(int cpu) {
        return delegate.cpuCapacity(cpu);
    }

    @Override
    public int frequencyCapacity(int cpu) {
        return delegate.frequencyCapacity(cpu);
    }

    @Override
    public boolean frequencyInvariant() {
        return delegate.frequencyInvariant();
    }

    @Override
    public void frequencyChanged(int cpu, int khz, int maxKhz) {
        delegate.frequencyChanged(cpu, khz, maxKhz);
    }

    @Override
    public void tick(int cpu) {
        delegate.tick(cpu);
    }

    @Override
    public boolean packsByPriority() {
        return delegate.packsByPriority();
    }

    @Override
    public int packingPriority(int cpu) {
        return delegate.packingPriority(cpu);
    }

    @Override
    public boolean packsAt(String level) {
        return delegate.packsAt(level);
    }

    @Override
    public boolean schedulesClusters() {
        return delegate.schedulesClusters();
    }

    @Override
    public boolean registersEnergyModel() {
        return delegate.registersEnergyModel();
    }

    @Override
    public boolean countsIoWaitAsBusy() {
        return delegate.countsIoWaitAsBusy();
    }

    @Override
    public Optional<String> governorWarning(String governor) {
        return delegate.governorWarning(governor);
    }

    @Override
    public OptionalInt driverCapKhz(int cpu) {
        return delegate.driverCapKhz(cpu);
    }

    @Override
    public OptionalInt driverFloorKhz(int cpu) {
        return delegate.driverFloorKhz(cpu);
    }

    @Override
    public List<String> warnings() {
        return delegate.warnings();
    }
}
