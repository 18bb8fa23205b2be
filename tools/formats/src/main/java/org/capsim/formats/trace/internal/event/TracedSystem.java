package org.capsim.formats.trace.internal.event;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.capsim.api.CpuSet;

/** What a trace says of its machine apart from events. Most of it only Perfetto records; the rest stays empty. */
public final class TracedSystem {
    private static final int MOST_EVENT_NAMES = 1000;
    private static final int MOST_PIDS = 1_000_000;

    /** A CPU as /sys described it. The capacity is 0 if it is unknown. */
    public record Cpu(List<Integer> frequencies, int capacity) {}

    /** The kernel's release, as in {@code uname -r}. */
    public String release = "";

    /** As in {@code uname -m}. */
    public String machine = "";

    /** Android's {@code ro.build.fingerprint}. */
    public String fingerprint = "";

    /** Android's {@code ro.soc.model}. */
    public String socModel = "";

    /** Whether events have a form that Linux had dropped by 5.15. */
    public boolean hasOldEvents;

    public List<Cpu> cpus = List.of();

    /** What the recorder has asked for from time to time, beside the kernel's events. */
    public final Polls polls = new Polls();

    /** What turns the timestamp of a kernel's event into the time since boot, by which all else goes. */
    public long bootOffsetNs;

    /** The timestamp from which every CPU's events are there. In a ring buffer, each has its oldest overwritten at its own pace. */
    public long completeFromNs;

    public final FrameTimeline frameTimeline = new FrameTimeline();

    private int cpuCount;
    private final Set<String> eventNames = new HashSet<>();
    private final Map<Integer, Integer> processOfThread = new HashMap<>();
    private final Map<Integer, String> processNames = new HashMap<>();

    /** Notes that the machine has at least so many CPUs, unless no machine has. */
    public void noteCpuCount(long count) {
        if (count > cpuCount && count <= CpuSet.MAX_CPUS) {
            cpuCount = (int) count;
        }
    }

    public int cpuCount() {
        return cpuCount;
    }

    /** Notes an event that is not read, since its name may give a vendor's scheduler away. */
    public void noteEvent(String name) {
        if (eventNames.size() < MOST_EVENT_NAMES) {
            eventNames.add(name);
        }
    }

    public Set<String> eventNames() {
        return eventNames;
    }

    public void noteThread(int pid, int tgid) {
        if (processOfThread.size() < MOST_PIDS) {
            processOfThread.putIfAbsent(pid, tgid);
        }
    }

    /** A process that is listed again has its later name, as an app first bears the zygote's. */
    public void noteProcess(int tgid, String name) {
        noteThread(tgid, tgid);
        if (processNames.size() < MOST_PIDS && !name.isEmpty()) {
            processNames.put(tgid, name);
        }
    }

    /** Returns a thread's process, or 0 if it is unknown. */
    public int processOf(int pid) {
        return processOfThread.getOrDefault(pid, 0);
    }

    public Optional<String> processName(int tgid) {
        return Optional.ofNullable(processNames.get(tgid));
    }

    public boolean isAndroid() {
        return !fingerprint.isEmpty() || release.contains("android");
    }
}
