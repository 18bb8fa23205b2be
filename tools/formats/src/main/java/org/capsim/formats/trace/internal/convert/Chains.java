package org.capsim.formats.trace.internal.convert;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.capsim.api.workload.Action;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.JobTable;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Times the chains of an imported workload. A chain is a job that no thread
 * began, with all the jobs that it set off in turn. It lasts from when that job first runs until the last of them ends.
 */
public final class Chains {
    /** Most chains are the kernel's small chores, which would drown out those that somebody waits for. */
    private static final long LEAST_CHAIN_CPU_NS = 1_000_000;

    private static final int NONE = -1;

    private static final String SPAN = "chain";

    private final JobTable jobs;
    private final SelectedThreads selected;

    /** For the first job of a chain its last, and for the last job its first. */
    private final int[] otherEnd;

    private Chains(JobTable jobs, SelectedThreads selected, int size) {
        this.jobs = jobs;
        this.selected = selected;
        otherEnd = new int[size];
        Arrays.fill(otherEnd, NONE);
    }

    public static Chains none(Recording recording, SelectedThreads selected) {
        return new Chains(recording.jobs(), selected, 0);
    }

    public static Chains of(Recording recording, SelectedThreads selected) {
        Chains chains = new Chains(recording.jobs(), selected, recording.jobs().size());
        chains.find();
        return chains;
    }

    /** Tells the name of the span and the recorded length of each chain. */
    public void forEach(ObjLongConsumer<String> visitor) {
        for (int id = 0; id < otherEnd.length; id++) {
            Job job = jobs.get(id);
            if (otherEnd[id] != NONE && !job.isDependent()) {
                long start = job.slices().stream()
                        .mapToLong(Slice::startNs)
                        .findFirst()
                        .orElse(job.wakeNs());
                visitor.accept(SPAN, jobs.get(otherEnd[id]).endNs() - start);
            }
        }
    }

    void addTimedActions(Job job, List<TimedAction> timedActions) {

        if (job.id() < otherEnd.length && otherEnd[job.id()] != NONE) {
            Job other = jobs.get(otherEnd[job.id()]);
            timedActions.add(
                    job.isDependent()
                            ? new TimedAction(Long.MAX_VALUE, new Action.SpanEnd(name(other, job)), false)
                            : new TimedAction(Long.MIN_VALUE, new Action.SpanBegin(name(job, other)), false));
        }
    }

    private void find() {
        int[] first = firstJobs();
        int[] last = new int[jobs.size()];
        float[] cpuNs = new float[jobs.size()];
        Arrays.setAll(last, id -> id);
        for (int id = 0; id < jobs.size(); id++) {
            cpuNs[first[id]] += (float) jobs.get(id).cpuNs();
            if (jobs.get(id).endNs() > jobs.get(last[first[id]]).endNs()) {
                last[first[id]] = id;
            }
        }
        for (TracedThread thread : selected.threads()) {
            // Chains of one name end in the order in which they began, so a chain that overtakes another is not timed.
            Map<TracedThread, Long> latestEndNs = new HashMap<>();
            for (Job job : thread.jobs()) {
                Job end = jobs.get(last[job.id()]);
                if (!end.equals(job)
                        && cpuNs[job.id()] >= LEAST_CHAIN_CPU_NS
                        && end.endNs() > latestEndNs.getOrDefault(end.thread(), -1L)) {
                    latestEndNs.put(end.thread(), end.endNs());
                    otherEnd[job.id()] = end.id();
                    otherEnd[end.id()] = job.id();
                }
            }
        }
    }

    /** Returns for each job the first job of its chain. */
    private int[] firstJobs() {
        int[] first = new int[jobs.size()];
        Arrays.fill(first, NONE);
        for (int id = 0; id < first.length; id++) {
            Job known = jobs.get(id);
            while (first[known.id()] == NONE && known.isDependent()) {
                known = known.waker();
            }
            int root = first[known.id()] == NONE ? known.id() : first[known.id()];
            first[known.id()] = root;
            for (Job job = jobs.get(id); !job.equals(known); job = job.waker()) {
                first[job.id()] = root;
            }
        }
        return first;
    }

    private String name(Job first, Job last) {
        return SPAN + ":" + selected.taskName(first.thread()) + " > " + selected.taskName(last.thread());
    }
}
