package org.capsim.api.topology;

import java.util.Optional;
import org.capsim.api.CpuSet;

/**
 * CPUs among which tasks move. Online CPUs that are in no cpuset partition share one, without any sched domain.
 *
 * @param cpus the online CPUs that it holds
 * @param easObstacle why energy-aware scheduling does not run here, or empty if it does
 */
public record RootDomain(CpuSet cpus, Optional<String> easObstacle) {
    /** Whether energy-aware scheduling runs here. */
    public boolean energyAware() {
        return easObstacle.isEmpty();
    }
}
