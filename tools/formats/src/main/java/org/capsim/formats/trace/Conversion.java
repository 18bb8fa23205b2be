package org.capsim.formats.trace;

import static org.capsim.formats.internal.text.Messages.quote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;

/** The steps from the recorded threads to a workload. */
final class Conversion {
    private final String name;
    private final Speeds speeds;
    private final Assumptions assumptions;

    Conversion(String name, Speeds speeds, Assumptions assumptions) {
        this.name = name;
        this.speeds = speeds;
        this.assumptions = assumptions;
    }

    /** Returns the threads that go into the workload, the busiest first, with only their bursts that do. */
    List<TracedThread> select(Recorder recorder, Selection selection, boolean cutQuietEnds) {
        List<TracedThread> all = recorder.finish();
        if (recorder.endNs() <= selection.fromNs() && selection.fromNs() > 0) {
            throw new InputException(name + ": the trace ends after " + Assumptions.seconds(recorder.endNs())
                    + ", before the window starts; count the window from the trace's first event");
        }
        selection.wanted().forEach(pattern -> checkMatches(pattern, all));
        for (TracedThread thread : all) {
            boolean isModelled = selection.wanted().isEmpty() && thread.belongsToScheduler();
            if (isModelled && !thread.bursts.isEmpty()) {
                assumptions.count(Assumptions.Kind.SCHEDULER_THREADS);
            }
            if (isModelled || !thread.selected || cpuNs(thread) == 0) {
                thread.bursts.forEach(burst -> burst.kept = false);
            }
        }
        List<TracedThread> threads = withKeptBursts(all);
        if (threads.isEmpty()) {
            throw new InputException(name + ": no selected thread runs in the window; select more of the trace");
        }
        if (cutQuietEnds) {
            QuietEnds.cut(bursts(threads), speeds, assumptions);
        }
        Map<TracedThread, Long> cpuNs = new HashMap<>();
        threads = withKeptBursts(threads);
        threads.forEach(thread -> cpuNs.put(thread, cpuNs(thread)));
        return threads.stream()
                .sorted(Comparator.comparing(thread -> -cpuNs.getOrDefault(thread, 0L)))
                .toList();
    }

    ImportedTrace toWorkload(List<TracedThread> threads, Replay.Style style) {
        nameTasks(threads);
        List<Rhythm> rhythms = threads.stream().map(Rhythm::of).toList();
        for (int i = 0; i < threads.size(); i++) {
            rhythms.get(i).reclaimTimerWakeUps(threads.get(i));
        }
        List<Burst> bursts = bursts(threads);
        long start = bursts.stream().mapToLong(burst -> burst.wakeNs).min().orElseThrow();
        long end = bursts.stream().mapToLong(burst -> burst.endNs).max().orElseThrow();
        Replay.Setting setting = new Replay.Setting(start, style, speeds, assumptions);
        List<TaskSpec> tasks = new ArrayList<>();
        List<ImportedTrace.Recorded> recorded = new ArrayList<>();
        for (int i = 0; i < threads.size(); i++) {
            tasks.add(new Replay(threads.get(i), rhythms.get(i), setting).task());
            recorded.add(describe(threads.get(i), rhythms.get(i)));
        }
        speeds.report(assumptions);
        assumptions.add(
                "a trace holds no " + (style.pinned() ? "" : "affinities, ") + "clamps or cgroups, so none are set");
        return new ImportedTrace(
                Workload.of(name, tasks), Duration.ofNanos(end - start), recorded, assumptions.toList());
    }

    private void checkMatches(String pattern, List<TracedThread> all) {
        if (all.stream().noneMatch(thread -> Selection.matches(pattern, thread))) {
            List<String> names = all.stream().map(thread -> thread.name).toList();
            throw new InputException(name + ": no thread matches " + quote(pattern) + "; "
                    + Suggestions.nearest(pattern, names)
                            .map(meant -> "did you mean " + quote(meant) + "?")
                            .orElse("give a pid, or a name as the kernel has it: at most 15 characters"));
        }
    }

    private static void nameTasks(List<TracedThread> threads) {
        Map<String, Integer> bearers = new HashMap<>();
        threads.forEach(thread -> bearers.merge(thread.name, 1, Integer::sum));
        Set<String> taken = new HashSet<>();
        for (TracedThread thread : threads) {
            boolean isTelling = !thread.name.isEmpty() && bearers.getOrDefault(thread.name, 0) == 1;
            String plain = isTelling ? thread.name : thread.name + ":" + thread.pid;
            // Only a pid that was given out twice gets this far without a name of its own.
            thread.taskName = plain;
            while (!taken.add(thread.taskName)) {
                thread.taskName = plain + ":" + bearers.merge(plain + ":", 1, Integer::sum);
            }
        }
    }

    private ImportedTrace.Recorded describe(TracedThread thread, Rhythm rhythm) {
        double work = thread.bursts.stream().mapToDouble(b -> b.workNs(speeds)).sum();
        return new ImportedTrace.Recorded(
                thread.taskName,
                thread.pid,
                Duration.ofNanos(cpuNs(thread)),
                Duration.ofNanos(Math.round(work)),
                thread.bursts.size(),
                (int) thread.bursts.stream().filter(Burst::isDependent).count(),
                rhythm.isPeriodic() ? Optional.of(Duration.ofNanos(rhythm.periodNs())) : Optional.empty());
    }

    private static List<TracedThread> withKeptBursts(List<TracedThread> threads) {
        threads.forEach(thread -> thread.bursts.removeIf(burst -> !burst.kept));
        return threads.stream().filter(thread -> !thread.bursts.isEmpty()).toList();
    }

    private static List<Burst> bursts(List<TracedThread> threads) {
        return threads.stream().flatMap(thread -> thread.bursts.stream()).toList();
    }

    private static long cpuNs(TracedThread thread) {
        return thread.bursts.stream().mapToLong(Burst::cpuNs).sum();
    }
}
