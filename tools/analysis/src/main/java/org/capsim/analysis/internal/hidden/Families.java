package org.capsim.analysis.internal.hidden;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.Reconstruction;

/** Finds the sets of threads that a system is likely to give one setting. */
final class Families {
    /** A set with less of the CPU time neither shows a setting nor matters to a what-if. */
    private static final double LEAST_SHARE = 0.02;

    /** A setting of nearly everything is one of the system. */
    private static final double MOST_SHARE = 0.9;

    private Families() {}

    /** Returns them as positions in the workload: threads that are named alike, then processes, then single threads. */
    static List<List<Integer>> of(Reconstruction trace) {
        List<TaskSpec> tasks = trace.imported().workload().tasks();
        List<ImportedTrace.Recorded> threads = trace.imported().threads();
        List<Reconstruction.TracedProcess> processes = trace.processes();
        boolean namesProcesses = processes.stream().distinct().count() < tasks.size();
        List<Integer> open = IntStream.range(0, tasks.size())
                .filter(task -> isOpen(tasks.get(task)))
                .boxed()
                .toList();
        double allNs = threads.stream()
                .mapToDouble(thread -> (double) thread.cpuTime().toNanos())
                .sum();
        Predicate<List<Integer>> telling = family -> {
            double share = family.stream()
                            .mapToDouble(
                                    task -> (double) threads.get(task).cpuTime().toNanos())
                            .sum()
                    / allNs;
            return share >= LEAST_SHARE && (share <= MOST_SHARE || family.size() == 1);
        };
        Stream<Function<Integer, Object>> kinships = Stream.of(
                task -> List.of(
                        stem(tasks.get(task).name()),
                        namesProcesses ? processes.get(task).pid() : 0),
                processes::get,
                task -> task);
        return kinships.flatMap(kin -> open.stream()
                        .collect(Collectors.groupingBy(kin, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream())
                .filter(telling)
                .distinct()
                .toList();
    }

    static Stream<SchedRequest> requests(TaskSpec task) {
        return Stream.concat(Stream.of(task.request()), task.phases().stream().map(Phase::request));
    }

    /** The threads of a pool or a pipeline differ in their numbers. */
    private static String stem(String name) {
        return name.split("\\d", 2)[0];
    }

    /** Leaves out threads whose clamps the trace reports, and deadline threads, which take neither clamps nor an affinity. */
    private static boolean isOpen(TaskSpec task) {
        return requests(task)
                .noneMatch(request ->
                        request.utilMin().isPresent() || request.policy().equals(Optional.of(Policy.DEADLINE)));
    }
}
