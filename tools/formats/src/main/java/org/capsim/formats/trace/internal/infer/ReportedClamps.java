package org.capsim.formats.trace.internal.infer;

import java.util.List;
import java.util.Map;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.ClampHistory;
import org.capsim.formats.trace.internal.recording.ClampHistory.Range;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * The clamps of each thread over time, where the kernel reports them. A vendor's group has clamps that change many times in
 * a trace, which a cgroup's cannot in a run, so each member asks for them itself.
 */
public final class ReportedClamps {
    /** A trace does not show who is in a vendor's group, but Android's task profiles move a thread there along with its cpuset. */
    private static final Map<String, String> VENDOR_GROUP_OF_CGROUP = Map.of(
            "/top-app",
            "ta",
            "/foreground",
            "fg",
            "/background",
            "bg",
            "/system-background",
            "sys_bg",
            "/camera-daemon",
            "cam");

    private static final String COMPOSITORS_GROUP = "sf";

    private final ClampHistory history;
    private final Groups groups;
    private final AndroidRoles roles;

    public ReportedClamps(Recording recording, Groups groups, AndroidRoles roles) {
        this.roles = roles;
        history = recording.clamps();
        this.groups = groups;
    }

    /** Returns a thread's own clamps, held within those of its group. */
    public Range of(TracedThread thread, long timeNs) {
        if (history.owners().isEmpty()) {
            return Range.NONE;
        }
        Range own = history.of(Integer.toString(thread.pid()), timeNs);
        Range group = history.of(vendorGroup(thread, timeNs), timeNs);
        int max = Math.min(own.max(), group.max());
        return new Range(Math.min(Math.max(own.min(), group.min()), max), max);
    }

    /** Tells whose clamps the trace reports. */
    public void report(Assumptions assumptions) {
        List<String> vendorGroups = history.owners().stream()
                .filter(owner -> !Character.isDigit(owner.charAt(0)))
                .toList();
        int threads = history.owners().size() - vendorGroups.size();
        if (threads > 0) {
            assumptions.add("the clamps that the trace reports for " + threads
                    + (threads == 1 ? " thread hold" : " threads hold") + " from each report on");
        }
        if (!vendorGroups.isEmpty()) {
            assumptions.add(
                    "the clamps that the trace reports for the vendor's groups (" + String.join(", ", vendorGroups)
                            + ") hold for the threads with the matching cgroup or task profile, and those of sf for SurfaceFlinger");
        }
    }

    private String vendorGroup(TracedThread thread, long timeNs) {
        return thread.name().equals("surfaceflinger") || thread.name().equals("RenderEngine")
                ? COMPOSITORS_GROUP
                : groups.cgroupOf(thread, timeNs)
                        .or(() -> roles.profileOf(thread).map(profile -> "/" + profile))
                        .map(VENDOR_GROUP_OF_CGROUP::get)
                        .orElse("");
    }
}
