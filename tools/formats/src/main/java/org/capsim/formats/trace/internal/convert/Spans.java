package org.capsim.formats.trace.internal.convert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.workload.Action;
import org.capsim.formats.trace.internal.recording.Frame;
import org.capsim.formats.trace.internal.recording.Frame.Moment;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.JobTable;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * What an imported workload times: the frames that the trace marks, and its chains. A chain is a job that no thread
 * began, with all the jobs that it set off in turn. It lasts from when that job first runs until the last of them ends.
 */
public final class Spans {
    /** Most chains are the kernel's small chores, which would drown out those that somebody waits for. */
    private static final long LEAST_CHAIN_CPU_NS = 1_000_000;

    private static final int NONE = -1;

    /** Takes a span's kind and its recorded length. */
    public interface Visitor {
        void visit(String kind, long nanos);
    }

    private final JobTable jobs;
    private final SelectedThreads selected;
    private final Map<Job, List<TimedAction>> frameMarks = new HashMap<>();
    private final List<Long> frameLengths = new ArrayList<>();

    /** For the first job of a chain its last, and for the last job its first. */
    private final int[] otherEnd;

    private Spans(JobTable jobs, SelectedThreads selected, int size) {
        this.jobs = jobs;
        this.selected = selected;
        otherEnd = new int[size];
        Arrays.fill(otherEnd, NONE);
    }

    public static Spans none(Recording recording, SelectedThreads selected) {
        return new Spans(recording.jobs(), selected, 0);
    }

    public static Spans of(Recording recording, SelectedThreads selected) {
        Spans spans = new Spans(recording.jobs(), selected, recording.jobs().size());
        spans.addFrames(recording.frames());
        spans.addChains();
        return spans;
    }

    public void forEach(Visitor visitor) {
        frameLengths.forEach(nanos -> visitor.visit("frame", nanos));
        for (int id = 0; id < otherEnd.length; id++) {
            Job job = jobs.get(id);
            if (otherEnd[id] != NONE && !job.isDependent()) {
                long start = job.slices().stream()
                        .mapToLong(Slice::startNs)
                        .findFirst()
                        .orElse(job.wakeNs());
                visitor.visit("chain", jobs.get(otherEnd[id]).endNs() - start);
            }
        }
    }

    void addTimedActions(Job job, List<TimedAction> timedActions) {
        timedActions.addAll(frameMarks.getOrDefault(job, List.of()));
        if (job.id() < otherEnd.length && otherEnd[job.id()] != NONE) {
            Job other = jobs.get(otherEnd[job.id()]);
            timedActions.add(
                    job.isDependent()
                            ? new TimedAction(Long.MAX_VALUE, new Action.SpanEnd(name("chain", other, job)))
                            : new TimedAction(Long.MIN_VALUE, new Action.SpanBegin(name("chain", job, other))));
        }
    }

    private void addFrames(List<Frame> frames) {
        for (Frame frame : frames) {
            Moment begin = frame.begin();
            Moment end = frame.end();
            if (begin.job().isKept() && end.job().isKept()) {
                String name = name("frame", begin.job(), end.job());
                addFrameMark(begin, new Action.SpanBegin(name));
                addFrameMark(end, new Action.SpanEnd(name));
                frameLengths.add(end.timeNs() - begin.timeNs());
            }
        }
    }

    private void addFrameMark(Moment moment, Action action) {
        frameMarks
                .computeIfAbsent(moment.job(), unused -> new ArrayList<>())
                .add(new TimedAction(moment.timeNs(), action));
    }

    private void addChains() {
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
            // Spans of one name end in the order in which they began, so a chain that overtakes another is not timed.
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

    private String name(String kind, Job first, Job last) {
        return kind + ":" + selected.taskName(first.thread()) + " > " + selected.taskName(last.thread());
    }
}
