package org.capsim.formats.trace.internal.infer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.capsim.api.Settings;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.FrameMarks;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The scheduling groups that Android gives to threads by what they are. A trace shows only moves between them, if any. */
public final class AndroidRoles {
    private static final String SYSTEM_SERVER = "system_server";
    private static final String COMPOSITOR = "surfaceflinger";
    private static final String TOP_APP = "top-app";
    private static final String FOREGROUND = "foreground";

    /** The threads that system_server puts in the top app's group. */
    private static final Set<String> ANIMATING =
            Set.of("android.ui", "android.display", "android.anim", "android.anim.lf");

    private final Map<Integer, String> ofProcess = new HashMap<>();
    private final Map<TracedThread, String> ofThread = new LinkedHashMap<>();
    private final Map<Integer, String> processNames = new TreeMap<>();

    private AndroidRoles() {}

    public static AndroidRoles none() {
        return new AndroidRoles();
    }

    /** A thread that the trace moves to a cgroup gets no role, as that cgroup says more. The function gives a process's name. */
    public static AndroidRoles of(
            Evidence evidence, Groups groups, IntFunction<String> processName, Assumptions assumptions) {
        AndroidRoles roles = new AndroidRoles();
        Set<Integer> drawing = evidence.recording().frames().sections().stream()
                .filter(section ->
                        section.kind() == FrameMarks.Kind.RENDERING || section.kind() == FrameMarks.Kind.QUEUE)
                .map(FrameMarks.Section::process)
                .collect(Collectors.toSet());
        Set<Integer> moved = evidence.threads().stream()
                .filter(thread -> thread.pid() == thread.process() && groups.isMoved(thread))
                .map(TracedThread::process)
                .collect(Collectors.toSet());
        for (TracedThread thread : evidence.threads()) {
            String name = roles.processNames.computeIfAbsent(thread.process(), processName::apply);
            String command = name.substring(name.lastIndexOf('/') + 1);
            if (command.equals(SYSTEM_SERVER)) {
                roles.ofProcess.put(thread.process(), FOREGROUND);
                if (ANIMATING.contains(thread.name())) {
                    roles.ofThread.put(thread, TOP_APP);
                }
            } else if (command.equals(COMPOSITOR)) {
                if (thread.pid() == thread.process() || thread.name().equals("RenderEngine")) {
                    roles.ofThread.put(thread, thread.pid() == thread.process() ? "sf" : "rt");
                }
            } else if (drawing.contains(thread.process()) && !moved.contains(thread.process())) {
                roles.ofProcess.put(thread.process(), TOP_APP);
            }
        }
        if (!roles.ofProcess.isEmpty() || !roles.ofThread.isEmpty()) {
            assumptions.add(
                    "apps that draw have the task profile top-app, and the threads of system_server and SurfaceFlinger have those that Android gives them");
        }
        return roles;
    }

    boolean isForeground(TracedThread thread) {
        return profileOf(thread).filter(FOREGROUND::equals).isPresent();
    }

    /** Returns a thread's task profile, if it has a known one. */
    Optional<String> profileOf(TracedThread thread) {
        return Optional.ofNullable(ofThread.getOrDefault(thread, ofProcess.get(thread.process())));
    }

    /** Returns the settings with the profiles. The function gives a thread's name in the workload. */
    public Settings addTo(Settings settings, Function<TracedThread, String> taskName) {
        Map<String, String> profiles = new TreeMap<>();
        ofProcess.forEach((pid, profile) -> profiles.put(processNames.get(pid), profile));
        ofThread.forEach((thread, profile) -> profiles.put(taskName.apply(thread), profile));
        Settings all = settings;
        for (Map.Entry<String, String> profile : profiles.entrySet()) {
            all = all.withOption(profile.getKey() + ".task_profile", profile.getValue());
        }
        return all;
    }
}
