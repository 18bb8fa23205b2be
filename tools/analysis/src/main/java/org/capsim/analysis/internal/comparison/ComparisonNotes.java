package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.Comparison.Side;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.board.Gaps;
import org.capsim.analysis.internal.chip.Silicon;
import org.capsim.kernel.Result;

/** What a reader must know in order not to draw a wrong conclusion from a comparison. */
public final class ComparisonNotes {
    private ComparisonNotes() {}

    /** Takes the experiments as they were asked for, those that were run, and what came of them. */
    public static List<String> of(List<Experiment> asked, List<Experiment> run, List<Side> sides) {
        List<String> notes = new ArrayList<>();
        if (!asked.equals(run)) {
            notes.add(Silicon.NOTE);
        }
        List<Integer> withoutEnergy = IntStream.range(0, sides.size())
                .filter(side -> first(sides, side).energyMj().isEmpty())
                .boxed()
                .toList();
        if (!withoutEnergy.isEmpty()) {
            String where = withoutEnergy.size() == sides.size()
                    ? "on every side"
                    : "in " + withoutEnergy.stream().map(ComparisonText::letter).collect(Collectors.joining(", "));
            boolean easOff = withoutEnergy.stream()
                    .noneMatch(side -> first(sides, side).topology().energyAware());
            notes.add(
                    easOff
                            ? "energy is unknown and EAS is off " + where + ", as the board has no energy model"
                            : "energy is unknown " + where + ", as the board gives no power");
            notes.addAll(Gaps.of(run.get(withoutEnergy.get(0)).board()));
        }
        return notes;
    }

    private static Result first(List<Side> sides, int side) {
        return sides.get(side).results().get(0);
    }
}
