package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.analysis.Change;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.text.Format;
import org.capsim.formats.io.Printable;

/** A sweep's rows as cells of text, the same for CSV and JSON Lines. An empty cell is a figure that is unknown. */
final class Columns {
    static final int VERSION = 1;

    private static final int VERSION_COLUMN = 0;
    private static final int ID_COLUMN = 1;

    private static final String WORKLOAD = "workload";
    private static final List<String> RECORD =
            List.of("capsim_version", "kernel_name", "added_plugins", "settings_json");

    private final Sweep sweep;
    private final List<String> recordColumns;

    /** What follows a figure's name for its mean and, where there are several runs, for its lowest and highest. */
    private final List<String> statistics;

    Columns(Sweep sweep) {
        this.sweep = sweep;
        recordColumns = sweep.edition() == Edition.CURRENT ? RECORD : List.of();
        statistics = sweep.base().runs() > 1 ? List.of("", "_min", "_max") : List.of("");
    }

    static Map<String, String> cellsOf(Provenance record) {
        return recordOf(List.of(record.version(), record.kernel(), record.addedPlugins(), record.settingsLine()));
    }

    /** Whether a column holds text even where that looks like a number. */
    static boolean isText(String name) {
        return name.equals(WORKLOAD) || RECORD.contains(name);
    }

    List<String> names() {
        List<String> names = new ArrayList<>(List.of("version", "id"));
        names.addAll(sweep.keys());
        if (sweep.isCorpus()) {
            names.add(WORKLOAD);
        }
        for (Metric metric : sweep.metrics()) {
            String unit = metric.unit().key();
            // ui.util would otherwise have a lowest value called ui.util_min, which is a key.
            String name = metric.name() + "_" + (unit.isEmpty() ? "value" : unit);
            statistics.forEach(statistic -> names.add(name + statistic));
        }
        names.addAll(recordColumns);
        names.add("error");
        return names;
    }

    List<String> cells(SweepRow row) {
        List<String> cells = new ArrayList<>(List.of(Integer.toString(VERSION), row.id()));
        row.changes().forEach(change -> cells.add(change.value()));
        if (sweep.isCorpus()) {
            cells.add(row.workload());
        }
        for (Metric metric : sweep.metrics()) {
            List<String> values = row.figure(metric)
                    .map(spread -> List.of(
                            Format.precise(spread.mean()), Format.precise(spread.min()), Format.precise(spread.max())))
                    .orElse(List.of("", "", ""));
            cells.addAll(values.subList(0, statistics.size()));
        }
        recordColumns.forEach(name -> cells.add(row.record().getOrDefault(name, "")));
        cells.add(row.error().orElse(""));
        return cells;
    }

    String id(List<String> cells) {
        if (cells.size() != names().size()) {
            throw new ForeignTextException(
                    "edited, with a row of " + cells.size() + " cells under " + names().size() + " columns");
        }
        ForeignTextException.checkVersion(cells.get(VERSION_COLUMN), VERSION);
        return cells.get(ID_COLUMN);
    }

    SweepRow row(List<String> cells, int index) {
        List<Change> changes = sweep.changes(index);
        Map<Metric, Spread> figures = new LinkedHashMap<>();
        int column = ID_COLUMN + 1 + changes.size() + (sweep.isCorpus() ? 1 : 0);
        for (Metric metric : sweep.metrics()) {
            List<String> values = cells.subList(column, column + statistics.size());
            if (!values.get(0).isEmpty()) {
                figures.put(metric, new Spread(number(values, 0), number(values, 1), number(values, 2)));
            }
            column += statistics.size();
        }
        Optional<String> error = Optional.of(cells.get(cells.size() - 1)).filter(text -> !text.isEmpty());
        return new SweepRow(
                cells.get(ID_COLUMN),
                changes,
                new SweepPoint.Outcome(figures, List.of()),
                error,
                sweep.workloadName(index),
                recordOf(cells.subList(column, cells.size() - 1)));
    }

    private static Map<String, String> recordOf(List<String> cells) {
        Map<String, String> record = new HashMap<>();
        for (int column = 0; column < cells.size(); column++) {
            if (!cells.get(column).isEmpty()) {
                record.put(RECORD.get(column), cells.get(column));
            }
        }
        return record;
    }

    /** With one run, the mean is also the lowest and the highest. */
    private static double number(List<String> values, int statistic) {
        String text = values.get(Math.min(statistic, values.size() - 1));
        if (!RowFormat.isNumber(text)) {
            throw new ForeignTextException("edited, with " + Printable.quoted(text) + " in place of a plain number");
        }
        return Double.parseDouble(text);
    }
}
