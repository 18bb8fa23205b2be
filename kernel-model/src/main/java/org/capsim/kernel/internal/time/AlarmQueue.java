package org.capsim.kernel.internal.time;

import java.util.Arrays;

/**
 * The pending timers of one CPU, by time and then by the order in which they were started. They lie in a window of a
 * sorted array, so taking the first moves nothing, and a new one passes only those that are later.
 */
public final class AlarmQueue {
    private static final int SPARE_PLACES = 8;

    private final Agenda.Entry agenda;
    private Alarm[] alarms = new Alarm[4];
    private long[] dues = new long[alarms.length];
    private int first;
    private int end;
    private long firstDue = SimTime.NEVER;

    public AlarmQueue(Agenda.Entry agenda) {
        this.agenda = agenda;
    }

    /** Makes an alarm ring between a time and {@code slackNs} later. */
    public void start(Alarm alarm, long time, long slackNs) {
        alarm.cancel();
        alarm.ripe = time;
        alarm.due = time + slackNs;
        alarm.queue = this;
        insert(alarm);
        if (alarm.due < firstDue) {
            setFirstDue(alarm.due);
        }
    }

    private void insert(Alarm alarm) {
        if (end == alarms.length) {
            makeRoom();
        }
        int at = end++;
        for (; at > first && dues[at - 1] > alarm.due; at--) {
            alarms[at] = alarms[at - 1];
            dues[at] = dues[at - 1];
        }
        alarms[at] = alarm;
        dues[at] = alarm.due;
    }

    /** Slides the window back to the start, with enough room behind it that this is seldom needed. */
    private void makeRoom() {
        int size = end - first;
        if (2 * size + SPARE_PLACES > alarms.length) {
            alarms = Arrays.copyOf(alarms, 2 * (2 * size + SPARE_PLACES));
            dues = Arrays.copyOf(dues, alarms.length);
        }
        shift(first, 0, size);
        first = 0;
        end = size;
    }

    public long firstDue() {
        return firstDue;
    }

    /** Rings the first alarm if it is ripe, and says whether it was: {@code __hrtimer_run_queues}. */
    public boolean ringNext(long now) {
        if (first == end || alarms[first].ripe > now) {
            return false;
        }
        Alarm alarm = alarms[first++];
        taken(alarm);
        alarm.action.run();
        return true;
    }

    void remove(Alarm alarm) {
        int at = first;
        while (alarms[at] != alarm) {
            at++;
        }
        shift(at + 1, at, --end - at);
        taken(alarm);
    }

    private void taken(Alarm alarm) {
        alarm.queue = null;
        setFirstDue(first == end ? SimTime.NEVER : dues[first]);
    }

    private void setFirstDue(long time) {
        firstDue = time;
        agenda.setFirstTimer(time);
    }

    private void shift(int from, int to, int length) {
        System.arraycopy(alarms, from, alarms, to, length);
        System.arraycopy(dues, from, dues, to, length);
    }
}
