package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * The thread of a traced system that a task stands for.
 *
 * @param tid its thread id
 * @param process its process; a thread whose process the trace does not name is one of its own
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record RecordedThread(int tid, RecordedProcess process) {}
