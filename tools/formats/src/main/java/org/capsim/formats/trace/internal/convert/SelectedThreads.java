package org.capsim.formats.trace.internal.convert;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Selection;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The threads that go into the workload, the busiest first, and the names of their tasks. */
public final class SelectedThreads {
    private final List<TracedThread> threads;
    private final Map<TracedThread, String> taskNames = new HashMap<>();

    private SelectedThreads(List<TracedThread> threads) {
        this.threads = threads;
        nameTasks();
    }

    /**
     * Picks the threads, and drops all jobs that do not go into the workload.
     *
     * @throws InputException if nothing is left
     */
    public static SelectedThreads of(
            Recording recording, Selection selection, boolean cutQuietEnds, Speeds speeds, Assumptions assumptions) {
        if (recording.endNs() <= selection.fromNs() && selection.fromNs() > 0) {
            throw new InputException("the trace ends after " + Messages.seconds(recording.endNs())
                    + ", before the window starts; count the window from the trace's first event");
        }
        selection.wanted().forEach(pattern -> checkMatches(pattern, recording.threads()));
        for (TracedThread thread : recording.threads()) {
            boolean isModelled = selection.wanted().isEmpty() && thread.belongsToScheduler();
            if (isModelled && !thread.jobs().isEmpty()) {
                assumptions.count(Assumptions.Kind.SCHEDULER_THREADS);
            }
            if (isModelled || !selection.includes(thread) || thread.cpuNs() == 0) {
                thread.dropJobs(job -> true);
            }
        }
        if (withJobs(recording).isEmpty()) {
            throw new InputException("no selected thread runs in the window; select more of the trace");
        }
        if (cutQuietEnds) {
            QuietEnds.cut(withJobs(recording), speeds, assumptions);
        }
        Map<TracedThread, Long> cpuNs =
                withJobs(recording).stream().collect(Collectors.toMap(thread -> thread, TracedThread::cpuNs));
        return new SelectedThreads(withJobs(recording).stream()
                .sorted(Comparator.comparing(thread -> -cpuNs.getOrDefault(thread, 0L)))
                .toList());
    }

    public List<TracedThread> threads() {
        return threads;
    }

    /** Returns the name of a thread's task, which no other has. */
    public String taskName(TracedThread thread) {
        return Objects.requireNonNull(taskNames.get(thread));
    }

    /** Returns the time of the first wake-up, which is the workload's time zero. */
    public long startNs() {
        return startNs(threads);
    }

    /** Returns the time of the last sleep. */
    public long endNs() {
        return endNs(threads);
    }

    static long startNs(List<TracedThread> threads) {
        return threads.stream()
                .mapToLong(thread -> thread.jobs().get(0).wakeNs())
                .min()
                .orElseThrow();
    }

    static long endNs(List<TracedThread> threads) {
        return threads.stream()
                .map(TracedThread::jobs)
                .mapToLong(jobs -> jobs.get(jobs.size() - 1).endNs())
                .max()
                .orElseThrow();
    }

    private static List<TracedThread> withJobs(Recording recording) {
        return recording.threads().stream()
                .filter(thread -> !thread.jobs().isEmpty())
                .toList();
    }

    private static void checkMatches(String pattern, List<TracedThread> all) {
        if (all.stream().noneMatch(thread -> Selection.matches(pattern, thread))) {
            List<String> names = all.stream().map(TracedThread::name).toList();
            throw new InputException("no thread matches " + quote(pattern) + "; "
                    + Suggestions.nearest(pattern, names)
                            .map(meant -> "did you mean " + quote(meant) + "?")
                            .orElse("give a pid, or a name as the kernel has it: at most 15 characters"));
        }
    }

    private void nameTasks() {
        Map<String, Integer> bearers = new HashMap<>();
        threads.forEach(thread -> bearers.merge(thread.name(), 1, Integer::sum));
        Set<String> taken = new HashSet<>();
        for (TracedThread thread : threads) {
            boolean isTelling = !thread.name().isEmpty() && bearers.getOrDefault(thread.name(), 0) == 1;
            String plain = isTelling ? thread.name() : thread.name() + ":" + thread.pid();
            // Only a pid that was given out twice gets this far without a name of its own.
            String name = plain;
            while (!taken.add(name)) {
                name = plain + ":" + bearers.merge(plain + ":", 1, Integer::sum);
            }
            taskNames.put(thread, name);
        }
    }
}
