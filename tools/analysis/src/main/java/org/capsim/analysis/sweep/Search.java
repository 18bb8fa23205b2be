package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.parallel.InOrder;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.sweep.Confirmation.Retrial;
import org.capsim.analysis.sweep.internal.search.GeneticSearch;

/**
 * One search: the optimiser proposes settings, the best is confirmed as a grid's is, and then cut down to the keys that
 * count. An optimiser would home in on what is lucky with one seed, so a setting joins the leaders only if it holds its place on
 * screening seeds, which follow those of the confirmation.
 */
final class Search {
    /** A key makes no difference if the objective is at most this share worse without it, and without those before it. */
    private static final double TOLERANCE = 0.005;

    /** The optimiser has run dry after this many generations without a new setting. */
    private static final int MOST_IDLE_GENERATIONS = 200;

    private static final int PASSES = 2;

    /** So many settings are kept screened, as the best of them may yet fail its confirmation. */
    private static final int LEADERS = 12;

    private final Sweep sweep;
    private final Map<Sweep.Point, SweepRow> earlier;
    private final SweepRunner runner;
    private final Consumer<SweepRow> listener;
    private final Optional<Metric> objective;
    private final List<Integer> defaults;
    private final Map<List<Integer>, SweepSetting> tried = new LinkedHashMap<>();
    private final Map<List<Integer>, Score> scores = new HashMap<>();

    /** The settings that meet the conditions, but not on a screening seed. */
    private final Set<SweepSetting> lucky = new HashSet<>();

    /** The first setting to give each set of figures. Most of the others differ only in keys that make no difference. */
    private final Map<List<Object>, SweepSetting> firstByFigures = new LinkedHashMap<>();

    private int idleGenerations;

    Search(Sweep sweep, Map<Sweep.Point, SweepRow> earlier, SweepRunner runner, Consumer<SweepRow> listener) {
        this.sweep = sweep;
        this.earlier = earlier;
        this.runner = runner;
        this.listener = listener;
        objective = sweep.figures().objective();
        defaults = Collections.nCopies(sweep.keys().size(), GeneticSearch.UNSET);
    }

    /** Lower is better. A setting that misses a condition ranks by how far, so that the search finds its way to those that meet them. */
    private record Score(double miss, double objective) implements Comparable<Score> {
        static final Score WORST = new Score(Double.POSITIVE_INFINITY, 0);

        @Override
        public int compareTo(Score other) {
            return miss != other.miss ? Double.compare(miss, other.miss) : Double.compare(objective, other.objective);
        }
    }

    SweepResult run() {
        explore(sweep.budget() - Math.min(PASSES * defaults.size(), sweep.budget() / 2));
        Confirmation confirmation = Confirmation.ofRanked(
                sweep,
                firstByFigures.values().stream()
                        .filter(setting -> !lucky.contains(setting))
                        .sorted(Comparator.comparing(this::scored))
                        .toList(),
                runner);
        if (confirmation.finalists().isEmpty()) {
            return result(List.of(), confirmation, Optional.empty());
        }
        Retrial found = confirmation.finalists().get(0);
        Retrial best = simplified(found);
        SearchFindings findings = new SearchFindings(
                gain(sweep, Objects.requireNonNull(tried.get(defaults)), best),
                sweep.heldOut().map(other -> {
                    List<SweepSetting> both = new PointRuns(other)
                            .judge(0, List.of(defaults, best.setting().picks()), Map.of(), runner, row -> {});
                    return gain(other, both.get(0), retry(other, both.get(1)));
                }),
                found.setting().changes().stream()
                        .filter(change -> !best.setting().changes().contains(change))
                        .map(Change::key)
                        .toList(),
                IntStream.range(0, defaults.size()).allMatch(key -> tried.containsKey(without(best, key))));
        return result(List.of(best), confirmation, Optional.of(findings));
    }

