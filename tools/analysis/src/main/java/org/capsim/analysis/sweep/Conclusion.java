package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.capsim.analysis.Difference;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.sweep.Confirmation.Retrial;
import org.capsim.formats.io.Printable;

/** Says what a sweep has found, and what it has not. */
final class Conclusion {
    private final Sweep sweep;
    private final SweepResult result;
    private final Goal goal;
    private final Optional<Metric> objective;
    private final String noun;
    private final List<String> lines = new ArrayList<>();

    Conclusion(Sweep sweep, SweepResult result) {
        this.sweep = sweep;
        this.result = result;
        goal = sweep.goal();
        objective = sweep.figures().objective();
        noun = sweep.isCorpus() || sweep.isSearch() ? "setting" : "point";
    }

    String render() {
        if (sweep.isSearch()) {
            result.bestSetting().ifPresent(this::best);
        }
        List<SweepRow> failed = result.failed();
        if (!failed.isEmpty()) {
            lines.add(Format.count(failed.size(), "point") + " could not run. With "
                    + named(failed.get(0).label()) + on(failed.get(0)) + ": "
                    + failed.get(0).error().orElseThrow());
        }
        sweep.figures().shown().forEach(this::unknown);
        if (!goal.expectations().isEmpty()) {
            expectations();
        }
        refuted();
        if (sweep.isSearch()) {
            lines.addAll(new SearchText(sweep, result).tradeOffs());
        } else {
            result.bestSetting().ifPresent(this::best);
        }
        if (objective.isPresent()
                && result.bestSetting().isEmpty()
                && result.confirmation().refuted().isEmpty()
                && result.confirmation().screenedOut().isEmpty()
                && !result.meeting().isEmpty()) {
            lines.add("No " + noun + " is best, as the goal's figure " + objective.get() + " is unknown.");
        }
        result.obstacle()
                .ifPresent(warning -> lines.add(
                        "The conditions CANNOT BE JUDGED, as the runs leave out something that was asked for ("
                                + warning + "); give --allow-unmodelled to judge them all the same."));
        return lines.stream().map(line -> Printable.line(line) + "\n").collect(Collectors.joining());
    }

    private void unknown(Metric metric) {
        List<SweepRow> ran =
                result.rows().stream().filter(row -> row.error().isEmpty()).toList();
        List<SweepRow> lacking =
                ran.stream().filter(row -> row.figure(metric).isEmpty()).toList();
        if (!lacking.isEmpty()) {
            SweepRow first = lacking.get(0);
            String where = lacking.size() == ran.size()
                    ? ""
                    : " at " + Format.count(lacking.size(), "point") + ", first with " + named(first.label())
                            + on(first);
            lines.add("The figure " + metric + " is unknown" + where + ", as " + metric.whyUnknown() + ".");
        }
    }

    private void expectations() {
        long met = result.settings().stream()
                .filter(SweepSetting::meetsExpectations)
                .count();
        lines.add((met == 0
                        ? "No " + noun
                        : met + " of " + Format.count(result.settings().size(), noun))
                + (met > 1 ? " meet " : " meets ")
                + goal.expectations().stream().map(Expectation::toString).collect(Collectors.joining(" and "))
                + (sweep.base().runs() > 1 ? " in every run" : "")
                + (sweep.isCorpus()
                        ? sweep.heldOut().isPresent()
                                ? " on every workload that the search saw."
                                : " on every workload."
                        : "."));
    }

    private void refuted() {
        int screenedOut = result.confirmation().screenedOut().size();
        if (screenedOut > 0) {
            lines.add("The search dropped " + screenedOut + " of them for missing a condition on another seed.");
        }
        List<Retrial> refuted = result.confirmation().refuted();
        if (refuted.isEmpty()) {
            return;
        }
        Retrial first = refuted.get(0);
        lines.add("Of the leading " + noun + "s, " + refuted.size() + " did not hold on " + furtherSeeds() + ". With "
                + named(first.setting().label()) + ", " + fault(first) + ".");
        if (result.bestSetting().isEmpty()) {
            lines.add("No " + noun + " is best, as none holds on the further seeds.");
        }
    }

    private String fault(Retrial retrial) {
        for (int seed = 0; seed < retrial.bySeed().size(); seed++) {
            for (SweepRow row : retrial.bySeed().get(seed).rows()) {
                String where = " with seed " + (Confirmation.firstSeed(sweep) + seed) + on(row);
                Optional<String> fault = row.error()
                        .map(error -> "the run fails" + where + ": " + error)
                        .or(() -> unmet(row).map(figure -> figure + where));
                if (fault.isPresent()) {
                    return fault.get();
                }
            }
        }
        return objective.orElseThrow() + " is unknown, as "
                + objective.orElseThrow().whyUnknown();
    }

    private Optional<String> unmet(SweepRow row) {
        return goal.firstUnmet(row)
                .map(Expectation::metric)
                .map(metric -> metric + " is "
                        + row.figure(metric).map(metric.unit()::format).orElse("unknown"));
    }

    private void best(SweepSetting best) {
        String over = !sweep.isCorpus() || objective.isEmpty()
                ? ""
                : goal.byWorst() ? " on its worst workload" : " on average";
        lines.add("Best, with the " + (goal.highest() ? "highest " : "lowest ")
                + goal.objective().orElseThrow() + over + ": " + named(best.label()) + " (" + figures(best::mean)
                + ").");
        result.findings().ifPresent(findings -> lines.addAll(new SearchText(sweep, result).answer(findings)));
        if (sweep.isCorpus()) {
            List<String> worst = new ArrayList<>();
            for (Metric metric : sweep.figures().shown()) {
                best.worst(metric)
                        .ifPresent(row -> worst.add(metric + " "
                                + metric.unit().format(best.worstMean(metric).orElseThrow()) + on(row)));
            }
            lines.add("At worst it has " + String.join(", ", worst) + ".");
        }
        if (goal.furtherSeeds() > 0) {
            confirmed(result.confirmation().finalists());
        }
    }

    private void confirmed(List<Retrial> finalists) {
        Retrial best = finalists.get(0);
        lines.add("It is confirmed on " + furtherSeeds()
                + objective
                        .filter(metric -> !sweep.isSearch())
                        .map(metric -> "; over all seeds, " + metric + " is "
                                + metric.unit()
                                        .format(Confirmation.overAllSeeds(
                                                best, objective, sweep.base().runs())))
                        .orElse("")
                + ".");
        if (objective.isPresent()) {
            List<String> rivals = finalists.stream()
                    .skip(1)
                    .filter(rival -> !Difference.between(best.objectives(objective), rival.objectives(objective))
                            .isSignificant())
                    .limit(2)
                    .map(rival -> named(rival.setting().label()))
                    .toList();
            if (!rivals.isEmpty()) {
                lines.add("The further seeds cannot tell it from " + String.join(" or from ", rivals) + ".");
            }
        }
    }

    private String figures(Function<Metric, OptionalDouble> values) {
        List<String> figures = new ArrayList<>();
        for (Metric metric : sweep.figures().shown()) {
            values.apply(metric)
                    .ifPresent(value -> figures.add(metric + " " + metric.unit().format(value)));
        }
        return String.join(", ", figures);
    }

    private String furtherSeeds() {
        return "the further " + Format.seeds(Confirmation.firstSeed(sweep), goal.furtherSeeds());
    }

    static String named(String label) {
        return label.isEmpty() ? "the defaults" : label;
    }

    private static String on(SweepRow row) {
        return row.workload().isEmpty() ? "" : " on " + row.workload();
    }
}
