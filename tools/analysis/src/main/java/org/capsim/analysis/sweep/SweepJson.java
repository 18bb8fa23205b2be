package org.capsim.analysis.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.sweep.internal.plot.Plot;
import org.capsim.internal.json.JsonOutput.Content;
import org.jspecify.annotations.Nullable;

/** A sweep's judgement for programs. The figures of each workload are in its rows. */
record SweepJson(
        Content verdict,
        long seed,
        int runs,
        int furtherSeeds,
        List<Input> workloads,
        boolean reachesGoal,
        Optional<String> best,
        String conclusion,
        @Nullable SearchJson search,
        List<Judged> judged) {
    private static final int SCHEMA_VERSION = 1;

    record Input(String name, String board, Content runRecord) {}

    record Judged(String label, boolean meets, Map<String, ?> figures) {}

    record SearchJson(
            int mostSettings,
            List<KeyJson> keys,
            List<String> putBack,
            Optional<SearchFindings.Gain> gain,
            Optional<SearchFindings.Gain> heldOut,
            Optional<Boolean> withinReplayError,
            List<String> tradeOffs) {}

    record KeyJson(String key, String value, Optional<String> linuxName) {}

    record FigureJson(
            String unit,
            OptionalDouble mean,
            OptionalDouble worst,
            @Nullable String whyUnknown,
            @Nullable String worstWorkload) {}

    static String render(Sweep sweep, SweepResult result, Content verdict) {
        return JsonText.document(
                SCHEMA_VERSION,
                new SweepJson(
                        verdict,
                        sweep.base().seed(),
                        sweep.base().runs(),
                        sweep.goal().furtherSeeds(),
                        sweep.grids().stream().map(grid -> input(sweep, grid)).toList(),
                        result.reachesGoal(),
                        result.bestSetting().map(SweepSetting::label),
                        result.conclusion().strip(),
                        sweep.isSearch() ? search(sweep, result) : null,
                        result.settings().stream()
                                .map(setting -> judged(sweep, result, setting))
                                .toList()));
    }

    private static SearchJson search(Sweep sweep, SweepResult result) {
        SearchText text = new SearchText(sweep, result);
        return new SearchJson(
                sweep.budget(),
                result.bestSetting().stream()
                        .flatMap(best -> best.changes().stream())
                        .map(change ->
                                new KeyJson(change.key(), change.value(), JsonText.unlessEmpty(text.linuxName(change))))
                        .toList(),
                result.findings().map(SearchFindings::putBack).orElse(List.of()),
                result.findings().map(SearchFindings::gain),
                result.findings().flatMap(SearchFindings::heldOut),
                text.withinReplayError(),
                TradeOffs.front(sweep, result).stream().map(Plot.Dot::label).toList());
    }

    private static Input input(Sweep sweep, Grid grid) {
        String name = sweep.isCorpus() ? grid.name() : Format.name(grid.base().workload());
        return new Input(name, grid.base().board().name(), grid.record()::write);
    }

    private static Judged judged(Sweep sweep, SweepResult result, SweepSetting setting) {
        boolean meets = setting.meetsExpectations() && !result.confirmation().refutes(setting);
        return new Judged(
                setting.label(),
                meets,
                JsonText.keyed(sweep.metrics(), Metric::name, metric -> figure(setting, metric)));
    }

    private static FigureJson figure(SweepSetting setting, Metric metric) {
        Optional<SweepRow> worst = setting.worst(metric);
        Optional<String> error =
                setting.rows().stream().flatMap(row -> row.error().stream()).findFirst();
        return new FigureJson(
                metric.unit().key(),
                setting.mean(metric),
                setting.worstMean(metric),
                worst.isEmpty() ? error.orElse(metric.whyUnknown()) : null,
                worst.flatMap(row -> JsonText.unlessEmpty(row.workload())).orElse(null));
    }
}
