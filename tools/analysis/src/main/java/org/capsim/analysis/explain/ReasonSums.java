package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.internal.account.Names;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.event.Decision.Kind;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.Rule;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Sums decisions up by rule, cluster and cause. It keeps two examples of each sum, so it does not grow with the run. */
final class ReasonSums implements SimulationListener {
    /** A plugin may invent rule names without end; past this many sums, the rest are lumped together. */
    private static final int MOST_ENTRIES = 2_000;

    /** Of frequencies, and again of all other decisions. */
    private static final int MOST_TURNING_POINTS = 3;

    private record Key(
            Rule rule,
            CpuSet cluster,
            Optional<String> onBehalfOf,
            Optional<Constraint> constraint,
            boolean overruled) {}

    /** The sum for one key. */
    static final class Entry {
        private final Key key;
        private Step latest;
        private @Nullable Step firstTurn;
        private long decisions;
        private long cpuNs;
        private double khzTimesNs;

        private Entry(Key key, Step first) {
            this.key = key;
            latest = first;
        }

        void ran(long nanos, int khz) {
            cpuNs += nanos;
            khzTimesNs += (double) nanos * khz;
        }

        private Reason reason() {
            boolean clocked = key.rule().kind() == Kind.FREQUENCY && cpuNs > 0;
            return new Reason(
                    key.rule(),
                    key.cluster(),
                    key.onBehalfOf(),
                    decisions,
                    Duration.ofNanos(cpuNs),
                    clocked ? OptionalDouble.of(khzTimesNs / (double) cpuNs) : OptionalDouble.empty(),
                    latest,
                    key.constraint());
        }
    }

    private final Map<Key, Entry> entries = new LinkedHashMap<>();
    private final Names names;

    ReasonSums(Workload workload) {
        names = new Names(workload);
    }

    /** Counts a decision; {@code turn} says that it changed the course of things. */
    Entry count(Decision decision, Step step, CpuSet cluster, boolean turn) {
        Optional<String> onBehalfOf = Optional.ofNullable(decision.kind() == Kind.FREQUENCY ? decision.task() : null)
                .map(names::taskOf);
        Optional<Constraint> constraint = decision.causes().stream().findFirst().map(names::forSum);
        Key key = new Key(step.rule(), cluster, onBehalfOf, constraint, step.overruled());
        if (entries.size() >= MOST_ENTRIES && !entries.containsKey(key)) {
            Rule others = new Rule(step.rule().kind(), "others", "", "Further rules, too many to keep apart.");
            key = new Key(others, cluster, Optional.empty(), Optional.empty(), step.overruled());
        }
        Entry entry = entries.computeIfAbsent(key, fresh -> new Entry(fresh, step));
        entry.decisions++;
        entry.latest = step;
        if (turn && entry.firstTurn == null) {
            entry.firstTurn = step;
        }
        return entry;
    }

    /** Starts the sums afresh. A decision that is still in force goes on being charged. */
    @Override
    public void warmedUp(long time) {
        for (Entry entry : entries.values()) {
            entry.decisions = 0;
            entry.cpuNs = 0;
            entry.khzTimesNs = 0;
            entry.firstTurn = null;
        }
    }

    /** Returns the sums, those that account for the most CPU time first. */
    List<Reason> reasons() {
        return byWeight().stream().map(Entry::reason).toList();
    }

    /** Returns, in order of time, the first turn under each of the rules that account for the most CPU time. */
    List<Step> turningPoints() {
        return Stream.concat(turns(false), turns(true))
                .sorted(Comparator.comparing(Step::time))
                .toList();
    }

    private Stream<Step> turns(boolean ofFrequency) {
        return byWeight().stream()
                .filter(entry -> (entry.key.rule().kind() == Kind.FREQUENCY) == ofFrequency)
                .flatMap(entry -> Stream.ofNullable(entry.firstTurn))
                .limit(MOST_TURNING_POINTS);
    }

    private List<Entry> byWeight() {
        List<Entry> sorted = new ArrayList<>(entries.values());
        sorted.removeIf(entry -> entry.decisions == 0 && entry.cpuNs == 0);
        sorted.sort(
                Comparator.<Entry>comparingLong(entry -> -entry.cpuNs).thenComparingLong(entry -> -entry.decisions));
        return sorted;
    }
}
