package org.capsim.kernel.internal.time;

import java.util.Arrays;

/**
 * The pending timers of one CPU, by time and then by the order in which they were started. They lie in a window of a
 * sorted array, so taking the first moves nothing, and a new one passes only those that are later.
 */
public final class HrTimerQueue {
    private static final int SPARE_PLACES = 8;

    private final NextEventTimes.Entry eventTimes;
    private HrTimer[] timers = new HrTimer[4];
    private long[] dues = new long[timers.length];
    private int first;
    private int end;
    private long firstDue = SimTime.NEVER;

    public HrTimerQueue(NextEventTimes.Entry eventTimes) {
        this.eventTimes = eventTimes;
    }

    /** Makes a timer fire between a time and {@code slackNs} later. */
    public void start(HrTimer timer, long time, long slackNs) {
        timer.cancel();
        timer.ripe = time;
        timer.due = time + slackNs;
        timer.queue = this;
        insert(timer);
        if (timer.due < firstDue) {
            setFirstDue(timer.due);
        }
    }

    private void insert(HrTimer timer) {
        if (end == timers.length) {
            makeRoom();
        }
        int at = end++;
        for (; at > first && dues[at - 1] > timer.due; at--) {
            timers[at] = timers[at - 1];
            dues[at] = dues[at - 1];
        }
        timers[at] = timer;
        dues[at] = timer.due;
    }

    /** Slides the window back to the start, with enough room behind it that this is seldom needed. */
    private void makeRoom() {
        int size = end - first;
        if (2 * size + SPARE_PLACES > timers.length) {
            timers = Arrays.copyOf(timers, 2 * (2 * size + SPARE_PLACES));
            dues = Arrays.copyOf(dues, timers.length);
        }
        shift(first, 0, size);
        first = 0;
        end = size;
    }

    public long firstDue() {
        return firstDue;
    }

    /** Fires the first timer if it is ripe, and says whether it was: {@code __hrtimer_run_queues}. */
    public boolean fireNext(long now) {
        if (first == end || timers[first].ripe > now) {
            return false;
        }
        HrTimer timer = timers[first++];
        taken(timer);
        timer.action.run();
        return true;
    }

    void remove(HrTimer timer) {
        int at = first;
        while (timers[at] != timer) {
            at++;
        }
        shift(at + 1, at, --end - at);
        taken(timer);
    }

    private void taken(HrTimer timer) {
        timer.queue = null;
        setFirstDue(first == end ? SimTime.NEVER : dues[first]);
    }

    private void setFirstDue(long time) {
        firstDue = time;
        eventTimes.setFirstTimer(time);
    }

    private void shift(int from, int to, int length) {
        System.arraycopy(timers, from, timers, to, length);
        System.arraycopy(dues, from, dues, to, length);
    }
}
