package org.capsim.analysis.sweep;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.sweep.Sweep.Point;

/** Has a sweep's points run, and makes rows of what comes back. */
record PointRuns(Sweep sweep) {
    /** Runs some settings, which are numbered from {@code first}, on each workload for which they have no row yet. */
    List<SweepSetting> judge(
            int first,
            List<List<Integer>> settings,
            Map<Point, SweepRow> earlier,
            SweepRunner runner,
            Consumer<SweepRow> listener) {
        List<Grid.Trial> trials = IntStream.range(
                        0, settings.size() * sweep.grids().size())
                .mapToObj(index -> new Grid.Trial(
                        index % sweep.grids().size(),
                        first + index / sweep.grids().size(),
                        sweep.base().seed(),
                        sweep.base().runs(),
                        settings.get(index / sweep.grids().size())))
                .toList();
        Map<Point, SweepRow> fresh = new HashMap<>();
        run(
                trials.stream()
                        .filter(trial -> !earlier.containsKey(Point.of(trial)))
                        .toList(),
                runner,
                (trial, row) -> {
                    fresh.put(Point.of(trial), row);
                    listener.accept(row);
                });
        List<SweepRow> rows = trials.stream()
                .map(Point::of)
                .map(point -> Objects.requireNonNull(fresh.getOrDefault(point, earlier.get(point))))
                .toList();
        return IntStream.range(0, settings.size())
                .mapToObj(index -> new SweepSetting(
                        first + index,
                        settings.get(index),
                        rows.subList(
                                index * sweep.grids().size(),
                                (index + 1) * sweep.grids().size()),
                        sweep.goal()))
                .toList();
    }

    void run(List<Grid.Trial> trials, SweepRunner runner, BiConsumer<Grid.Trial, SweepRow> listener) {
        Iterator<Grid.Trial> order = trials.iterator();
        if (order.hasNext()) {
            runner.run(sweep.grids(), trials, measurement -> {
                Grid.Trial trial = order.next();
                listener.accept(trial, row(trial, measurement));
            });
        }
    }

    SweepRow runPoint(Point point) {
        Grid.Trial trial = new Grid.Trial(
                point.grid(), 0, sweep.base().seed(), sweep.base().runs(), point.picks());
        return row(trial, sweep.grids().get(point.grid()).run(trial));
    }

    private SweepRow row(Grid.Trial trial, Grid.Measurement measurement) {
        Map<Metric, Spread> known = new LinkedHashMap<>();
        for (Metric metric : sweep.metrics()) {
            Optional.ofNullable(measurement.figures().get(metric.name()))
                    .ifPresent(spread -> known.put(metric, spread));
        }
        return new SweepRow(
                measurement.id(),
                sweep.axes().changes(trial.picks()),
                new SweepPoint.Outcome(known, measurement.warnings()),
                measurement.error(),
                sweep.grids().get(trial.grid()).name(),
                measurement.record());
    }
}
