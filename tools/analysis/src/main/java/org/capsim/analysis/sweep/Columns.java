package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.sweep.internal.search.GeneticSearch;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.formats.io.Printable;

/** A sweep's rows as cells of text, the same for CSV and JSON Lines. An empty cell is a figure that is unknown. */
final class Columns {
    static final int VERSION = 1;

    private static final int VERSION_COLUMN = 0;
    private static final int ID_COLUMN = 1;

    private static final String WORKLOAD = "workload";
    private static final String VERDICT = "replay_verdict";
    private static final List<String> RECORD =
            List.of("capsim_version", "kernel_name", "added_plugins", "settings_json");

    private final Sweep sweep;
    private final List<String> recordColumns;

    /** By key, the position of each value on its axis. */
    private final Map<String, Map<String, Integer>> positions = new HashMap<>();

    /** What follows a figure's name for its mean and, where there are several runs, for its lowest and highest. */
    private final List<String> statistics;

    Columns(Sweep sweep) {
        this.sweep = sweep;
        recordColumns = sweep.edition().recordsTheRun() ? RECORD : List.of();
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
        if (hasVerdicts()) {
            names.add(VERDICT);
        }
        names.add("error");
        return names;
    }

    List<String> cells(SweepRow row) {
        List<String> cells = new ArrayList<>(List.of(Integer.toString(VERSION), row.id()));
        sweep.keys().forEach(key -> cells.add(row.value(key)));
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
        if (hasVerdicts()) {
            cells.add(sweep.verdicts()
                    .of(row.workload())
                    .map(ReplayVerdict::sentence)
                    .orElse(""));
        }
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

    /** Finds the point that a row's cells name, as a search's points are too many to know by their ids. */
    Optional<Sweep.Point> point(List<String> cells) {
        List<Integer> picks = new ArrayList<>();
        for (Axis axis : sweep.axes().list()) {
            String cell = cells.get(ID_COLUMN + 1 + picks.size());
            Map<String, Integer> values = positions.computeIfAbsent(
                    axis.key(),
                    key -> IntStream.range(0, axis.changes().size())
                            .boxed()
                            .collect(Collectors.toMap(
                                    pick -> Printable.line(
                                            axis.changes().get(pick).value()),
                                    pick -> pick,
                                    (first, second) -> first)));
            picks.add(values.getOrDefault(cell, values.getOrDefault(cell.replaceFirst("^'", ""), GeneticSearch.UNSET)));
        }
        return IntStream.range(0, sweep.grids().size())
                .mapToObj(grid -> new Sweep.Point(grid, picks))
                .filter(point -> sweep.grids().size() == 1
                        || cells.get(ID_COLUMN + 1 + picks.size())
                                .endsWith(Printable.line(
                                        sweep.grids().get(point.grid()).name())))
                .filter(point -> sweep.id(point).equals(id(cells)))
                .findFirst();
    }

    SweepRow row(List<String> cells, Sweep.Point point) {
        List<Change> changes = sweep.axes().changes(point.picks());
        Map<Metric, Spread> figures = new LinkedHashMap<>();
        int column = ID_COLUMN + 1 + sweep.keys().size() + (sweep.isCorpus() ? 1 : 0);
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
                sweep.grids().get(point.grid()).name(),
                recordOf(cells.subList(column, column + recordColumns.size())));
    }

    private boolean hasVerdicts() {
        return !sweep.verdicts().byWorkload().isEmpty();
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
