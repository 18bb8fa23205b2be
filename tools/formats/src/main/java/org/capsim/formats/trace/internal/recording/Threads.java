package org.capsim.formats.trace.internal.recording;

import java.util.HashMap;
import java.util.Map;
import org.capsim.api.InputException;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.jspecify.annotations.Nullable;

/** The threads of a trace by pid, with their names, processes and priorities kept up to date. */
final class Threads {
    private static final int MOST = 100_000;

    private final JobTable table;
    private final Selection selection;
    private final TracedSystem system;
    private final Map<Integer, ThreadState> byPid = new HashMap<>();
    private int highestPid;

    Threads(JobTable table, Selection selection, TracedSystem system) {
        this.table = table;
        this.selection = selection;
        this.system = system;
    }

    @Nullable
    ThreadState find(int pid) {
        return byPid.get(pid);
    }

    int highestPid() {
        return highestPid;
    }

    /** Returns the thread that an event names; null for idle. */
    @Nullable
    ThreadState named(TraceEvent.Task task) {
        if (task.pid() <= 0) {
            return null;
        }
        ThreadState thread = byPid.get(task.pid());
        if (thread == null) {
            thread = add(task);
        }
        rename(thread, task.comm());
        if (!thread.boosted) {
            thread.traced.prio = task.prio();
        }
        return thread;
    }

    void rename(ThreadState thread, String name) {
        if (!thread.traced.name.equals(name)) {
            thread.traced.name = name;
            thread.selected = selection.includes(thread.traced);
        }
    }

    void setProcess(int pid, int tgid) {
        ThreadState thread = tgid > 0 ? byPid.get(pid) : null;
        if (thread != null && thread.traced.tgid != tgid) {
            join(thread, tgid);
        }
    }

    /** A pid that is given out again belongs to another thread. */
    void retire(int pid) {
        ThreadState earlier = byPid.get(pid);
        if (earlier != null && earlier.awake == null) {
            byPid.remove(pid);
        }
    }

    private void join(ThreadState thread, int tgid) {
        thread.traced.tgid = tgid;
        thread.traced.processName = system.processName(tgid).orElse("");
        thread.selected = selection.includes(thread.traced);
    }

    private ThreadState add(TraceEvent.Task task) {
        if (table.threads.size() == MOST) {
            throw new InputException("more than the limit of " + MOST + " threads; end the window earlier, with --to");
        }
        ThreadState thread = new ThreadState(table.addThread(task.pid(), task.comm()));
        join(thread, system.processOf(task.pid()));
        byPid.put(task.pid(), thread);
        highestPid = Math.max(highestPid, task.pid());
        return thread;
    }
}
