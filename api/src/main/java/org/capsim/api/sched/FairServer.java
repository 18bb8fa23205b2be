package org.capsim.api.sched;

/**
 * A reserve of CPU time that a high class keeps for the class that serves {@code SCHED_OTHER}, after {@code
 * dl_server}. To spend it, the high class picks {@link RunQueue#pickFair}.
 */
public interface FairServer {
    /** A CPU that had no fair task has got one. */
    void demanded(RunQueue rq);

    /** Fair tasks have run, or the CPU has been idle, for some time. */
    void used(RunQueue rq, long nanos);

    /** Returns how much of a CPU's reserved capacity is the server's. */
    default int reserved(RunQueue rq) {
        return 0;
    }
}
