package org.capsim.formats.trace.internal.convert;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * Cuts off the wait between starting a recording and starting the application, and its like at the end. Left in, it
 * would water down every figure that is taken over time.
 */
final class QuietEnds {
    /** An end is quiet if it takes at least this share of the busy time between the ends... */
    private static final double LONG = 0.05;

    /** ...and holds at most this share of the work. */
    private static final double LITTLE = 0.001;

    /** A place in one thread's jobs. */
    private record Cursor(List<Job> jobs, int position) {
        Job job() {
            return jobs.get(position);
        }
    }

    private QuietEnds() {}

    static void cut(List<TracedThread> threads, Speeds speeds, Assumptions assumptions) {
        double allowance = LITTLE
                * threads.stream()
                        .flatMap(thread -> thread.jobs().stream())
                        .mapToDouble(speeds::workNs)
                        .sum();
        long start = SelectedThreads.startNs(threads);
        long end = SelectedThreads.endNs(threads);
        long busyFrom = firstBeyond(allowance, threads, true, speeds).wakeNs();
        long busyTo = firstBeyond(allowance, threads, false, speeds).endNs();
        if (busyFrom - start > LONG * (busyTo - busyFrom)) {
            threads.forEach(thread -> thread.dropJobs(job -> job.wakeNs() < busyFrom));
            assumptions.add("the first " + describe(busyFrom - start));
        }
        if (end - busyTo > LONG * (busyTo - busyFrom)) {
            threads.forEach(thread -> thread.dropJobs(job -> job.endNs() > busyTo));
            assumptions.add("the last " + describe(end - busyTo));
        }
    }

    /** Goes through all threads' jobs from one end of the trace, up to the job with which their work passes an amount. */
    private static Job firstBeyond(double allowance, List<TracedThread> threads, boolean forwards, Speeds speeds) {
        Queue<Cursor> cursors = new PriorityQueue<>(Comparator.comparingLong(
                cursor -> forwards ? cursor.job().wakeNs() : -cursor.job().endNs()));
        threads.forEach(thread -> cursors.add(
                new Cursor(thread.jobs(), forwards ? 0 : thread.jobs().size() - 1)));
        double work = 0;
        while (true) {
            Cursor cursor = cursors.remove();
            int next = cursor.position + (forwards ? 1 : -1);
            if (next >= 0 && next < cursor.jobs.size()) {
                cursors.add(new Cursor(cursor.jobs, next));
            }
            work += speeds.workNs(cursor.job());
            if (work > allowance || cursors.isEmpty()) {
                return cursor.job();
            }
        }
    }

    private static String describe(long nanos) {
        return Messages.seconds(nanos) + " hold under 0.1% of the work and are left out; give a window, such as"
                + " --from 0s, to keep them";
    }
}