    private SweepResult result(List<Retrial> best, Confirmation confirmation, Optional<SearchFindings> findings) {
        return new SweepResult(
                sweep,
                List.copyOf(tried.values()),
                new Confirmation(best, confirmation.refuted(), Set.copyOf(lucky)),
                findings);
    }

    private void explore(int limit) {
        screen(judge(List.of(defaults), limit));
        List<Integer> sizes =
                sweep.axes().list().stream().map(axis -> axis.changes().size()).toList();
        if (sweep.axes().size() < limit) {
            screen(judge(
                    IntStream.range(0, sweep.axes().size())
                            .mapToObj(sweep.axes()::picks)
                            .toList(),
                    limit));
        }
        new GeneticSearch(sizes)
                .minimize(
                        sweep.base().seed(),
                        limit,
                        generation -> {
                            List<SweepSetting> fresh = judge(startable(generation), limit);
                            screen(fresh);
                            idleGenerations = fresh.isEmpty() ? idleGenerations + 1 : 0;
                            return generation.stream()
                                    .map(picks -> scores.getOrDefault(picks, Score.WORST))
                                    .toList();
                        },
                        () -> tried.size() < limit && idleGenerations < MOST_IDLE_GENERATIONS);
    }

    /** Keys can exclude each other. Once a row has shown that, no more of the budget goes to settings that cannot start. */
    private List<List<Integer>> startable(List<List<Integer>> settings) {
        if (tried.values().stream().noneMatch(SweepSetting::failed)) {
            return settings;
        }
        List<List<Integer>> fresh = settings.stream()
                .distinct()
                .filter(picks -> !tried.containsKey(picks))
                .toList();
        List<List<Integer>> startable = new ArrayList<>();
        InOrder.compute(
                fresh.size(),
                index -> Optional.of(fresh.get(index)).filter(sweep.grids().get(0)::canStart),
                picks -> picks.ifPresent(startable::add));
        return startable;
    }

    /** Runs those of some settings that are new, as far as a limit on all settings allows. */
    private List<SweepSetting> judge(List<List<Integer>> settings, int limit) {
        List<List<Integer>> fresh = settings.stream()
                .distinct()
                .filter(picks -> !tried.containsKey(picks))
                .limit(Math.max(0, limit - tried.size()))
                .toList();
        List<SweepSetting> judged = new PointRuns(sweep).judge(tried.size(), fresh, earlier, runner, listener);
        judged.forEach(setting -> tried.put(setting.picks(), setting));
        return judged;
    }

    /** Scores new settings. Each runs on one more seed for as long as it meets the conditions and its mean is among the leaders'. */
    private void screen(List<SweepSetting> settings) {
        Score bar = firstByFigures.values().stream()
                .map(this::scored)
                .sorted()
                .skip(LEADERS - 1)
                .findFirst()
                .orElse(Score.WORST);
        List<SweepSetting> racing = new ArrayList<>();
        for (SweepSetting setting : settings) {
            scores.put(setting.picks(), score(setting));
            if (firstByFigures.putIfAbsent(figures(setting), setting) == null) {
                racing.add(setting);
            }
        }
        int seeds = sweep.goal().furtherSeeds();
        for (int seed = 0; seed < seeds; seed++) {
            racing = racing.stream()
                    .filter(setting ->
                            scored(setting).miss() == 0 && scored(setting).compareTo(bar) < 0)
                    .toList();
            for (Retrial retrial :
                    Confirmation.retry(sweep, racing, Confirmation.firstSeed(sweep) + seeds + seed, 1, runner)) {
                Score next = score(retrial.bySeed().get(0));
                double mean = scored(retrial.setting()).objective();
                scores.put(
                        retrial.setting().picks(),
                        new Score(
                                next.miss(),
                                mean + (next.objective() - mean) / (sweep.base().runs() + seed + 1)));
                if (next.miss() > 0) {
                    lucky.add(retrial.setting());
                }
            }
        }
        for (SweepSetting setting : settings) {
            SweepSetting first = firstByFigures.getOrDefault(figures(setting), setting);
            scores.put(setting.picks(), scored(first));
            if (lucky.contains(first)) {
                lucky.add(setting);
            }
        }
    }

