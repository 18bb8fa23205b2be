package org.capsim.analysis.internal.comparison;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.account.AccountJson;
import org.capsim.analysis.internal.comparison.FigureRow.Finding;
import org.capsim.analysis.internal.metric.Sample;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.internal.text.VerdictViews;
import org.capsim.internal.json.JsonOutput.Content;
import org.capsim.kernel.Result;
import org.jspecify.annotations.Nullable;

/** A comparison for programs. */
public record ComparisonJson(
        Content verdict,
        String workload,
        long seed,
        int runs,
        double confidence,
        Content runRecord,
        List<SideJson> sides,
        List<String> notes) {
    private static final int SCHEMA_VERSION = 1;

    record SideJson(
            String label,
            Map<String, ?> figures,
            Map<String, ?> whyUnknown,
            @Nullable TimeJson time,
            String board,
            Content runRecord) {}

    record TimeJson(String task, String subject, AccountJson all) {}

    record VariantJson(
            Content sample,
            double difference,
            OptionalDouble margin,
            Finding finding,
            boolean withinSpread,
            @Nullable Integer runsNeeded,
            @Nullable Boolean withinReplayError) {}

    public static String render(ComparedFigures figures, double confidence, Function<Result, Content> recordOf) {
        Result first = figures.first();
        List<SideJson> sides = IntStream.range(0, figures.sides().size())
                .mapToObj(side -> side(figures, side, recordOf))
                .toList();
        return JsonText.document(
                SCHEMA_VERSION,
                new ComparisonJson(
                        VerdictViews.json(figures.verdict()),
                        Format.name(first.workload()),
                        first.seed(),
                        figures.runs(),
                        confidence,
                        recordOf.apply(first),
                        sides,
                        figures.notes(Detail.FULL)));
    }

    private static SideJson side(ComparedFigures figures, int index, Function<Result, Content> recordOf) {
        ComparedSide side = figures.sides().get(index);
        Map<String, Optional<Record>> values = new LinkedHashMap<>();
        Map<String, String> whyUnknown = new LinkedHashMap<>();
        for (FigureRow row : figures.rows()) {
            String name = row.metric().name();
            FigureRow.Cell cell = row.cells().get(index);
            values.put(
                    name,
                    cell.spread()
                            .map(sample -> index == 0 || cell.difference().isEmpty()
                                    ? sample
                                    : variant(
                                            sample,
                                            cell,
                                            figures.verdict().flatMap(replay -> row.isWithinError(index, replay)))));
            row.metric().whyUnknownOver(side.results()).ifPresent(why -> whyUnknown.put(name, why));
        }
        Optional<TimeJson> time = figures.times()
                .map(times -> new TimeJson(
                        times.task(),
                        times.ofLoops() ? "loops" : "life",
                        AccountJson.of(times.accounts().get(index))));
        return new SideJson(
                side.label(),
                values,
                whyUnknown,
                time.orElse(null),
                side.first().topology().board(),
                recordOf.apply(side.first()));
    }

    private static VariantJson variant(Sample sample, FigureRow.Cell cell, Optional<Boolean> withinReplayError) {
        FigureRow.Gap gap = cell.difference().orElseThrow();
        return new VariantJson(
                JsonText.membersOf(sample),
                gap.mean(),
                gap.margin(),
                cell.finding(),
                cell.finding() != Finding.DIFFERENT && cell.finding() != Finding.UNTESTED,
                gap.runsNeeded().isPresent() ? gap.runsNeeded().getAsInt() : null,
                withinReplayError.orElse(null));
    }
}
