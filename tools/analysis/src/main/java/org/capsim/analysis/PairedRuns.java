package org.capsim.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.internal.account.Tally;
import org.capsim.analysis.internal.account.TaskAccounts;
import org.capsim.analysis.internal.chip.ChipSpeeds;
import org.capsim.analysis.internal.comparison.ComparedSide;
import org.capsim.analysis.internal.comparison.ComparedTimes;
import org.capsim.analysis.internal.comparison.FigureRow;
import org.capsim.analysis.internal.comparison.FigureRow.Finding;
import org.capsim.analysis.internal.parallel.InOrder;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.kernel.Result;

/**
 * A baseline and its variants, run with the same seeds, and what the pairs of runs say of each figure.
 *
 * @param notes what a reader must know about how the sides were made
 */
record PairedRuns(List<Experiment> experiments, List<ComparedSide> sides, List<String> notes) {
    /** A difference that is surely below this share of the baseline is not worth more runs. */
    private static final double NEGLIGIBLE = 0.01;

    static PairedRuns of(Experiment baseline, List<List<Change>> variants, Consumer<Result> listener) {
        List<String> labels = new ArrayList<>(List.of(baseline.board().name()));
        List<Experiment> asked = new ArrayList<>(List.of(baseline));
        for (List<Change> changes : variants) {
            labels.add(changes.stream().map(Change::toString).collect(Collectors.joining(", ")));
            asked.add(baseline.with(changes));
        }
        UnaryOperator<Platform> sameSilicon = baseline.keepingSpeed(variants);
        List<Experiment> experiments = asked.stream()
                .map(side -> side.withBoard(sameSilicon.apply(side.board())))
                .toList();
        int runs = baseline.runs();
        List<Result> results = new ArrayList<>();
        InOrder.compute(
                experiments.size() * runs,
                index -> {
                    int side = index / runs;
                    Experiment experiment = experiments.get(side);
                    try {
                        return experiment.simulation(index % runs).run(experiment.workload());
                    } catch (InputException e) {
                        throw side == 0 ? e : new InputException("with " + labels.get(side) + ": " + e.getMessage(), e);
                    }
                },
                listener.andThen(results::add));
        List<ComparedSide> sides = new ArrayList<>();
        for (int side = 0; side < labels.size(); side++) {
            sides.add(new ComparedSide(
                    labels.get(side), experiments.get(side).board(), results.subList(side * runs, (side + 1) * runs)));
        }
        List<String> notes = new ArrayList<>(asked.equals(experiments) ? List.of() : List.of(ChipSpeeds.NOTE));
        for (int side = 1; side < sides.size(); side++) {
            notes.addAll(IdleVariants.notes(
                    ComparedSide.letter(side),
                    variants.get(side - 1),
                    experiments.get(0),
                    experiments.get(side),
                    sides.get(0).results(),
                    sides.get(side).results()));
        }
        return new PairedRuns(experiments, sides, notes);
    }

    /** Runs each side again with all its seeds, this time with reasons. */
    ComparedTimes times(String task) {
        int runs = experiments.get(0).runs();
        List<Tally> loops = Stream.generate(Tally::new).limit(sides.size()).toList();
        List<Tally> lives = Stream.generate(Tally::new).limit(sides.size()).toList();
        InOrder.compute(
                sides.size() * runs,
                index -> {
                    Experiment side = experiments.get(index / runs);
                    TaskAccounts accounts = new TaskAccounts(side.workload(), task);
                    accounts.observe(side.simulation(index % runs)).run(side.workload());
                    return Map.entry(index / runs, accounts);
                },
                run -> {
                    loops.get(run.getKey()).add(run.getValue().loops.sum());
                    lives.get(run.getKey()).add(run.getValue().life);
                });
        boolean ofLoops = loops.stream().allMatch(side -> side.account().count() > 0);
        return new ComparedTimes(
                task,
                ofLoops,
                (ofLoops ? loops : lives).stream().map(Tally::account).toList());
    }

    Optional<Difference> difference(int side, Metric metric) {
        double[] baseline = values(0, metric);
        double[] variant = values(side, metric);
        return baseline.length == 0 || variant.length == 0
                ? Optional.empty()
                : Optional.of(Difference.between(baseline, variant));
    }

    FigureRow row(Metric metric) {
        double size = Math.abs(Arrays.stream(values(0, metric)).average().orElse(0));
        List<FigureRow.Cell> cells = new ArrayList<>();
        for (int side = 0; side < sides.size(); side++) {
            Optional<Difference> difference = difference(side, metric);
            Finding finding = side == 0
                    ? Finding.BASELINE
                    : difference.map(known -> judge(known, size)).orElse(Finding.UNKNOWN);
            cells.add(new FigureRow.Cell(
                    Arrays.stream(values(side, metric)).boxed().toList(),
                    metric.figure().over(sides.get(side).results()),
                    difference.map(known -> new FigureRow.Gap(
                            known.mean(),
                            known.margin(),
                            finding == Finding.UNCLEAR ? known.runsNeeded() : OptionalInt.empty())),
                    finding));
        }
        return new FigureRow(metric.figure(), cells);
    }

    /** Returns the value in each run, or none if any run lacks it. */
    private double[] values(int side, Metric metric) {
        List<Result> results = sides.get(side).results();
        double[] values = results.stream()
                .flatMapToDouble(result -> metric.of(result).stream())
                .toArray();
        return values.length == results.size() ? values : new double[0];
    }

    private static Finding judge(Difference difference, double baseline) {
        if (difference.mean() == 0 && difference.deviation() == 0) {
            return Finding.SAME;
        }
        if (difference.margin().isEmpty()) {
            return Finding.UNTESTED;
        }
        if (difference.isSignificant()) {
            return Finding.DIFFERENT;
        }
        return Math.abs(difference.mean()) + difference.margin().getAsDouble() < NEGLIGIBLE * baseline
                ? Finding.NEGLIGIBLE
                : Finding.UNCLEAR;
    }
}
