package org.capsim.analysis.internal.hidden;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.Simulation;

/**
 * Builds a theory one hypothesis at a time. A recording is a single run, and two runs of one workload differ, so a
 * hypothesis is kept only if it mends much of a miss that no seed mends.
 */
public final class Search {
    /** The replays that it takes to see a miss, try a few hypotheses and confirm one. */
    private static final int FEWEST_RUNS = 8;

    private static final int RUNS_FOR_A_THIRD_SEED = 40;
    private static final int MOST_HYPOTHESES = 4;

    // What a hypothesis must gain: in the whole workload, and in its own threads as an amount and as a share of their
    // miss.
    private static final double LEAST_GAIN = 0.02;
    private static final double LEAST_OWN_GAIN = 0.2;
    private static final double LEAST_OWN_SHARE = 0.55;

    /** Theories whose misses differ by less are equally good, and the one that comes first or is simpler wins. */
    private static final double TIE = 0.01;

    private final Reconstruction trace;
    private final Trials trials;
    private final Suspects suspects;
    private final List<List<Integer>> families;
    private final List<Integer> all;
    private final int seeds;
    private Theory theory = Theory.NONE;

    private Search(Reconstruction trace, Simulation simulation, List<List<Integer>> families) {
        this.trace = trace;
        this.families = families;
        Levels levels = new Levels(simulation.settings(trace.settings()).boot());
        trials = new Trials(trace, simulation, levels);
        suspects = new Suspects(levels, trials.recorded());
        all = IntStream.range(0, trace.imported().threads().size()).boxed().toList();
        seeds = trials.runsLeft() >= RUNS_FOR_A_THIRD_SEED ? 3 : 2;
    }

    /** Returns a trace with the settings that replays on its board find. */
    public static Reconstruction revise(Reconstruction trace, Simulation simulation) {
        if (Trials.runsFor(trace) < FEWEST_RUNS) {
            return trace.revised(
                    trace.imported().workload().tasks(),
                    List.of(),
                    List.of(
                            "the trace is too long to search it for clamps and cpusets that it does not show; give a shorter window for that"));
        }
        List<List<Integer>> families = Families.of(trace);
        return families.isEmpty()
                ? trace
                : new Search(trace, simulation, families).run().applyTo(trace);
    }

    private Theory run() {
        for (int round = 0; round < MOST_HYPOTHESES && extend(); round++) {
            simplify();
        }
        return theory;
    }

    /** Tries the suspects, those of the family that is missed most first, and adds the best if it holds. */
    private boolean extend() {
        List<Footprints> replays = trials.of(theory, seeds);
        if (replays.isEmpty()) {
            return false;
        }
        Comparator<List<Integer>> byMiss = Comparator.comparingDouble(
                family -> -trials.recorded().of(family).totalNs()
                        * trials.miss(theory, seeds, family).getMin());
        List<Hypothesis> tried = new ArrayList<>();
        for (List<Integer> family : families.stream().sorted(byMiss).toList()) {
            if (trials.miss(theory, seeds, family).getMin() < LEAST_OWN_GAIN) {
                continue;
            }
            for (Hypothesis suspect : suspects.of(family, replays)) {
                if (trials.runsLeft() >= 2L * seeds
                        && !theory.hypotheses().contains(suspect)
                        && !trials.of(theory.with(suspect), 1).isEmpty()) {
                    tried.add(suspect);
                }
            }
        }
        tried.sort(Comparator.comparingDouble(suspect -> miss(theory.with(suspect), 1)));
        for (Hypothesis suspect : tried.subList(0, Math.min(2, tried.size()))) {
            Hypothesis best = tuned(suspect);
            if (holds(best)) {
                theory = theory.with(best);
                return true;
            }
        }
        return false;
    }

    private Hypothesis tuned(Hypothesis start) {
        Hypothesis best = start;
        for (int direction : new int[] {1, -1}) {
            for (Optional<Hypothesis> next = suspects.shifted(best, direction);
                    next.isPresent()
                            && trials.runsLeft() > 2L * seeds
                            && miss(theory.with(next.get()), 1) < miss(theory.with(best), 1);
                    next = suspects.shifted(best, direction)) {
                best = next.get();
            }
        }
        return best;
    }

    private boolean holds(Hypothesis hypothesis) {
        Theory extended = theory.with(hypothesis);
        double before = trials.miss(theory, seeds, hypothesis.tasks()).getMin();
        double gain = before - trials.miss(extended, seeds, hypothesis.tasks()).getAverage();

        return gain >= Math.max(LEAST_OWN_GAIN, LEAST_OWN_SHARE * before)
                && miss(theory, seeds) - miss(extended, seeds) >= LEAST_GAIN;
    }

    /** Takes back the guesses, and the earlier hypotheses, that the newest has made needless. */
    private void simplify() {
        List<Hypothesis> earlier =
                theory.hypotheses().subList(0, theory.hypotheses().size() - 1);
        trace.guesses().forEach(guess -> adoptIfAsGood(theory.retracting(guess)));
        earlier.forEach(hypothesis -> adoptIfAsGood(theory.without(hypothesis)));
    }

    private void adoptIfAsGood(Theory simpler) {
        if (miss(simpler, seeds) <= miss(theory, seeds) + TIE) {
            theory = simpler;
        }
    }

    private double miss(Theory candidate, int runs) {
        return trials.miss(candidate, runs, all).getAverage();
    }
}
