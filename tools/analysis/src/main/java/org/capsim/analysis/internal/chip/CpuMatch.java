package org.capsim.analysis.internal.chip;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

/** Pairs the CPUs of two descriptions of one chip, which may number them differently. */
final class CpuMatch {
    private CpuMatch() {}

    /** Returns, for each CPU of the board, its number on the other; or empty if the two are not built alike. */
    static Optional<List<Integer>> between(Platform board, Platform other) {
        if (board.cpus().size() != other.cpus().size()) {
            return Optional.empty();
        }
        boolean bothTellCoresApart = Set.copyOf(coreTypes(board)).size() > 1
                && Set.copyOf(coreTypes(other)).size() > 1;
        Optional<List<Integer>> pairs = bothTellCoresApart
                ? byCoreType(board, other)
                : Optional.of(board.allCpus().stream().boxed().toList());
        return pairs.filter(found ->
                board.frequencyDomains().stream().allMatch(domain -> liesOnOneClock(domain.cpus(), found, other)));
    }

    private static Optional<List<Integer>> byCoreType(Platform board, Platform other) {
        Map<String, Deque<Integer>> free = new HashMap<>();
        List<String> theirs = coreTypes(other);
        other.allCpus().stream()
                .forEach(cpu -> free.computeIfAbsent(theirs.get(cpu), type -> new ArrayDeque<>())
                        .add(cpu));
        List<Integer> pairs = new ArrayList<>();
        for (String type : coreTypes(board)) {
            Integer cpu = free.getOrDefault(type, new ArrayDeque<>()).poll();
            if (cpu == null) {
                return Optional.empty();
            }
            pairs.add(cpu);
        }
        return Optional.of(pairs);
    }

    private static boolean liesOnOneClock(CpuSet cpus, List<Integer> pairs, Platform other) {
        return cpus.stream()
                        .mapToObj(cpu -> other.frequencyDomain(pairs.get(cpu)).map(FrequencyDomain::points))
                        .distinct()
                        .count()
                == 1;
    }

    private static List<String> coreTypes(Platform board) {
        return board.cpus().stream().map(cpu -> cpu.coreType().orElse("")).toList();
    }
}
