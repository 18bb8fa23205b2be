package org.capsim.formats.trace.internal.infer;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.capsim.api.Settings;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.FrameMarks;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The scheduling groups that Android gives to processes by what they are. A trace shows only moves between them, if any. */
public final class AndroidRoles {
    private static final Map<String, String> OF_SYSTEM = Map.of("system_server", "foreground", "surfaceflinger", "sf");

    private AndroidRoles() {}

    /** Returns the settings with a task profile for each process that has a known one. The function gives a process's name. */
    public static Settings addTo(
            Settings settings, Evidence evidence, IntFunction<String> processName, Assumptions assumptions) {
        Map<Integer, Long> sections = evidence.recording().frames().sections().stream()
                .collect(Collectors.groupingBy(FrameMarks.Section::process, TreeMap::new, Collectors.counting()));
        int front = sections.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(-1);
        Map<String, String> profiles = new TreeMap<>();
        evidence.threads().stream().mapToInt(TracedThread::process).distinct().forEach(pid -> {
            String name = processName.apply(pid);
            String profile = pid == front
                    ? "top-app"
                    : sections.containsKey(pid)
                            ? "foreground"
                            : OF_SYSTEM.get(name.substring(name.lastIndexOf('/') + 1));
            if (profile != null) {
                profiles.put(name, profile);
            }
        });
        Settings all = settings;
        for (Map.Entry<String, String> profile : profiles.entrySet()) {
            all = all.withOption(profile.getKey() + ".task_profile", profile.getValue());
        }
        if (!profiles.isEmpty()) {
            assumptions.add(
                    "the app that draws most has the task profile top-app, the other ones that draw and system_server have foreground, and SurfaceFlinger has sf");
        }
        return all;
    }
}
