package org.capsim.analysis.internal.change;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.chip.ChipSpeeds;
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
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Simulation;

/** Takes what was inferred from a trace of one board over to another, or to fewer CPUs. */
final class TraceRetargeting {
    private TraceRetargeting() {}

    /**
     * Moves a trace to another board. One with the same clocks keeps all that was inferred. Elsewhere, a thread that was kept off the bigger CPUs is kept off that board's too.
     * Other affinities, and the limits on frequency, mean nothing there.
     */
    static Scenario toBoard(Scenario scenario, Platform board) {
        if (board.allCpus().equals(scenario.board().allCpus())
                && ChipSpeeds.clocks(board).equals(ChipSpeeds.clocks(scenario.board()))) {
            return scenario.with(board);
        }
        Scenario moved = scenario.with(board).with(scenario.settings().withLimits(List.of(), List.of()));
        if (!moved.settings().equals(scenario.settings())) {
            moved = moved.warning(
                    Printable.line(
                            "on " + board.name()
                                    + " the trace runs without the caps and floors on frequency that it has on "
                                    + scenario.board().name()
                                    + ", so a difference is not the chip's alone; --no-inference takes those from the trace off both boards"));
        }
        List<CpuSet> from = cpusUpToEachCapacity(scenario);
        List<CpuSet> to = cpusUpToEachCapacity(moved.with(withCpusets(moved.settings(), cpus -> CpuSet.EMPTY)));
        return withAffinities(moved, cpus -> {
            int tier = cpus.size() > 1 && from.get(0).containsAll(cpus) ? 0 : from.indexOf(cpus);
            boolean keptOffTheBiggest = tier >= 0 && tier < from.size() - 1 && to.size() > 1;
            return keptOffTheBiggest ? to.get(Math.min(tier, to.size() - 2)) : board.allCpus();
        });
    }

    /** Makes what was inferred give way to what the user has set. */
    static Scenario toSettings(Scenario scenario, Settings inferred) {
        return toNewLimits(toLatestLimits(toOnlineCpus(scenario)), inferred);
    }

    /** Lets a thread whose CPUs are all offline run anywhere, as Linux does when it takes them down. */
    private static Scenario toOnlineCpus(Scenario scenario) {
        CpuSet offline = scenario.settings().offline();
        return offline.isEmpty()
                ? scenario
                : withAffinities(
                        scenario,
                        cpus -> offline.containsAll(cpus) ? scenario.board().allCpus() : cpus);
    }

    private static List<CpuSet> cpusUpToEachCapacity(Scenario scenario) {
        List<CpuTopology> cpus = Simulation.on(scenario.board())
                .settings(scenario.settings())
                .plugins(scenario.plugins())
                .boot()
                .cpus();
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
    private static Scenario toLatestLimits(Scenario scenario) {
        Settings settings = scenario.settings();
        Platform board = scenario.board();
        IntFunction<Object> clock = cpu -> board.frequencyDomain(cpu).map(FrequencyDomain::cpus);
        return scenario.with(settings.withLimits(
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

    /** Where a cap and a floor conflict from the start, the one that was inferred gives way to the user's. */
    private static Scenario toNewLimits(Scenario scenario, Settings inferred) {
        List<FrequencyCap> caps = new ArrayList<>(scenario.settings().caps());
        List<FrequencyFloor> floors = new ArrayList<>(scenario.settings().floors());
        for (int i = 0; i < caps.size(); i++) {
            for (int j = 0;
                    j < floors.size()
                            && caps.get(i)
                                    .equals(FrequencyCap.of(
                                            caps.get(i).cpu(), caps.get(i).khz()));
                    j++) {
                FrequencyCap cap = caps.get(i);
                FrequencyFloor floor = floors.get(j);
                if (floor.from().isZero()
                        && floor.khz() > cap.khz()
                        && scenario.board()
                                .frequencyDomain(cap.cpu())
                                .equals(scenario.board().frequencyDomain(floor.cpu()))) {
                    if (inferred.floors().contains(floor)) {
                        floors.set(j, FrequencyFloor.of(floor.cpu(), cap.khz()));
                    } else if (inferred.caps().contains(cap)) {
                        caps.set(i, FrequencyCap.of(cap.cpu(), floor.khz()));
                    }
                }
            }
        }
        return scenario.with(scenario.settings().withLimits(caps, floors));
    }

    private static Settings withCpusets(Settings old, UnaryOperator<CpuSet> translation) {
        List<TaskGroup> groups = old.taskGroups().stream()
                .map(group -> group.cpus().isEmpty() ? group : group.withCpus(translation.apply(group.cpus())))
                .toList();
        return old.withTaskGroups(groups);
    }

    private static Scenario withAffinities(Scenario scenario, UnaryOperator<CpuSet> translation) {
        UnaryOperator<SchedRequest> translate = request ->
                request.cpus().map(translation).map(request::withCpus).orElse(request);
        List<TaskSpec> tasks = scenario.workload().tasks().stream()
                .map(task ->
                        TaskSpecs.withRequests(task, request -> request.cpus().isPresent(), translate))
                .toList();
        return scenario.with(scenario.workload().withTasks(tasks)).with(withCpusets(scenario.settings(), translation));
    }
}
