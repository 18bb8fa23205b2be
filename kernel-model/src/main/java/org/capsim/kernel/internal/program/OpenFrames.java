package org.capsim.kernel.internal.program;

import java.util.HashMap;
import java.util.Map;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.api.workload.RecordedThread;
import org.capsim.api.workload.TaskSpec;

/** The frames that have begun and not ended. */
final class OpenFrames {
    private record Begun(Action.FrameBegin mark, RecordedProcess app, long timeNs, long dueNs) {}

    private final AppProcess process;
    private final Map<Integer, Begun> byNumber = new HashMap<>();

    /** How long after its time each app began its last frame. */
    private final Map<RecordedProcess, Long> lagNs = new HashMap<>();

    OpenFrames(AppProcess process) {
        this.process = process;
    }

    /** A task that does not come from a trace is an app of its own. */
    void begin(AppThread thread, Action.FrameBegin mark) {
        TaskSpec task = process.workload.tasks().get(thread.task.specIndex());
        RecordedProcess app =
                task.recorded().map(RecordedThread::process).orElseGet(() -> new RecordedProcess(0, task.name()));
        long due = process.timeZero() + mark.dueNs();
        long lag = Math.max(thread.readySince() - (due - mark.budgetNs()), 0);
        long excused = mark.followsOn() ? Math.min(lag, lagNs.getOrDefault(app, lag)) : lag;
        lagNs.put(app, lag);
        // A frame without any time stays missed, however early it begins.
        byNumber.put(
                mark.frame(),
                new Begun(mark, app, thread.readySince(), mark.budgetNs() == 0 ? thread.readySince() : due + excused));
    }

    void end(AppThread thread, Action.FrameEnd end) {
        Begun begun = byNumber.remove(end.frame());
        if (begun == null) {
            return;
        }
        Action.FrameBegin mark = begun.mark;
        long now = thread.now();

        process.events.frameEnded(
                now, thread.task, new Frame(mark.frame(), begun.app, mark.ofMainApp(), begun.timeNs, now, begun.dueNs));
        if (mark.ofMainApp()) {
            process.events.spanEnded(now, thread.task, Frame.SPAN, begun.timeNs);
        }
    }
}
