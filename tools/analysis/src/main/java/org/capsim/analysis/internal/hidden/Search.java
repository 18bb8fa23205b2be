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
    private static final int MOST_FAMILIES_CONFIRMED = 3;

    // What a hypothesis must gain: in the whole workload, and in its own threads as an amount and as a share of their
    // miss.
    private static final double LEAST_GAIN = 0.02;
    private static final double LEAST_OWN_GAIN = 0.12;
    private static final double LEAST_OWN_SHARE = 0.65;

    /** Theories whose misses differ by less are equally good, and the one that comes first or is simpler wins. */
    private static final double TIE = 0.01;

    /** The share of their time that replays must put threads outside a part of a cluster, for that to be their cpuset. */
    private static final double LEAST_OUTSIDE = 0.3;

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
        suspects = new Suspects(levels, trials.recorded(), trace.imported());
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
        families.forEach(family -> suspects.cpusetOf(family).ifPresent(this::narrowTo));
        return theory;
    }

    /** A cpuset within a cluster changes little in the recording, but keeps a what-if from spreading the threads. */
    private void narrowTo(Hypothesis.Affinity cpuset) {
        boolean known = theory.hypotheses().stream()
                .anyMatch(other -> other instanceof Hypothesis.Affinity wider
                        && cpuset.excludes(other)
                        && (wider.cpus().equals(cpuset.cpus())
                                || !cpuset.tasks().containsAll(wider.tasks())));
        if (!known
                && leaves(theory, cpuset)
                && leaves(theory.startingWith(cpuset), cpuset)
                && miss(theory.with(cpuset), seeds) <= miss(theory, seeds) + LEAST_GAIN) {
            theory = theory.with(cpuset);
        }
    }

    private boolean leaves(Theory candidate, Hypothesis.Affinity cpuset) {
        List<Footprints> replays = trials.of(candidate, seeds);
        return !replays.isEmpty()
                && replays.stream()
                        .allMatch(replay -> replay.of(cpuset.tasks())
                                        .shareOn(cpu -> !cpuset.cpus().contains(cpu))
                                >= LEAST_OUTSIDE);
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
                if (trials.runsLeft() > 2L * seeds
                        && !theory.hypotheses().contains(suspect)
                        && !trials.of(theory.with(suspect), 1).isEmpty()) {
                    tried.add(suspect);
                }
            }
        }
        tried.sort(Comparator.comparingDouble(suspect -> miss(theory.with(suspect), 1)));
        for (List<Integer> family : tried.stream()
                .map(Hypothesis::tasks)
                .distinct()
                .limit(MOST_FAMILIES_CONFIRMED)
                .toList()) {
            Hypothesis best = tuned(tried.stream()
                    .filter(suspect -> suspect.tasks().equals(family))
                    .min(Comparator.comparingDouble(this::ownMiss))
                    .orElseThrow());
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
                    next.isPresent() && trials.runsLeft() > 2L * seeds && ownMiss(next.get()) < ownMiss(best);
                    next = suspects.shifted(best, direction)) {
                best = next.get();
            }
        }
        return best;
    }

    /** A boost keeps threads off the little CPUs as an affinity does, and is the usual way, so it wins a near tie. */
    private double ownMiss(Hypothesis hypothesis) {
        return trials.miss(theory.with(hypothesis), 1, hypothesis.tasks()).getAverage()
                + (hypothesis instanceof Hypothesis.Boost ? 0 : LEAST_OWN_GAIN);
    }

    private boolean holds(Hypothesis hypothesis) {
        return beats(hypothesis, theory) && beats(hypothesis, theory.startingWith(hypothesis));
    }

    private boolean beats(Hypothesis hypothesis, Theory rival) {
        Theory extended = theory.with(hypothesis);
        double before = trials.miss(rival, seeds, hypothesis.tasks()).getMin();
        double gain = before - trials.miss(extended, seeds, hypothesis.tasks()).getAverage();
        return Double.isFinite(before)
                && gain >= Math.max(LEAST_OWN_GAIN, LEAST_OWN_SHARE * before)
                && miss(rival, seeds) - miss(extended, seeds) >= LEAST_GAIN;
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