    private List<Object> figures(SweepSetting setting) {
        return List.of(
                setting.objective(objective),
                setting.rows().stream().map(row -> row.outcome().figures()).toList());
    }

    private Score scored(SweepSetting setting) {
        return scores.getOrDefault(setting.picks(), Score.WORST);
    }

    private Score score(SweepSetting setting) {
        OptionalDouble value = setting.objective(objective);
        if (setting.failed() || value.isEmpty()) {
            return Score.WORST;
        }
        double miss = 0;
        for (SweepRow row : setting.rows()) {
            for (Expectation condition : sweep.goal().expectations()) {
                miss += row.figure(condition.metric())
                        .map(spread -> miss(condition, spread))
                        .orElse(1.0);
            }
        }
        return new Score(miss, sign() * value.getAsDouble());
    }

    /** Returns 0 for a condition that holds, and otherwise up to 1, whatever its unit. */
    private static double miss(Expectation condition, Spread spread) {
        double distance = Math.abs((condition.wantsMore() ? spread.min() : spread.max()) - condition.bound());
        return condition.holds(spread)
                ? 0
                : Math.max(Double.MIN_VALUE, distance / (distance + Math.max(1, Math.abs(condition.bound()))));
    }

    /** Takes the keys away one by one, for as long as the setting holds on every seed and stays as good. */
    private Retrial simplified(Retrial found) {

        Retrial best = found;
        for (int key = 0, unchanged = 0; unchanged < defaults.size(); key = (key + 1) % defaults.size(), unchanged++) {
            List<Integer> picks = without(best, key);
            judge(List.of(picks), sweep.budget());
            SweepSetting simpler = tried.get(picks);
            if (simpler != null
                    && !picks.equals(best.setting().picks())
                    && score(simpler).miss() == 0
                    && isAsGood(
                            score(simpler).objective(), score(found.setting()).objective())) {
                Retrial retrial = retry(sweep, simpler);
                if (retrial.holds(objective)
                        && isAsGood(sign() * overAllSeeds(retrial), sign() * overAllSeeds(found))) {
                    best = retrial;
                    unchanged = 0;
                }
            }
        }
        return best;
    }

    private static boolean isAsGood(double objective, double found) {
        return objective <= found + TOLERANCE * Math.abs(found);
    }

    private static List<Integer> without(Retrial retrial, int key) {
        List<Integer> picks = new ArrayList<>(retrial.setting().picks());
        picks.set(key, GeneticSearch.UNSET);
        return List.copyOf(picks);
    }

    private SearchFindings.Gain gain(Sweep on, SweepSetting unset, Retrial best) {
        Retrial before = retry(on, unset);
        return new SearchFindings.Gain(
                on.grids().stream()
                        .map(grid -> on.isCorpus()
                                ? grid.name()
                                : Format.name(grid.base().workload()))
                        .toList(),
                mean(before),
                mean(best),
                meets(before),
                meets(best));
    }

    private static boolean meets(Retrial retrial) {
        return retrial.setting().meetsExpectations()
                && retrial.bySeed().stream().allMatch(SweepSetting::meetsExpectations);
    }

    private OptionalDouble mean(Retrial retrial) {
        return Stream.concat(Stream.of(retrial.setting()), retrial.bySeed().stream())
                        .allMatch(setting -> setting.objective(objective).isPresent())
                ? OptionalDouble.of(overAllSeeds(retrial))
                : OptionalDouble.empty();
    }

    private Retrial retry(Sweep on, SweepSetting setting) {
        return Confirmation.retry(on, List.of(setting), runner).get(0);
    }

    private double overAllSeeds(Retrial retrial) {
        return Confirmation.overAllSeeds(retrial, objective, sweep.base().runs());
    }

    private int sign() {
        return sweep.goal().highest() ? -1 : 1;
    }
}
