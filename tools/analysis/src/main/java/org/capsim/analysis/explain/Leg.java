package org.capsim.analysis.explain;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import org.apiguardian.api.API;
import org.capsim.analysis.account.TimeAccount;

/**
 * A part of a frame's critical path: the time for which the frame depended on one thread.
 *
 * @param task that thread's task
 * @param began when the frame began to depend on it
 * @param account what the time went on
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record Leg(String task, Duration began, TimeAccount account) {}
