package org.capsim.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.change.PluginKeys;
import org.capsim.analysis.internal.comparison.FigureRow;
import org.capsim.api.plugin.ExtensionPoint;

/** Takes a change of kernel apart, to find the decisions and options behind its effect. */
final class RuleByRule {
    private static final int MOST_RULES = 7;

    private RuleByRule() {}

    /** Returns the single changes that a variant amounts to and that clearly move a metric, strongest first. */
    static List<Change> thatMatter(Experiment baseline, List<Change> variant, List<Metric> metrics) {
        Map<String, String> before = choices(baseline);
        List<List<Change>> singles = new ArrayList<>();
        choices(baseline.with(variant)).forEach((key, value) -> {
            if (!value.equals(before.get(key)) && !key.equals(ExtensionPoint.KERNEL.name())) {
                singles.add(List.of(Change.of(key, value, Path.of(""))));
            }
        });
        PairedRuns trial = PairedRuns.of(baseline, singles, result -> {});
        double[] strengths = new double[singles.size()];
        for (Metric metric : metrics) {
            FigureRow row = trial.row(metric);
            double[] effects = IntStream.range(0, singles.size())
                    .mapToDouble(single -> clearEffect(row.cells().get(single + 1)))
                    .toArray();
            // Metrics have different units, so each effect counts as a share of that metric's largest.
            double largest = Arrays.stream(effects).max().orElse(0);
            Arrays.setAll(strengths, single -> strengths[single] + (largest == 0 ? 0 : effects[single] / largest));
        }
        return IntStream.range(0, singles.size())
                .filter(single -> strengths[single] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(single -> -strengths[single]))
                .limit(MOST_RULES)
                .map(single -> singles.get(single).get(0))
                .toList();
    }

    private static double clearEffect(FigureRow.Cell cell) {
        boolean clear = cell.finding() == FigureRow.Finding.DIFFERENT || cell.finding() == FigureRow.Finding.UNTESTED;
        return clear ? Math.abs(cell.difference().orElseThrow().mean()) : 0;
    }

    private static Map<String, String> choices(Experiment experiment) {
        return PluginKeys.valuesUnder(experiment.settings(), experiment.plugins());
    }
}
