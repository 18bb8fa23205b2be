package org.capsim.analysis.sweep;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.capsim.analysis.trust.ReplayError;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.formats.io.Printable;

/** How far the replay of each of a sweep's traces can be trusted, by what the rows call the trace. */
record Verdicts(Map<String, ReplayVerdict> byWorkload) {
    static final Verdicts NONE = new Verdicts(Map.of());

    private static final List<String> RISING_TRUST = List.of("low", "medium", "high");

    Verdicts {
        byWorkload = Collections.unmodifiableMap(new LinkedHashMap<>(byWorkload));
    }

    Optional<ReplayVerdict> of(String workload) {
        return Optional.ofNullable(byWorkload.get(workload));
    }

    /** Returns the verdict on the whole sweep, which is that on its least trusted trace. */
    Optional<ReplayVerdict> weakest() {
        return byWorkload.entrySet().stream()
                .min(Comparator.comparingInt(
                        trace -> RISING_TRUST.indexOf(trace.getValue().trust())))
                .map(trace -> trace.getKey().isEmpty() ? trace.getValue() : named(trace.getKey(), trace.getValue()));
    }

    /** Returns the size of the error in a metric on each of some workloads; nothing unless all recordings have it. */
    DoubleStream errors(String metric, List<Grid> grids) {
        List<ReplayError> known = grids.stream()
                .flatMap(grid -> of(grid.name()).flatMap(verdict -> verdict.errorOf(metric)).stream())
                .toList();
        return known.size() < grids.size()
                ? DoubleStream.empty()
                : known.stream().mapToDouble(ReplayError::size);
    }

    private static ReplayVerdict named(String name, ReplayVerdict verdict) {
        return new ReplayVerdict(
                verdict.trust(),
                "The least trusted trace is " + Printable.line(name) + ". " + verdict.sentence(),
                verdict.reasons(),
                verdict.errors());
    }
}
