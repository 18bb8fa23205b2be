package org.capsim.analysis.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.capsim.analysis.Metric;

/**
 * The best settings of a sweep, run again on seeds that had no part in picking them. Of many settings, some look best or
 * meet a condition by luck.
 *
 * @param finalists those that held, the best over all seeds first
 * @param refuted those that did not hold, in the order in which they had ranked
 * @param screenedOut those that a search had dropped before, for missing a condition on another seed
 */
record Confirmation(List<Retrial> finalists, List<Retrial> refuted, Set<SweepSetting> screenedOut) {
    private static final int FINALISTS = 3;

    /**
     * A setting on the further seeds.
     *
     * @param bySeed the same setting with the rows of each further seed
     */
    record Retrial(SweepSetting setting, List<SweepSetting> bySeed) {
        boolean holds(Optional<Metric> objective) {
            return bySeed.stream()
                    .allMatch(seed -> seed.meetsExpectations()
                            && seed.objective(objective).isPresent());
        }

        double[] objectives(Optional<Metric> objective) {
            return bySeed.stream()
                    .mapToDouble(seed -> seed.objective(objective).orElseThrow())
                    .toArray();
        }
    }

    static Confirmation of(Sweep sweep, List<SweepSetting> settings, SweepRunner runner) {
        return ofRanked(
                sweep, settings.stream().sorted(SweepSetting.ranking(sweep)).toList(), runner);
    }

    /** Takes the settings in the order in which they are to be tried. */
    static Confirmation ofRanked(Sweep sweep, List<SweepSetting> settings, SweepRunner runner) {
        Optional<Metric> objective = sweep.figures().objective();
        List<SweepSetting> ranked = settings.stream()
                .filter(setting -> setting.meetsExpectations()
                        && setting.objective(objective).isPresent())
                .toList();
        List<Retrial> finalists = new ArrayList<>();
        List<Retrial> refuted = new ArrayList<>();
        // No seed changes the value of a key, so the first such setting that holds is the best.
        int batch = objective.isPresent() ? FINALISTS : 1;
        for (int next = 0; next < ranked.size() && finalists.isEmpty(); next += batch, batch *= 2) {
            for (Retrial retrial : retry(sweep, ranked.subList(next, Math.min(next + batch, ranked.size())), runner)) {
                (retrial.holds(objective) ? finalists : refuted).add(retrial);
            }
        }
        double sign = sweep.goal().highest() ? -1 : 1;
        if (objective.isPresent()) {
            finalists.sort(Comparator.comparingDouble(retrial ->
                    sign * overAllSeeds(retrial, objective, sweep.base().runs())));
        }
        return new Confirmation(finalists, refuted, Set.of());
    }

    static long firstSeed(Sweep sweep) {
        return sweep.base().seed() + sweep.base().runs();
    }

    /** Returns the mean of the objective over the sweep's own runs and the further ones. */
    static double overAllSeeds(Retrial retrial, Optional<Metric> objective, int runs) {
        return (runs * retrial.setting().objective(objective).orElseThrow()
                        + Arrays.stream(retrial.objectives(objective)).sum())
                / (runs + retrial.bySeed().size());
    }

    Optional<SweepSetting> best() {
        return finalists.stream().findFirst().map(Retrial::setting);
    }

    boolean refutes(SweepSetting setting) {
        return screenedOut.contains(setting) || refuted.stream().anyMatch(retrial -> retrial.setting() == setting);
    }

    static List<Retrial> retry(Sweep sweep, List<SweepSetting> settings, SweepRunner runner) {
        return retry(sweep, settings, firstSeed(sweep), sweep.goal().furtherSeeds(), runner);
    }

    static List<Retrial> retry(Sweep sweep, List<SweepSetting> settings, long first, int seeds, SweepRunner runner) {
        int workloads = sweep.grids().size();
        List<Grid.Trial> trials = new ArrayList<>();
        for (SweepSetting setting : settings) {
            for (int seed = 0; seed < seeds; seed++) {
                for (int grid = 0; grid < workloads; grid++) {
                    trials.add(new Grid.Trial(grid, setting.index(), first + seed, 1, setting.picks()));
                }
            }
        }
        Deque<SweepRow> rows = new ArrayDeque<>();
        new PointRuns(sweep).run(trials, runner, (trial, row) -> rows.add(row));
        List<Retrial> retrials = new ArrayList<>();
        for (SweepSetting setting : settings) {
            List<SweepSetting> bySeed = new ArrayList<>();
            for (int seed = 0; seed < seeds; seed++) {
                bySeed.add(new SweepSetting(
                        setting.index(),
                        setting.picks(),
                        Stream.generate(rows::remove).limit(workloads).toList(),
                        sweep.goal()));
            }
            retrials.add(new Retrial(setting, bySeed));
        }
        return retrials;
    }
}
