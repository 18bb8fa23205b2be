package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.Comparison.Side;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/** A comparison for people: a row for each figure, and a column for each side. */
public final class ComparisonText {
    private static final int LETTERS = 26;

    private ComparisonText() {}

    public static String render(List<Side> sides, List<Metric> metrics, List<String> notes) {
        Result first = sides.get(0).results().get(0);
        int runs = sides.get(0).results().size();
        StringBuilder text = new StringBuilder(Format.name(first.workload()) + ", " + Format.seeds(first.seed(), runs))
                .append(runs > 1 ? ": mean (lowest-highest)\n" : ": one run cannot tell a difference from chance\n");
        Table table = new Table().left("Figure");
        for (int side = 0; side < sides.size(); side++) {
            text.append("  " + letter(side) + ": " + (side == 0 ? "" : "A with "))
                    .append(Printable.line(sides.get(side).label()))
                    .append('\n');
            table.left(letter(side));
            if (side > 0) {
                table.left(letter(side) + " against A");
            }
        }
        for (Metric metric : metrics) {
            table.row(row(sides, metric));
        }
        text.append('\n').append(table.render("")).append(notes.isEmpty() ? "" : "\n");
        notes.forEach(note -> text.append(Format.paragraph("", Printable.line("Note: " + note + "."))));
        return text.toString();
    }

    private static List<String> row(List<Side> sides, Metric metric) {
        List<String> row = new ArrayList<>(List.of(metric.name()));
        Optional<Spread> baseline = sides.get(0).spread(metric);
        for (int side = 0; side < sides.size(); side++) {
            Optional<Spread> spread = sides.get(side).spread(metric);
            row.add(spread.map(metric.unit()::format).orElse("unknown"));
            if (side > 0) {
                boolean known = baseline.isPresent() && spread.isPresent();
                row.add(known ? difference(metric.unit(), baseline.get(), spread.get()) : "");
            }
        }
        return row;
    }

    private static String difference(Unit unit, Spread baseline, Spread variant) {
        double change = variant.mean() - baseline.mean();
        if (change == 0) {
            return "same";
        }
        if (baseline.overlaps(variant)) {
            return "within spread";
        }
        String sign = change > 0 ? "+" : "-";
        if (unit == Unit.PERCENT) {
            return sign + Format.number(Math.abs(change)) + " points";
        }
        String relative =
                baseline.mean() > 0 ? " (" + sign + Format.number(100 * Math.abs(change) / baseline.mean()) + "%)" : "";
        return sign + unit.format(Math.abs(change)) + relative;
    }

    static String letter(int side) {
        return (char) ('A' + side % LETTERS) + (side < LETTERS ? "" : Integer.toString(side / LETTERS + 1));
    }
}
