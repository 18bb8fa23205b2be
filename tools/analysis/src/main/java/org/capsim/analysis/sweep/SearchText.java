package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.change.Registry;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.sweep.internal.plot.Plot.Dot;

/** The lines that a search adds to a sweep's conclusion. */
record SearchText(Sweep sweep, SweepResult result) {
    private static final int MOST_TRADE_OFFS = 5;

    /** Lists the keys of the best setting as Linux knows them, and says what they gain. */
    List<String> answer(SearchFindings findings) {
        List<Change> changes = result.bestSetting().orElseThrow().changes();
        int width = changes.stream()
                .mapToInt(change -> change.toString().length())
                .max()
                .orElse(0);
        List<String> lines = new ArrayList<>();
        changes.forEach(change ->
                lines.add(("  " + change + " ".repeat(width - change.toString().length() + 2) + linuxName(change))
                        .stripTrailing()));
        sweep.figures().objective().ifPresent(metric -> {
            if (!changes.isEmpty()) {
                lines.add("Over all seeds, " + gain(metric, findings.gain())
                        + (findings.gain().defaultsMeet() ? "." : ", which miss the conditions."));
                withinReplayError()
                        .ifPresent(within -> lines.add("That difference is " + (within ? "within" : "larger than")
                                + " the replay's own error of "
                                + metric.unit().format(error().orElseThrow())
                                + (within ? ", so it may be the model's and not the device's." : ".")));
                if (result.verdict().isPresent() && error().isEmpty()) {
                    lines.add((sweep.isCorpus() ? "A workload has no recorded " : "The recording has no ") + metric
                            + ", so the replay's error in it is unknown.");
                }
            }
        });
        findings.heldOut()
                .ifPresent(held -> lines.add("On " + Format.firstFew(held.workloads())
                        + ", which the search did not see, "
                        + sweep.figures()
                                .objective()
                                .map(metric -> gain(metric, held) + ", and ")
                                .orElse("")
                        + (sweep.goal().expectations().isEmpty()
                                ? "it runs."
                                : held.bestMeets()
                                        ? "the conditions hold."
                                        : "the conditions DO NOT HOLD"
                                                + (held.defaultsMeet() ? "." : ", nor do they with the defaults."))));
        if (!findings.putBack().isEmpty()) {
            lines.add("Put back to the default, for making no difference: " + String.join(", ", findings.putBack())
                    + ".");
        }
        if (!findings.minimal()) {
            lines.add("Some of these keys may make no difference; a larger search would try each at its default.");
        }
        return lines;
    }

    /** Lists a few of the settings that no other beats in both energy and lateness, both ends included. */
    List<String> tradeOffs() {
        List<Dot> front = TradeOffs.front(sweep, result);
        if (front.size() < 2) {
            return List.of();
        }
        Metric lateness = sweep.figures().lateness();
        int count = Math.min(front.size(), MOST_TRADE_OFFS);
        return Stream.concat(
                        Stream.of("The best trade-offs between energy and " + lateness
                                + ", not confirmed on further seeds:"),
                        IntStream.range(0, count)
                                .mapToObj(index -> front.get(index * (front.size() - 1) / (count - 1)))
                                .map(dot -> "  " + SweepFigures.ENERGY.unit().format(dot.y()) + " at "
                                        + lateness.unit().format(dot.x()) + " with " + Conclusion.named(dot.label())))
                .toList();
    }

    /** Returns what a change sets in Linux, or an empty text. */
    String linuxName(Change change) {
        return Registry.of(sweep.base().plugins())
                .find(change.key())
                .map(match -> switch (match.scope()) {
                    case CGROUP -> match.key().linuxName().replace("/GROUP", match.part());
                    default -> match.key().linuxName();
                })
                .orElse("");
    }

    /** Whether the gain is no larger than the replay's error, if the workloads are traces that have the objective. */
    Optional<Boolean> withinReplayError() {
        return result.findings()
                .map(SearchFindings::gain)
                .filter(gain -> gain.defaults().isPresent() && gain.best().isPresent())
                .flatMap(gain -> error().map(error ->
                        Math.abs(gain.best().getAsDouble() - gain.defaults().getAsDouble()) <= error));
    }

    /** The errors on several traces are summed up as their figures are. */
    private Optional<Double> error() {
        return sweep.goal().objective().flatMap(metric -> {
            DoubleStream errors = sweep.verdicts().errors(metric, sweep.grids());
            return (sweep.goal().byWorst() ? errors.max() : errors.average())
                    .stream().boxed().findAny();
        });
    }

    private static String gain(Metric metric, SearchFindings.Gain gain) {
        OptionalDouble share = gain.share();
        return metric + " is " + text(metric, gain.best())
                + (share.isEmpty()
                        ? ""
                        : " (" + (share.getAsDouble() > 0 ? "+" : "") + Format.number(100 * share.getAsDouble()) + "%)")
                + " against " + text(metric, gain.defaults()) + " with the defaults";
    }

    private static String text(Metric metric, OptionalDouble value) {
        return value.isPresent() ? metric.unit().format(value.getAsDouble()) : "unknown";
    }
}
