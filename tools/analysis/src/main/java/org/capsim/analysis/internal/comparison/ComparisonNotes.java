package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.board.MissingFigures;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.trust.ReplayVerdict;

/** What a reader must know in order not to draw a wrong conclusion from a comparison. */
final class ComparisonNotes {
    private static final int MOST_UNCLEAR = 3;

    private ComparisonNotes() {}

    static List<String> ofEnergy(List<ComparedSide> sides) {
        List<String> notes = new ArrayList<>();
        List<Integer> withoutEnergy = IntStream.range(0, sides.size())
                .filter(side -> sides.get(side).first().energyMj().isEmpty())
                .boxed()
                .toList();
        if (!withoutEnergy.isEmpty()) {
            String where = where(withoutEnergy, sides);
            boolean easOff = withoutEnergy.stream()
                    .noneMatch(side -> sides.get(side).first().topology().energyAware());
            notes.add(
                    easOff
                            ? "energy is unknown and EAS is off " + where + ", as the board has no energy model"
                            : "energy is unknown " + where + ", as the board gives no power");
            notes.addAll(MissingFigures.of(sides.get(withoutEnergy.get(0)).board()));
        }
        return notes;
    }

    /** Says why figures are unknown. Energy has its note whether or not it is shown. */
    static List<String> ofUnknown(List<ComparedSide> sides, List<FigureRow> rows) {
        List<String> notes = new ArrayList<>();
        for (FigureRow row : rows) {
            Figure metric = row.metric();
            Map<String, List<Integer>> sidesByReason = new LinkedHashMap<>();
            for (int side = 0; side < sides.size() && !metric.name().equals("energy"); side++) {
                Optional<String> why = metric.whyUnknownOver(sides.get(side).results());
                if (why.isPresent()) {
                    sidesByReason
                            .computeIfAbsent(why.get(), unused -> new ArrayList<>())
                            .add(side);
                }
            }
            sidesByReason.forEach((why, lacking) ->
                    notes.add(metric.name() + " is unknown " + where(lacking, sides) + ", as " + why));
        }
        return notes;
    }

    /** Says how many runs would settle the differences that are closest to it. */
    static Optional<String> ofUnclear(List<FigureRow> rows) {
        record Need(String what, int runs) {}
        List<Need> needs = new ArrayList<>();
        boolean anyUnclear = false;
        for (FigureRow row : rows) {
            for (int side = 1; side < row.cells().size(); side++) {
                FigureRow.Cell cell = row.cells().get(side);
                if (cell.finding() == FigureRow.Finding.UNCLEAR) {
                    anyUnclear = true;
                    String what = row.metric().name() + " in " + ComparedSide.letter(side);
                    cell.difference().orElseThrow().runsNeeded().ifPresent(runs -> needs.add(new Need(what, runs)));
                }
            }
        }
        String closest = needs.stream()
                .sorted(Comparator.comparingInt(Need::runs))
                .limit(MOST_UNCLEAR)
                .map(need -> "--runs " + need.runs + " for " + need.what)
                .collect(Collectors.joining(", "));
        return anyUnclear
                ? Optional.of("the seeds alone could account for an unclear difference, so more runs are needed"
                        + (needs.isEmpty() ? "" : "; if it is as large as it seems, it takes about " + closest))
                : Optional.empty();
    }

    /** Names the differences that the seeds cannot account for, but the model's own error could. */
    static Optional<String> ofReplayErrors(List<FigureRow> rows, ReplayVerdict replay) {
        List<String> small = new ArrayList<>();
        for (FigureRow row : rows) {
            String letters = IntStream.range(1, row.cells().size())
                    .filter(side -> EnumSet.of(FigureRow.Finding.DIFFERENT, FigureRow.Finding.UNTESTED)
                                    .contains(row.cells().get(side).finding())
                            && row.isWithinError(side, replay).orElse(false))
                    .mapToObj(ComparedSide::letter)
                    .collect(Collectors.joining(", "));
            replay.errorOf(row.metric().name())
                    .filter(error -> !letters.isEmpty())
                    .ifPresent(error -> small.add(error.metric() + " in " + letters + " (off by "
                            + row.metric().unit().format(error.size()) + ")"));
        }
        return small.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the replay is further from the trace than these differences are large, so the device may not show them: "
                                + String.join("; ", small));
    }

    private static String where(List<Integer> some, List<ComparedSide> sides) {
        return some.size() == sides.size()
                ? "on every side"
                : "in " + some.stream().map(ComparedSide::letter).collect(Collectors.joining(", "));
    }
}
