package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.chart.ChartAxis;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.sweep.internal.plot.Plot;
import org.capsim.analysis.sweep.internal.plot.Plot.Dimension;
import org.capsim.analysis.sweep.internal.plot.Plot.Dot;
import org.capsim.analysis.sweep.internal.plot.Plot.Mark;

/** Lays a sweep's settings out by energy and lateness, and finds those that no other beats in both. */
final class TradeOffs {
    private final Sweep sweep;
    private final SweepResult result;
    private final Metric lateness;

    private TradeOffs(Sweep sweep, SweepResult result) {
        this.sweep = sweep;
        this.result = result;
        lateness = sweep.figures().lateness();
    }

    /** Returns the plot of the settings that have both figures, if any has. */
    static Optional<Plot> plot(Sweep sweep, SweepResult result) {
        TradeOffs tradeOffs = new TradeOffs(sweep, result);
        List<Dot> dots = tradeOffs.dots(setting -> true);
        return dots.isEmpty()
                ? Optional.empty()
                : Optional.of(new Plot(
                        SweepText.title(sweep, result),
                        SweepText.record(sweep),
                        tradeOffs.dimension(tradeOffs.lateness, dots.stream().mapToDouble(Dot::x)),
                        tradeOffs.dimension(SweepFigures.ENERGY, dots.stream().mapToDouble(Dot::y)),
                        dots));
    }

    /** Returns the settings that no other beats in both figures, the least late first, and one for each place. */
    static List<Dot> front(Sweep sweep, SweepResult result) {
        Set<Double> energies = new HashSet<>();
        return new TradeOffs(sweep, result)
                .dots(setting -> !result.confirmation().refutes(setting)).stream()
                        .filter(Dot::tradeOff)
                        .sorted(Comparator.comparingDouble((Dot dot) -> -dot.y())
                                .thenComparing(dot -> dot.label().length()))
                        .filter(dot -> energies.add(dot.y()))
                        .toList();
    }

    private List<Dot> dots(Predicate<SweepSetting> wanted) {
        record Place(SweepSetting setting, double x, double y) {}
        double xSign = sweep.goal().wantsMore(lateness) ? -1 : 1;
        List<Place> places = result.settings().stream()
                .filter(wanted)
                .filter(setting -> setting.mean(lateness).isPresent()
                        && setting.mean(SweepFigures.ENERGY).isPresent())
                .map(setting -> new Place(setting, value(setting, lateness), value(setting, SweepFigures.ENERGY)))
                .sorted(Comparator.comparingDouble((Place place) -> xSign * place.x)
                        .thenComparingDouble(Place::y))
                .toList();
        List<Dot> dots = new ArrayList<>();
        Place cheapest = null;
        for (Place place : places) {
            if (cheapest == null || place.y < cheapest.y) {
                cheapest = place;
            }
            dots.add(new Dot(
                    place.x,
                    place.y,
                    mark(place.setting),
                    place.x == cheapest.x && place.y == cheapest.y,
                    place.setting.label()));
        }
        dots.sort(Comparator.comparing(Dot::mark).thenComparing(Dot::tradeOff));
        return dots;
    }

    /** A bounded figure is drawn as its condition sees it, so that a dot is on the side of the limit that its mark says. */
    private double value(SweepSetting setting, Metric metric) {
        return (sweep.goal().boundOn(metric).isPresent() ? setting.worstRun(metric) : setting.mean(metric))
                .orElseThrow();
    }

    private Dimension dimension(Metric metric, DoubleStream values) {
        Optional<Expectation> limit = sweep.goal().boundOn(metric);
        boolean severalRuns = sweep.base().runs() * sweep.grids().size() > 1;
        String title = metric + (!severalRuns ? "" : limit.isPresent() ? " (worst run)" : " (mean)");
        return new Dimension(
                title,
                ChartAxis.covering(
                        Quantity.of(metric.unit()),
                        DoubleStream.concat(values, limit.stream().mapToDouble(Expectation::bound))),
                limit);
    }

    private Mark mark(SweepSetting setting) {
        if (result.isBest(setting)) {
            return Mark.BEST;
        }
        if (result.confirmation().refutes(setting)) {
            return Mark.REFUTED;
        }
        if (sweep.goal().expectations().isEmpty()) {
            return Mark.POINT;
        }
        return setting.meetsExpectations() ? Mark.MEETS : Mark.MISSES;
    }
}
