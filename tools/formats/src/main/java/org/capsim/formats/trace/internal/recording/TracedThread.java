package org.capsim.formats.trace.internal.recording;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A thread of the trace, and the jobs that are kept of it. */
public final class TracedThread {

    private final JobTable table;
    private final int index;
    private final int pid;
    private int[] jobIds = {};
    private int jobCount;

    /** Its latest name. A new thread carries its parent's until it takes its own. */
    String name;

    int tgid;

    /** The command of its process, if the trace gives that. */
    String processName = "";

    /** Its own priority, as last seen. */
    int prio = Job.NICE_0_PRIO;

    TracedThread(JobTable table, int index, int pid, String name) {
        this.table = table;
        this.index = index;
        this.pid = pid;
        this.name = name;
    }

    /** Returns its position among all threads of the trace; fit to index arrays. */
    public int index() {
        return index;
    }

    public int pid() {
        return pid;
    }

    /** Returns its process, or 0 if the trace does not say. */
    public int tgid() {
        return tgid;
    }

    /** Returns its process or, if that is unknown, the thread itself as one. */
    public int process() {
        return tgid > 0 ? tgid : pid;
    }

    public String name() {
        return name;
    }

    /** Whether it is part of the machinery that the simulation has a model of. */
    public boolean belongsToScheduler() {
        return prio < Job.FIRST_FAIR_PRIO && (name.startsWith("migration/") || name.startsWith("sugov:"));
    }

    /** Returns a view of its jobs, in order of time. */
    public List<Job> jobs() {
        return new AbstractList<>() {
            @Override
            public Job get(int position) {
                return table.get(jobIds[Objects.checkIndex(position, jobCount)]);
            }

            @Override
            public int size() {
                return jobCount;
            }
        };
    }

    /** Returns the position of its last job that woke by a time, or -1. */
    public int positionAt(long timeNs) {
        int low = 0;
        for (int high = jobCount; low < high; ) {
            int middle = (low + high) >>> 1;
            if (table.wakeNs.get(jobIds[middle]) > timeNs) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low - 1;
    }

    /** Returns the slices of all its jobs, in order of time. */
    public Stream<Slice> slices() {
        return jobs().stream().flatMap(job -> job.slices().stream());
    }

    public long cpuNs() {
        return jobs().stream().mapToLong(Job::cpuNs).sum();
    }

    /** Leaves jobs out of the workload. */
    public void dropJobs(Predicate<Job> unwanted) {
        int kept = 0;
        for (Job job : jobs()) {
            if (unwanted.test(job)) {
                job.drop();
            } else {
                jobIds[kept++] = job.id();
            }
        }
        jobCount = kept;
    }

    void add(Job job) {
        if (jobCount == jobIds.length) {
            jobIds = Arrays.copyOf(jobIds, jobCount + jobCount / 2 + 1);
        }
        jobIds[jobCount++] = job.id();
    }
}
