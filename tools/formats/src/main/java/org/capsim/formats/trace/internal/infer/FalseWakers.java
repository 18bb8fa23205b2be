package org.capsim.formats.trace.internal.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Job.Cause;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * Clears the threads that merely were running when an interrupt woke another. In a trace without flags they look like
 * wakers, and would hold up a thread that in truth waits for a timer or a device.
 */
public final class FalseWakers {
    /** A thread is the true source of a beat if it gives more than this share of it, each time from a new job. */
    private static final double MOST_OF_A_BEAT = 0.75;

    private final TracedThread thread;
    private final Assumptions assumptions;

    private FalseWakers(TracedThread thread, Assumptions assumptions) {
        this.thread = thread;
        this.assumptions = assumptions;
    }

    public static void clear(TracedThread thread, Assumptions assumptions) {
        if (thread.jobs().stream().anyMatch(FalseWakers::isDoubtful)) {
            FalseWakers wakers = new FalseWakers(thread, assumptions);
            wakers.clearDeviceWakeUps();
            wakers.clearTimerWakeUps();
        }
    }

    private static boolean isDoubtful(Job job) {
        return job.cause() == Cause.THREAD_OR_INTERRUPT;
    }

    private static boolean mayBeTimed(Job job) {
        return isDoubtful(job) || !job.isDependent();
    }

    /** Only interrupts wake the threads that serve them. An I/O wait is ended by one, or by a thread that serves one. */
    private void clearDeviceWakeUps() {
        boolean waitsForIo = false;
        for (Job job : thread.jobs()) {
            if (isDoubtful(job) && job.isDependent()) {
                TracedThread waker = job.waker().thread();
                boolean completesIo = servesInterrupts(waker) || waker.name().startsWith("kworker/");
                if (servesInterrupts(thread) || (waitsForIo && !completesIo)) {
                    blameAnInterrupt(job);
                }
            }
            waitsForIo = job.endsInIoWait();
        }
    }

    private void clearTimerWakeUps() {
        WakeUpPattern certain = WakeUpPattern.of(thread);
        WakeUpPattern pattern = certain.isPeriodic() ? certain : WakeUpPattern.of(thread, FalseWakers::mayBeTimed);
        List<Job> onTheBeat = onTheBeat(pattern);
        if (!hasSteadyWaker(onTheBeat)) {
            onTheBeat.stream().filter(FalseWakers::isDoubtful).forEach(this::blameAnInterrupt);
        }
    }

    /** Returns the jobs that a timer may have begun, and that lie one period from another such. */
    private List<Job> onTheBeat(WakeUpPattern pattern) {
        List<Job> found = new ArrayList<>();
        Job beat = null;
        for (Job job : thread.jobs()) {
            if (!mayBeTimed(job)) {
                continue;
            }
            long gap = beat == null ? Long.MAX_VALUE : job.wakeNs() - beat.wakeNs();
            if (beat != null && pattern.isOnePeriod(gap)) {
                if (found.isEmpty() || !found.get(found.size() - 1).equals(beat)) {
                    found.add(beat);
                }
                found.add(job);
                beat = job;
            } else if (gap > pattern.periodNs() || !job.isDependent()) {
                beat = job;
            }
        }
        return found;
    }

    private static boolean hasSteadyWaker(List<Job> beats) {
        Map<TracedThread, Integer> beatsGiven = new HashMap<>();
        Job lastWaker = null;
        for (Job job : beats) {
            if (job.isDependent() && !job.waker().equals(lastWaker)) {
                lastWaker = job.waker();
                beatsGiven.merge(lastWaker.thread(), 1, Integer::sum);
            }
        }
        return beatsGiven.values().stream().anyMatch(count -> count > MOST_OF_A_BEAT * beats.size());
    }

    private void blameAnInterrupt(Job job) {
        job.setCause(Cause.INTERRUPT, null);
        assumptions.count(Assumptions.Kind.FALSE_WAKERS);
    }

    private static boolean servesInterrupts(TracedThread thread) {
        return thread.name().startsWith("irq/") || thread.name().startsWith("ksoftirqd/");
    }
}
