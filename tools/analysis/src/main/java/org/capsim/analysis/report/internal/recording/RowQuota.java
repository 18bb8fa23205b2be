package org.capsim.analysis.report.internal.recording;

import org.capsim.api.event.TaskView;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;

/** Shares a limited number of rows among the threads of a workload, so that each task gets some. */
final class RowQuota {
    private final int[] leftOfTask;
    private final int expected;
    private int left;

    RowQuota(Workload workload, int most) {
        long threads = 0;
        for (TaskSpec task : workload.tasks()) {
            // A task without instances may be forked any number of times.
            threads += task.instances() == 0 ? most : task.instances();
        }
        leftOfTask = new int[workload.tasks().size()];
        for (int i = 0; i < leftOfTask.length; i++) {
            int fairShare = Math.max(1, most / leftOfTask.length);
            int instances = workload.tasks().get(i).instances();
            leftOfTask[i] = threads <= most ? Math.max(fairShare, instances) : fairShare;
        }
        expected = (int) Math.min(threads, most);
        left = most;
    }

    /** Returns the most rows that the workload can take. */
    int expected() {
        return expected;
    }

    /** Gives a new thread a row, if there is one for it. */
    boolean grants(TaskView thread) {
        boolean granted = thread.specIndex() >= 0 && left > 0 && leftOfTask[thread.specIndex()]-- > 0;
        left -= granted ? 1 : 0;
        return granted;
    }
}
