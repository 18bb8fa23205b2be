package org.capsim.formats.trace.internal.convert;

import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.formats.trace.internal.infer.WakeUpPattern;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Works out what a thread asked for from the kernel's priority, which is all that a trace tells of its policy. */
final class Policies {

    private static final int TOP_RT_PRIORITY = 99;

    /** The kernel refuses a budget below 1024 ns. */
    private static final long LEAST_BUDGET_NS = 2_000;

    private Policies() {}

    /** Returns the request for a priority; the period and the longest job serve a deadline thread's reservation. */
    static SchedRequest request(int prio, long periodNs, double longestJobNs) {
        if (prio >= Job.FIRST_FAIR_PRIO) {
            SchedRequest fair = SchedRequest.NONE.withPolicy(Policy.OTHER);
            return prio == Job.NICE_0_PRIO ? fair : fair.withPriority(Math.min(prio - Job.NICE_0_PRIO, 19));
        }
        if (prio >= 0 || periodNs < LEAST_BUDGET_NS) {
            int priority = Math.max(TOP_RT_PRIORITY - Math.max(prio, 0), 1);
            return SchedRequest.NONE.withPolicy(Policy.FIFO).withPriority(priority);
        }
        long budget = Math.max((long) Math.ceil(1.1 * longestJobNs / 1000) * 1000, LEAST_BUDGET_NS);
        return SchedRequest.NONE
                .withPolicy(Policy.DEADLINE)
                .withReservation(new Reservation(Math.min(budget, periodNs), periodNs, periodNs));
    }

    static void report(TracedThread thread, WakeUpPattern pattern, Assumptions assumptions) {
        if (thread.jobs().stream().anyMatch(Job::isDeadline)) {
            assumptions.count(pattern.isPeriodic() ? Assumptions.Kind.RESERVATIONS : Assumptions.Kind.DEADLINE_AS_FIFO);
        } else if (thread.jobs().stream().anyMatch(Job::isRealTime)) {
            assumptions.count(Assumptions.Kind.REAL_TIME);
        }
    }
}
