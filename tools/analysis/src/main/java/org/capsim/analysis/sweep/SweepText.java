package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.sweep.internal.plot.TextPlot;
import org.capsim.formats.io.Printable;

/** Writes a {@link SweepResult} for people. Its conclusion comes first. */
final class SweepText {
    private static final int MOST_ROWS = 40;
    private static final int ROWS_OF_A_LARGE_SWEEP = 20;

    private final Sweep sweep;
    private final SweepResult result;

    SweepText(Sweep sweep, SweepResult result) {
        this.sweep = sweep;
        this.result = result;
    }

    static String title(Sweep sweep, SweepResult result) {
        Experiment base = sweep.base();
        boolean oneBoard = !sweep.keys().contains("platform")
                && sweep.grids().stream()
                        .allMatch(grid ->
                                grid.base().board().name().equals(base.board().name()));
        int workloads = sweep.grids().size();
        return (sweep.isCorpus() ? Format.count(workloads, "workload") : Format.name(base.workload()))
                + (oneBoard ? " on " + Printable.line(base.board().name()) : "") + ": "
                + Format.count(result.settings().size(), sweep.isCorpus() || sweep.isSearch() ? "setting" : "point")
                + ", "
                + Format.seeds(base.seed(), base.runs());
    }

    /** Returns the record of what the axes vary from. Traces each imply their own settings. */
    static String record(Sweep sweep) {
        Grid first = sweep.grids().get(0);
        boolean shared = sweep.grids().stream().allMatch(grid -> grid.record().equals(first.record()));
        return shared
                ? first.record().text()
                : Printable.line(first.name()) + ": " + first.record().text()
                        + " The rows record the others' settings.";
    }

    String render() {
        List<String> sections = new ArrayList<>(List.of(
                title(sweep, result) + "\n" + Format.paragraph("", record(sweep)), sweep.isSearch() ? "" : table()));
        TradeOffs.plot(sweep, result).map(TextPlot::render).ifPresent(sections::add);
        sections.add(0, result.conclusion());
        result.verdict().ifPresent(verdict -> sections.add(1, Format.paragraph("", verdict.sentence())));
        sections.removeIf(String::isEmpty);
        return String.join("\n", sections);
    }

    private String table() {
        List<SweepSetting> settings = result.settings();
        String note = "";
        if (settings.size() > MOST_ROWS) {
            settings = settings.stream()
                    .sorted(Comparator.comparing((SweepSetting setting) -> !result.isBest(setting))
                            .thenComparing(setting -> !setting.meetsExpectations())
                            .thenComparing(SweepSetting.ranking(sweep)))
                    .limit(ROWS_OF_A_LARGE_SWEEP)
                    .toList();
            note = "These are the " + (sweep.goal().objective().isPresent() ? "best " : "first ") + settings.size()
                    + "; CSV and JSON Lines have every point.\n";
        }
        Table table = new Table();
        sweep.keys().forEach(table::right);
        for (Metric metric : sweep.figures().shown()) {
            if (sweep.isCorpus()) {
                table.right(Printable.line(metric.name()), "mean").right(Printable.line(metric.name()), "worst");
            } else {
                table.right(metric.name());
            }
        }
        table.left("");
        settings.forEach(setting -> table.row(cells(setting)));
        return table.render("") + note;
    }

    private List<String> cells(SweepSetting setting) {
        List<String> cells = new ArrayList<>();
        setting.changes().forEach(change -> cells.add(change.value()));
        for (Metric metric : sweep.figures().shown()) {
            if (sweep.isCorpus()) {
                for (OptionalDouble value : List.of(setting.mean(metric), setting.worstMean(metric))) {
                    cells.add(value.isPresent() ? metric.unit().format(value.getAsDouble()) : Format.NONE);
                }
            } else {
                cells.add(setting.rows()
                        .get(0)
                        .figure(metric)
                        .map(metric.unit()::format)
                        .orElse(Format.NONE));
            }
        }
        cells.add(verdict(setting));
        return cells;
    }

    private String verdict(SweepSetting setting) {
        if (setting.failed()) {
            return "could not run";
        }
        if (result.isBest(setting)) {
            return "best";
        }
        if (result.confirmation().refutes(setting)) {
            return "fails on further seeds";
        }
        return sweep.goal().expectations().isEmpty() || !setting.meetsExpectations() ? "" : "meets";
    }
}
