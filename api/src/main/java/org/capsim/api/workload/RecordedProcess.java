package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * A process of the system on which a workload was recorded.
 *
 * @param pid its process id
 * @param name its command, or else the name of its first thread
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record RecordedProcess(int pid, String name) {}
