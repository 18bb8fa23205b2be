package org.capsim.analysis.internal.change;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.capsim.analysis.Experiment;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;

/** Takes what was inferred from a trace of one board over to another, or to fewer CPUs. */
public final class CarryOver {
    private CarryOver() {}

    /**
     * Moves an experiment to another board. A thread that was kept off the bigger CPUs is kept off that board's too.
     * Other affinities, and the limits on frequency, mean nothing there.
     */
    static Experiment toBoard(Experiment experiment, Platform board) {
        if (board.equals(experiment.board())) {
            return experiment;
        }
        Experiment moved =
                experiment.withBoard(board).withSettings(withLimits(experiment.settings(), List.of(), List.of()));
        List<CpuSet> from = cpusUpToEachCapacity(experiment);
        List<CpuSet> to = cpusUpToEachCapacity(moved.withSettings(withCpusets(moved.settings(), cpus -> CpuSet.EMPTY)));
        return withAffinities(moved, cpus -> {
            int tier = from.indexOf(cpus);
            boolean keptOffTheBiggest = tier >= 0 && tier < from.size() - 1 && to.size() > 1;
            return keptOffTheBiggest ? to.get(Math.min(tier, to.size() - 2)) : board.allCpus();
        });
    }

    /** Makes what was inferred give way to what the user has set. */
    public static Experiment toSettings(Experiment experiment) {
        return toLatestLimits(toOnlineCpus(experiment));
    }

    /** Lets a thread whose CPUs are all offline run anywhere, as Linux does when it takes them down. */
    private static Experiment toOnlineCpus(Experiment experiment) {
        CpuSet offline = experiment.settings().offline();
        return offline.isEmpty()
                ? experiment
                : withAffinities(
                        experiment,
                        cpus -> offline.containsAll(cpus) ? experiment.board().allCpus() : cpus);
    }

    private static List<CpuSet> cpusUpToEachCapacity(Experiment experiment) {
        List<CpuTopology> cpus = experiment.simulation(0).boot().cpus();
        return cpus.stream()
                .map(CpuTopology::capacity)
                .distinct()
                .sorted()
                .map(capacity -> CpuSet.of(IntStream.range(0, cpus.size())
                        .filter(cpu -> cpus.get(cpu).capacity() <= capacity)
                        .toArray()))
                .toList();
    }

    /** A limit that the user sets for a whole run takes the place of those that the trace had on that clock. */
    private static Experiment toLatestLimits(Experiment experiment) {
        Settings settings = experiment.settings();
        Platform board = experiment.board();
        IntFunction<Object> clock = cpu -> board.frequencyDomain(cpu).map(FrequencyDomain::cpus);
        return experiment.withSettings(withLimits(
                settings,
                latest(settings.caps(), cap -> List.of(clock.apply(cap.cpu()), cap.source()), FrequencyCap::from),
                latest(settings.floors(), floor -> clock.apply(floor.cpu()), FrequencyFloor::from)));
    }

    /** Drops each limit that is followed in the list by one of its kind which holds from the start. */
    private static <T> List<T> latest(List<T> limits, Function<T, Object> kind, Function<T, Duration> from) {
        Set<Object> replaced = new HashSet<>();
        Deque<T> kept = new ArrayDeque<>();
        for (int i = limits.size() - 1; i >= 0; i--) {
            T limit = limits.get(i);
            if (!replaced.contains(kind.apply(limit))) {
                kept.addFirst(limit);
            }
            if (from.apply(limit).isZero()) {
                replaced.add(kind.apply(limit));
            }
        }
        return List.copyOf(kept);
    }

    private static Settings withLimits(Settings old, List<FrequencyCap> caps, List<FrequencyFloor> floors) {
        return with(old, caps, floors, old.taskGroups());
    }

    private static Settings withCpusets(Settings old, UnaryOperator<CpuSet> translation) {
        List<TaskGroup> groups = old.taskGroups().stream()
                .map(group -> group.cpus().isEmpty() ? group : group.withCpus(translation.apply(group.cpus())))
                .toList();
        return with(old, old.caps(), old.floors(), groups);
    }

    /** Replaces the lists that {@link Settings} itself can only add to. */
    private static Settings with(
            Settings old, List<FrequencyCap> caps, List<FrequencyFloor> floors, List<TaskGroup> groups) {
        return new Settings(
                old.architecture(),
                old.classes(),
                old.governor(),
                old.decisions(),
                old.options(),
                old.cpusets(),
                old.offline(),
                caps,
                groups,
                floors,
                old.governorChosen());
    }

    private static Experiment withAffinities(Experiment experiment, UnaryOperator<CpuSet> translation) {
        UnaryOperator<SchedRequest> translate = request ->
                request.cpus().map(translation).map(request::withCpus).orElse(request);
        List<TaskSpec> tasks = experiment.workload().tasks().stream()
                .map(task ->
                        TaskSpecs.withRequests(task, request -> request.cpus().isPresent(), translate))
                .toList();
        return experiment
                .withWorkload(experiment.workload().withTasks(tasks))
                .withSettings(withCpusets(experiment.settings(), translation));
    }
}
