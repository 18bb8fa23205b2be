package org.capsim.formats.trace;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.CpuSet;

/**
 * What a device's own meter has counted for one cluster, between its first and its last reading in the trace. That includes idle
 * and static power.
 *
 * @param fromNs the time of the first reading, from the workload's time zero
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record MeteredEnergy(CpuSet cpus, long fromNs, long toNs, double millijoules) {}
