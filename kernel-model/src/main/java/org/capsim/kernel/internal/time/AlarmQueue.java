package org.capsim.kernel.internal.time;

import java.util.Arrays;

/** The pending timers of one CPU: a heap ordered by time, and then by the order in which they were started. */
public final class AlarmQueue {
    private final Agenda agenda;
    private final int cpu;
    private Alarm[] heap = new Alarm[8];
    private int size;
    private long started;

    public AlarmQueue(Agenda agenda, int cpu) {
        this.agenda = agenda;
        this.cpu = cpu;
    }

    /** Makes an alarm ring between a time and {@code slackNs} later. */
    public void start(Alarm alarm, long time, long slackNs) {
        alarm.cancel();
        alarm.ripe = time;
        alarm.due = time + slackNs;
        alarm.sequence = started++;
        alarm.queue = this;
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        rise(alarm, size++);
        if (alarm.slot == 0) {
            agenda.setFirstTimer(cpu, alarm.due);
        }
    }

    public long firstDue() {
        return size == 0 ? SimTime.NEVER : heap[0].due;
    }

    public boolean isDue(long now) {
        return size > 0 && heap[0].due <= now;
    }

    /** Rings the first alarm if it is ripe, and says whether it was: {@code __hrtimer_run_queues}. */
    public boolean ringNext(long now) {
        if (size == 0 || heap[0].ripe > now) {
            return false;
        }
        Alarm alarm = heap[0];
        remove(alarm);
        alarm.action.run();
        return true;
    }

    void remove(Alarm alarm) {
        alarm.queue = null;
        int hole = alarm.slot;
        Alarm last = heap[--size];
        if (last != alarm) {
            rise(last, sink(last, hole));
        }
        if (hole == 0) {
            agenda.setFirstTimer(cpu, firstDue());
        }
    }

    /** Moves a hole down until the alarm could fill it, and returns where it is. */
    private int sink(Alarm alarm, int from) {
        int hole = from;
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            int first = child + 1 < size && heap[child + 1].precedes(heap[child]) ? child + 1 : child;
            if (!heap[first].precedes(alarm)) {
                break;
            }
            put(heap[first], hole);
            hole = first;
        }
        return hole;
    }

    private void rise(Alarm alarm, int from) {
        int hole = from;
        while (hole > 0 && alarm.precedes(heap[(hole - 1) >> 1])) {
            put(heap[(hole - 1) >> 1], hole);
            hole = (hole - 1) >> 1;
        }
        put(alarm, hole);
    }

    private void put(Alarm alarm, int slot) {
        heap[slot] = alarm;
        alarm.slot = slot;
    }
}
