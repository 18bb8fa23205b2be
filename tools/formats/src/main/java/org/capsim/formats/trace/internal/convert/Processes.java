package org.capsim.formats.trace.internal.convert;

import java.util.HashMap;
import java.util.Map;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.formats.trace.internal.recording.Recording;

/** Names the processes of a recording. */
public final class Processes {
    /** A workload file takes names of a bounded length, and a command has no bound. */
    private static final int LONGEST_NAME = 255;

    private final Recording recording;
    private final Map<Integer, String> threadNames = new HashMap<>();

    public Processes(Recording recording) {
        this.recording = recording;
        recording.threads().forEach(thread -> threadNames.put(thread.pid(), thread.name()));
    }

    public RecordedProcess withId(int pid) {
        String name = recording.system().processName(pid).orElse(threadNames.getOrDefault(pid, "pid " + pid));
        return new RecordedProcess(pid, name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }
}
