package org.capsim.analysis.internal.summary;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Says in a sentence or two how a run went: for the frames, the deadlines or the loops, and for the energy. */
public final class RunAnswer {
    private RunAnswer() {}

    public static String of(Result run) {
        String energy = run.energyMj().isPresent()
                ? " The run took " + Format.energy(run.energyMj()) + " of active energy."
                : "";
        return AppFrames.of(run.frames()).stream()
                        .findFirst()
                        .map(AppFrames::sentence)
                        .or(() -> worst(
                                run,
                                TaskResult::missedDeadlines,
                                task -> " missed the deadline of " + task.missedDeadlines() + " of "
                                        + Format.count(task.jobs(), "job")))
                        .or(() -> stuck(run))
                        .or(() -> worst(
                                run,
                                TaskResult::lateLoops,
                                task -> " was late in " + task.lateLoops() + " of " + Format.count(task.loops(), "loop")
                                        + ", by up to " + Format.time(task.worstLateness())))
                        .orElseGet(() -> allWell(run))
                + energy;
    }

    private static Optional<String> worst(
            Result run, ToLongFunction<TaskResult> failures, Function<TaskResult, String> words) {
        List<TaskResult> failing = run.tasks().stream()
                .filter(task -> failures.applyAsLong(task) > 0)
                .sorted(Comparator.comparingLong(failures).reversed())
                .toList();
        return failing.stream()
                .findFirst()
                .map(task -> task.name()
                        + words.apply(task)
                        + (failing.size() > 1
                                ? ", and " + Format.count(failing.size() - 1, "other task") + " no more often."
                                : "."));
    }

    /** A task that finishes no loop is never late, and must not pass for one that is on time. */
    private static Optional<String> stuck(Result run) {
        Set<String> timed = Tasks.withTimer(run.workload());
        List<String> stuck = run.tasks().stream()
                .filter(task -> timed.contains(task.name())
                        && task.loops() == 0
                        && task.finishTime().isEmpty())
                .map(TaskResult::name)
                .toList();
        return stuck.isEmpty() ? Optional.empty() : Optional.of(Format.firstFew(stuck) + " finished no loop.");
    }

    private static String allWell(Result run) {
        if (!Tasks.withTimer(run.workload()).isEmpty() && !run.tasks().isEmpty()) {
            return "No loop was late.";
        }
        Duration cpuTime = run.tasks().stream().map(TaskResult::cpuTime).reduce(Duration.ZERO, Duration::plus);
        Duration waiting = run.tasks().stream().map(TaskResult::waitingTime).reduce(Duration.ZERO, Duration::plus);
        return "The workload got " + Format.time(cpuTime) + " of CPU time, and waited " + Format.time(waiting)
                + " for it.";
    }
}
