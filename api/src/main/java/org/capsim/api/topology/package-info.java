/** What Linux derives from a board at boot: capacities, cpufreq policies, the energy model and sched domains. */
@NullMarked
package org.capsim.api.topology;

import org.jspecify.annotations.NullMarked;
