package org.capsim.analysis.internal.comparison;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.internal.comparison.FigureRow.Finding;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.api.workload.Frame;
import org.capsim.formats.io.Printable;

/** Says in a sentence what each variant does to the figure that matters most, and to the energy. */
final class ComparisonAnswer {
    private ComparisonAnswer() {}

    static List<String> sentences(ComparedFigures figures) {
        return IntStream.range(1, figures.sides().size())
                .mapToObj(side ->
                        "With " + Printable.line(figures.sides().get(side).label()) + " (" + ComparedSide.letter(side)
                                + "), " + effect(figures, side) + ".")
                .toList();
    }

    private static String effect(ComparedFigures figures, int side) {
        List<FigureRow> known = figures.ranked().stream()
                .filter(row -> row.cells().get(side).difference().isPresent())
                .toList();
        if (known.isEmpty()) {
            return "no figure is known on both sides";
        }
        if (known.stream().allMatch(row -> row.cells().get(side).finding() == Finding.SAME)) {
            return known.size() == 1
                    ? known.get(0).metric().name() + " stays at " + known.get(0).shortValue(0)
                    : "none of the figures changes";
        }
        List<FigureRow> others = known.stream().filter(row -> !row.isEnergy()).toList();
        Optional<FigureRow> failures = others.stream()
                .filter(row -> row.metric().metric().failures().isPresent() && row.mean(0) + row.mean(side) > 0)
                .findFirst();
        Optional<FigureRow> changed =
                others.stream().filter(row -> row.differs(side)).findFirst();
        // If what went wrong stays as it was, that is the answer, and the next change only an aside.
        String effect = Stream.concat(failures.stream(), changed.stream())
                .distinct()
                .map(row -> clause(row, side, figures))
                .collect(Collectors.joining(", but "));
        if (others.isEmpty()) {
            return clause(known.get(0), side, figures);
        }
        return (effect.isEmpty()
                        ? (others.size() == 1
                                ? clause(others.get(0), side, figures)
                                : "no other figure changes clearly")
                        : effect)
                + known.stream()
                        .filter(FigureRow::isEnergy)
                        .map(energy -> cost(energy, side))
                        .findFirst()
                        .orElse("");
    }

    private static String clause(FigureRow row, int side, ComparedFigures figures) {
        String values = " (" + row.shortValue(side) + " against " + row.shortValue(0) + ")";
        Optional<String> failures = failures(row, figures);
        String name = row.metric().name();
        if (!row.differs(side)) {
            return "there is no " + (row.cells().get(side).finding() == Finding.UNCLEAR ? "clear " : "") + "change in "
                    + failures.orElse(name) + values;
        }
        double before = row.mean(0);
        double after = row.mean(side);
        String by = before <= 0 || after <= 0 || row.metric().unit() == Quantity.PERCENT
                ? ""
                : Format.share(Math.abs(after / before - 1)) + " ";
        return failures.map(words -> "there are " + (after == 0 ? "no " : by + (after < before ? "fewer " : "more "))
                                + words)
                        .orElse(name + " is " + by + (after < before ? "lower" : "higher"))
                + values;
    }

    /** A count of one task goes by its own name. */
    private static Optional<String> failures(FigureRow row, ComparedFigures figures) {
        String name = row.metric().name();
        return row.metric()
                .metric()
                .failures()
                .map(words -> name.equals(
                                Frame.SPAN + "." + row.metric().metric().name())
                        ? words + " in "
                                + Printable.line(AppFrames.of(figures.first().frames())
                                        .get(0)
                                        .process()
                                        .name())
                        : name.contains(".") ? words + " in " + name.substring(0, name.lastIndexOf('.')) : words);
    }

    private static String cost(FigureRow energy, int side) {
        return energy.cells().get(side).finding() == Finding.UNCLEAR
                ? ", with no clear change in energy"
                : Format.costInEnergy(energy.mean(0), energy.mean(side));
    }
}
