package org.capsim.analysis.internal.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.capsim.analysis.Experiment;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.workload.Phase;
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
        Experiment moved = experiment.withBoard(board).withSettings(withoutLimits(experiment.settings()));
        List<CpuSet> from = cpusUpToEachCapacity(experiment);
        List<CpuSet> to = cpusUpToEachCapacity(moved);
        return withAffinities(moved, cpus -> {
            int tier = from.indexOf(cpus);
            boolean keptOffTheBiggest = tier >= 0 && tier < from.size() - 1 && to.size() > 1;
            return keptOffTheBiggest ? to.get(Math.min(tier, to.size() - 2)) : board.allCpus();
        });
    }

    /** Lets a thread whose CPUs are all offline run anywhere, as Linux does when it takes them down. */
    public static Experiment toOnlineCpus(Experiment experiment) {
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

    private static Settings withoutLimits(Settings old) {
        return new Settings(
                old.architecture(),
                old.classes(),
                old.governor(),
                old.decisions(),
                old.options(),
                old.cpusets(),
                old.offline(),
                List.of(),
                old.taskGroups());
    }

    private static Experiment withAffinities(Experiment experiment, UnaryOperator<CpuSet> translation) {
        UnaryOperator<SchedRequest> translate = request ->
                request.cpus().map(translation).map(request::withCpus).orElse(request);
        List<TaskSpec> tasks = new ArrayList<>();
        for (TaskSpec task : experiment.workload().tasks()) {
            List<Phase> phases = task.phases().stream()
                    .map(phase ->
                            new Phase(phase.name(), phase.loops(), translate.apply(phase.request()), phase.actions()))
                    .toList();
            tasks.add(new TaskSpec(
                    task.name(),
                    task.instances(),
                    task.delayNs(),
                    task.loops(),
                    translate.apply(task.request()),
                    phases));
        }
        return experiment.withWorkload(experiment.workload().withTasks(tasks));
    }
}
