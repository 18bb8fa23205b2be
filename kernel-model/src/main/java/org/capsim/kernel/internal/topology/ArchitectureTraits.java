package org.capsim.kernel.internal.topology;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.arch.Architecture;
import org.capsim.api.plugin.PluginException;
import org.capsim.kernel.internal.plugin.BuiltExtension;

/**
 * What an architecture answers at boot. A topology is built from these values and not from the plugin, so equal
 * answers give an equal topology.
 *
 * @param packingLevels the names of the levels at which it packs by priority
 */
record ArchitectureTraits(
        String name,
        List<Integer> capacities,
        boolean frequencyInvariant,
        boolean registersEnergyModel,
        boolean schedulesClusters,
        List<String> packingLevels) {
    static ArchitectureTraits of(BuiltExtension<Architecture> part, int cpus) {
        Architecture architecture = part.instance();
        List<Integer> capacities = new ArrayList<>();
        for (int cpu = 0; cpu < cpus; cpu++) {
            int capacity = architecture.cpuCapacity(cpu);
            if (capacity < 1 || capacity > Capacity.SCALE) {
                throw new PluginException(part.label() + " broke its contract at boot: cpuCapacity(" + cpu
                        + ") returned " + capacity + ", but a capacity lies between 1 and 1024");
            }
            capacities.add(capacity);
        }
        return new ArchitectureTraits(
                part.name(),
                capacities,
                architecture.frequencyInvariant(),
                architecture.registersEnergyModel(),
                architecture.schedulesClusters(),
                SchedDomains.LEVELS.stream().filter(architecture::packsAt).toList());
    }
}
