package org.capsim.formats.internal.rtapp;

import java.util.List;
import java.util.Optional;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.api.workload.RecordedThread;
import org.capsim.formats.internal.json.JsonValue;

/** Reads and writes the key that says which thread of a trace a task stands for. */
final class RecordedThreads {
    static final String KEY = "recorded";

    private RecordedThreads() {}

    static Optional<RecordedThread> read(JsonValue task, Warnings warnings) {
        return task.find(KEY).map(thread -> {
            warnings.checkKeys(thread, List.of("tid", "pid", "process"));
            return new RecordedThread(thread.get("tid").asInt(0, Integer.MAX_VALUE), readProcess(thread));
        });
    }

    static RecordedProcess readProcess(JsonValue object) {
        return new RecordedProcess(object.get("pid").asInt(0, Integer.MAX_VALUE), Names.in(object.get("process")));
    }

    static JsonObjectText write(RecordedThread thread) {
        return putProcess(new JsonObjectText().put("tid", thread.tid()), thread.process());
    }

    static JsonObjectText putProcess(JsonObjectText object, RecordedProcess process) {
        return object.put("pid", process.pid()).putText("process", process.name());
    }
}
