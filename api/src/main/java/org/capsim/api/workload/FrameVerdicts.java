package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/** How the device judged one app's frames, in FrameTimeline. A frame counts once for each layer that it draws.
 *
 * @param process the app
 * @param frames how many were judged
 * @param missed those that the app finished after their deadline
 * @param missedOnGpu those of the missed whose work on the CPUs was done in time
 * @param missedByDisplay those that the app finished in time, and the compositor or the display did not show in time */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record FrameVerdicts(RecordedProcess process, int frames, int missed, int missedOnGpu, int missedByDisplay) {}
