package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.formats.io.Printable;

/** Writes a {@link SweepResult} for people. The conclusion comes last, where the eye lands in a terminal. */
final class SweepText {
    private static final int MOST_ROWS = 40;
    private static final int ROWS_OF_A_LARGE_SWEEP = 20;

    private final Sweep sweep;
    private final SweepResult result;
    private final Goal goal;
    private final Optional<SweepRow> best;
    private final Set<Metric> shown = new LinkedHashSet<>();

    SweepText(Sweep sweep, SweepResult result) {
        this.sweep = sweep;
        this.result = result;
        goal = sweep.goal();
        best = result.best();
        shown.add(Metric.named("energy"));
        shown.add(sweep.lateness());
        shown.addAll(sweep.askedFor());
    }

    String render() {
        Experiment base = sweep.base();
        String board = sweep.keys().contains("platform")
                ? ""
                : " on " + Printable.line(base.board().name());
        List<String> sections = new ArrayList<>();
        sections.add(Format.name(base.workload()) + board + ": " + Format.count(sweep.size(), "point") + ", "
                + Format.seeds(base.seed(), base.runs()) + "\n");
        sections.add(table());
        Plot.of(sweep, result).map(TextPlot::render).ifPresent(sections::add);
        sections.add(conclusion());
        sections.removeIf(String::isEmpty);
        return String.join("\n", sections);
    }

    String conclusion() {
        List<String> lines = new ArrayList<>();
        List<SweepRow> failed = result.failed();
        if (!failed.isEmpty()) {
            lines.add(Format.count(failed.size(), "point") + " could not run. With "
                    + failed.get(0).label() + ": " + failed.get(0).error().orElseThrow());
        }
        for (Metric metric : shown) {
            if (failed.size() < sweep.size()
                    && result.rows().stream().allMatch(row -> row.figure(metric).isEmpty())) {
                lines.add("The figure " + metric + " is unknown, as " + metric.whyUnknown() + ".");
            }
        }
        if (!goal.expectations().isEmpty()) {
            int met = result.meeting().size();
            lines.add((met == 0 ? "No point" : met + " of " + Format.count(sweep.size(), "point"))
                    + (met > 1 ? " meet " : " meets ")
                    + goal.expectations().stream().map(Expectation::toString).collect(Collectors.joining(" and "))
                    + (sweep.base().runs() > 1 ? " in every run." : "."));
        }
        best.ifPresent(row -> lines.add("Best, with the " + (goal.highest() ? "highest " : "lowest ")
                + goal.objective().orElseThrow() + ": " + row.label() + " (" + figuresOf(row) + ")."));
        return lines.stream().map(line -> Printable.line(line) + "\n").collect(Collectors.joining());
    }

    private String table() {
        List<SweepRow> rows = result.rows();
        String note = "";
        if (rows.size() > MOST_ROWS) {
            rows = rows.stream()
                    .sorted(Comparator.comparing((SweepRow row) -> !goal.isMetBy(row))
                            .thenComparing(result.ranking()))
                    .limit(ROWS_OF_A_LARGE_SWEEP)
                    .toList();
            note = "These are the " + (goal.objective().isPresent() ? "best " : "first ") + rows.size()
                    + "; CSV and JSON Lines have every point.\n";
        }
        Table table = new Table();
        sweep.keys().forEach(table::right);
        shown.forEach(metric -> table.right(metric.name()));
        table.left("");
        for (SweepRow row : rows) {
            List<String> cells = new ArrayList<>();
            row.changes().forEach(change -> cells.add(change.value()));
            shown.forEach(metric ->
                    cells.add(row.figure(metric).map(metric.unit()::format).orElse(Format.NONE)));
            cells.add(verdict(row));
            table.row(cells);
        }
        return table.render("") + note;
    }

    private String verdict(SweepRow row) {
        if (row.error().isPresent()) {
            return "could not run";
        }
        if (best.equals(Optional.of(row))) {
            return "best";
        }
        return goal.expectations().isEmpty() || !goal.isMetBy(row) ? "" : "meets";
    }

    private String figuresOf(SweepRow row) {
        List<String> figures = new ArrayList<>();
        for (Metric metric : shown) {
            row.figure(metric)
                    .map(Spread::mean)
                    .ifPresent(mean -> figures.add(metric + " " + metric.unit().format(mean)));
        }
        return String.join(", ", figures);
    }
}
